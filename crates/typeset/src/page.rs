//! Equations, formulas and matrices as the strings that a page or a LaTeX file takes.

use crate::equations::{Block, Equation, blocks};
use crate::math::{Composer, Math, latex, mathml};
use limiar_core::Model;
use limiar_core::language::Expr;
use limiar_core::locale::Language;

/// LaTeX does not wrap an equation, so it is broken where its source passes about a page's width.
const LATEX_LINE: usize = 170;

fn element(math: &Math) -> String {
    mathml::element(&mathml::write(math))
}

/// The derivatives, the definitions that they use, the events, R₀ and the other quantities shown. Each term is its
/// own `<math>`, so that long sums wrap, in a `.term` whose `data-flow` is its index in `model.flows`.
pub fn equations_html(model: &Model, language: Language) -> String {
    blocks_html(blocks(model, language))
}

/// The `r0` line and the definitions that it uses. Empty if there is none.
pub fn r0_html(model: &Model, language: Language) -> String {
    let formula = crate::equations::r0_block(model, language);
    formula.map(|block| blocks_html(vec![block])).unwrap_or_default()
}

fn blocks_html(blocks: Vec<Block>) -> String {
    let mut html = String::from("<div class=\"equations\">");
    for Block { class, caption, equations } in blocks {
        html += &format!("<div class=\"block {class}\">");
        match &caption {
            Math::Text(words) => {
                html += &format!("<p class=\"caption\">{}</p>", limiar_core::locale::escape_markup(words))
            }
            _ if caption.is_nothing() => {}
            _ => html += &format!("<p class=\"caption\">{}</p>", element(&caption)),
        }
        for Equation { left, relation, terms, remarks, meaning } in equations {
            let left = element(&Math::Row(vec![left, Math::Infix(relation)]));
            html += &format!("<div class=\"equation\"><span class=\"left\">{left}</span><span class=\"right\">");
            for (term, flow) in terms {
                let flow = flow.map(|index| format!(" data-flow=\"{index}\"")).unwrap_or_default();
                html += &format!("<span class=\"term\"{flow}>{}</span>", element(&term));
            }
            html.extend(
                meaning.map(|words| {
                    format!("<span class=\"meaning\">{}</span>", limiar_core::locale::escape_markup(&words))
                }),
            );
            html.extend(remarks.iter().map(|remark| format!("<span class=\"remark\">{}</span>", element(remark))));
            html += "</span></div>";
        }
        html += "</div>";
    }
    html + "</div>"
}

/// The same equations as `align*` environments, which need the amsmath package.
pub fn equations_latex(model: &Model, language: Language) -> String {
    let mut source = String::new();
    for Block { caption, equations, .. } in blocks(model, language) {
        if !caption.is_nothing() {
            source += &format!("${}$\n", latex::write(&caption).trim());
        }
        let mut lines = Vec::new();
        for Equation { left, relation, terms, remarks, .. } in equations {
            let [left, relation] = [left, Math::Infix(relation)].map(|math| latex::write(&math));
            let mut line = format!("{} &{}", left.trim(), relation.trim());
            for (index, (term, _)) in terms.iter().enumerate() {
                let term = latex::write(term);
                if index > 0 && line.len() + term.len() > LATEX_LINE {
                    lines.push(std::mem::replace(&mut line, r"&\quad".to_owned()));
                }
                line = format!("{line} {}", term.trim());
            }
            lines.push(line);
            lines.extend(remarks.iter().map(|remark| format!("&\\qquad {}", latex::write(remark).trim())));
        }
        source += &format!("\\begin{{align*}}\n  {}\n\\end{{align*}}\n", lines.join(" \\\\\n  "));
    }
    source
}

fn formula(model: &Model, formula: &Expr, language: Language) -> Math {
    let mut composer = Composer::new(model, language);
    let math = composer.formula(formula);
    let remarks = composer.take_remarks().into_iter().flat_map(|remark| [Math::Text(", ".to_owned()), remark]);
    Math::Row([math].into_iter().chain(remarks).collect())
}

/// Any of a model's formulas, for math mode.
pub fn formula_latex(model: &Model, expr: &Expr, language: Language) -> String {
    latex::write(&formula(model, expr, language)).trim().to_owned()
}

/// Rounded to so many significant digits. Its brackets come from the style sheet, so they need no math font.
pub fn matrix_mathml(rows: &[Vec<f64>], digits: usize, language: Language) -> String {
    mathml::element(&mathml::table("matrix", &mut cells(rows, digits, language).iter().map(Vec::as_slice)))
}

fn cells(rows: &[Vec<f64>], digits: usize, language: Language) -> Vec<Vec<Math>> {
    let rounded = |value: f64| format!("{value:.*e}", digits.clamp(1, 17) - 1).parse().unwrap_or(value);
    rows.iter().map(|row| row.iter().map(|&value| Math::number(rounded(value), language)).collect()).collect()
}
