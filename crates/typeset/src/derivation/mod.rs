//! A derivation, step by step, as HTML with MathML and as LaTeX.

mod steps;
mod words;

use limiar_core::derive::{Derivation, Formula};
use limiar_core::language::parse_formula;
use limiar_core::locale::{Language, escape_markup};
use limiar_core::{Instance, Model};

use crate::math::{Composer, Math, latex, mathml};
use steps::{Item, Line, Step};

/// Each step is a `<section>` whose `data-step` names it. Every formula has its value at the instance's values.
pub fn derivation_html(instance: &Instance, derivation: &Derivation, language: Language) -> String {
    let mut html = String::new();
    for Step { name, title, items } in steps::all(instance, derivation, language) {
        let title = escape_markup(&title);
        html += &format!("<section data-step=\"{name}\"><h3>{title}</h3>");
        for item in items {
            html += &match item {
                Item::Sentence(sentence) => format!("<p>{}</p>", escape_markup(&sentence)),
                Item::Lines(lines) => {
                    let lines: String = lines.iter().map(line_html).collect();
                    format!(
                        "<div class=\"lines scroller\" tabindex=\"0\" role=\"group\" aria-label=\"{title}\">{lines}</div>"
                    )
                }
            };
        }
        html += "</section>";
    }
    html
}

fn line_html(Line { sides, matrix, value, aside }: &Line) -> String {
    let mut html = String::from("<div class=\"line\">");
    let mut row = Vec::new();
    for side in sides {
        row.extend((!row.is_empty()).then_some(Math::Infix('=')));
        // Each term is its own element, so that a long sum wraps.
        for part in if let Math::Row(parts) = side { &parts[..] } else { std::slice::from_ref(side) } {
            if matches!(part, Math::Infix('+' | '−')) {
                html += &mathml::element(&mathml::write(&Math::Row(std::mem::take(&mut row))));
            }
            row.push(part.clone());
        }
    }
    row.extend((!matrix.is_empty()).then_some(Math::Infix('=')));
    html += &mathml::element(&mathml::write(&Math::Row(row)));
    if !matrix.is_empty() {
        html += &mathml::element(&mathml::table("matrix", &mut matrix.iter().map(Vec::as_slice)));
    }
    for note in value.iter().map(|value| format!("≈ {value}")).chain((!aside.is_empty()).then(|| aside.clone())) {
        html += &format!("<span class=\"aside\">{}</span>", escape_markup(&note));
    }
    html + "</div>"
}

/// The same formulas as `gather*` environments, which need the amsmath package, with the sentences as comments.
pub fn derivation_latex(instance: &Instance, derivation: &Derivation, language: Language) -> String {
    let mut source = String::new();
    for Step { title, items, .. } in steps::all(instance, derivation, language) {
        let title = title.replace("ρ(FV⁻¹)", r"$\rho(FV^{-1})$").replace("R₀", "$R_0$").replace("Rₑ", "$R_e$");
        source += &format!("\\paragraph{{{title}}}\n");
        for item in items {
            source += &match item {
                Item::Sentence(sentence) => format!("% {}\n", sentence.replace(char::is_control, " ")),
                Item::Lines(lines) => {
                    let lines: Vec<_> = lines.iter().map(line_latex).collect();
                    format!("\\begin{{gather*}}\n  {}\n\\end{{gather*}}\n", lines.join(" \\\\\n  "))
                }
            };
        }
        source.push('\n');
    }
    source
}

fn line_latex(Line { sides, matrix, value, .. }: &Line) -> String {
    let mut sides: Vec<_> = sides.iter().map(|side| latex::write(side).trim().to_owned()).collect();
    sides.extend((!matrix.is_empty()).then(|| latex::table("pmatrix", &mut matrix.iter().map(Vec::as_slice))));
    // A factor alone would say nothing without its value.
    let value = value.as_ref().filter(|_| sides.len() == 1).map(|value| format!(r" \approx {}", number_latex(value)));
    sides.join(" = ") + &value.unwrap_or_default()
}

/// A number as the page writes it, such as `1,5×10⁻⁷`.
fn number_latex(number: &str) -> String {
    let (digits, power) = number.split_once("×10").unwrap_or((number, ""));
    let lowered =
        |raised: char| "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".chars().zip("0123456789-".chars()).find_map(|(a, b)| (a == raised).then_some(b));
    let digits = latex::write(&Math::Number(digits.to_owned()));
    match power {
        "" => digits,
        _ => format!(r"{digits} \times 10^{{{}}}", power.chars().filter_map(lowered).collect::<String>()),
    }
}

fn math(model: &Model, text: &str, language: Language) -> Math {
    parse_formula(text)
        .map_or_else(|_| Math::Text(text.to_owned()), |expr| Composer::new(model, language).formula(&expr))
}

fn cells(model: &Model, rows: &[Vec<Formula>], language: Language) -> Vec<Vec<Math>> {
    rows.iter().map(|row| row.iter().map(|entry| math(model, &entry.text, language)).collect()).collect()
}

/// One derived formula, for math mode.
pub fn derived_latex(model: &Model, formula: &Formula, language: Language) -> String {
    latex::write(&math(model, &formula.text, language)).trim().to_owned()
}

/// A derived matrix, for math mode.
pub fn derived_matrix_latex(model: &Model, rows: &[Vec<Formula>], language: Language) -> String {
    latex::table("pmatrix", &mut cells(model, rows, language).iter().map(Vec::as_slice))
}

/// A sentence on how the model's `r0` line compares with its equations.
pub fn comparison_sentence(model: &Model, derivation: &Derivation, language: Language) -> Option<String> {
    derivation.comparison.as_ref().map(|comparison| words::compared(model, comparison, language))
}
