//! Notation as LaTeX, for the amsmath package.

use super::Math;

const COMMANDS: &str = "α:alpha β:beta γ:gamma δ:delta ε:varepsilon ϵ:epsilon ζ:zeta η:eta θ:theta ι:iota κ:kappa \
    λ:lambda μ:mu µ:mu ν:nu ξ:xi π:pi ρ:rho σ:sigma ς:varsigma τ:tau υ:upsilon φ:varphi ϕ:phi χ:chi ψ:psi ω:omega \
    Γ:Gamma Δ:Delta Θ:Theta Λ:Lambda Ξ:Xi Π:Pi Σ:Sigma Υ:Upsilon Φ:Phi Ψ:Psi Ω:Omega ℓ:ell ∞:infty \
    …:dots ≤:le ≥:ge ≠:ne ×:times ⋅:cdot ←:leftarrow →:to ⌊:lfloor ⌋:rfloor ′:prime ″:prime\\prime ‴:prime\\prime\\prime";

fn command(character: char) -> Option<&'static str> {
    COMMANDS
        .split(' ')
        .find_map(|pair| pair.strip_prefix(character)?.strip_prefix(':'))
        .filter(|_| !character.is_ascii())
}

/// A sign of our own. A command ends in a space, so that no letter joins it.
fn sign(sign: char) -> String {
    command(sign).map_or_else(|| sign.to_string().replace('−', "-"), |name| format!("\\{name} "))
}

/// Whatever the characters are, they print as themselves.
fn text(text: &str) -> String {
    let escaped = text.chars().map(|character| match character {
        '\\' => r"\textbackslash{}".to_owned(),
        '^' => r"\textasciicircum{}".to_owned(),
        '~' => r"\textasciitilde{}".to_owned(),
        '<' | '>' | '|' => format!("${character}$"),
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{character}"),
        _ if character.is_control() => " ".to_owned(),
        _ => command(character).map_or_else(|| character.to_string(), |name| format!("$\\{name}$")),
    });
    format!("\\text{{{}}}", escaped.collect::<String>())
}

pub fn write(math: &Math) -> String {
    match math {
        Math::Number(digits) => {
            let spelled = |c| if c == '—' { r"\text{---}".to_owned() } else { sign(c) };
            digits.chars().map(spelled).collect::<String>().replace(',', "{,}").replace('\u{202f}', r"\,")
        }
        Math::Letter(letter, None) if letter.is_ascii_alphabetic() || command(*letter).is_some() => sign(*letter),
        Math::Letter(letter, None) => text(&letter.to_string()),
        Math::Letter(letter, Some(accent)) => {
            let accent = ["hat", "tilde", "bar"].get(*accent as usize - 0x302).unwrap_or(&"dot");
            format!("\\{accent}{}", group(&Math::letter(*letter)))
        }
        Math::Word(word) if word.chars().all(|c| c.is_ascii_alphanumeric()) => format!("\\mathrm{{{word}}}"),
        Math::Word(words) | Math::Text(words) => text(words),
        Math::Infix(infix) => format!(" {} ", sign(*infix).trim_end()),
        Math::Tight(tight) => sign(*tight),
        Math::Times { is_spaced } => if *is_spaced { r"\," } else { " " }.to_owned(),
        Math::Row(parts) => parts.iter().map(write).fold(String::new(), |row, part| {
            let part = if row.ends_with(' ') { part.trim_start() } else { &part };
            row + part
        }),
        Math::Fraction(parts) => format!("\\frac{}{}", group(&parts[0]), group(&parts[1])),
        Math::Root(inner) => format!("\\sqrt{}", group(inner)),
        Math::Scripts(parts) => {
            let [base, below, above] = &**parts;
            let script =
                |mark, part: &Math| if part.is_nothing() { String::new() } else { format!("{mark}{}", group(part)) };
            let base = if matches!(base, Math::Scripts(_)) || base.is_nothing() { group(base) } else { write(base) };
            base.trim_end().to_owned() + &script('_', below) + &script('^', above)
        }
        Math::Fenced([open, close], inner) => {
            let grows = inner.is_tall() || *open == '|';
            let [left, right] = if grows { [r"\left", r"\right"] } else { ["", ""] };
            format!("{left}{}{}{right}{}", sign(*open), write(inner).trim(), sign(*close))
        }
        Math::Sum(limits) => {
            let written = ["_", "^"].iter().zip(&**limits).filter(|(_, limit)| !limit.is_nothing());
            format!("\\sum{} ", written.map(|(mark, limit)| format!("{mark}{}", group(limit))).collect::<String>())
        }
        Math::Cases(rows) => table("cases", &mut rows.iter().map(|row| &row[..])),
    }
}

fn group(math: &Math) -> String {
    format!("{{{}}}", write(math).trim())
}

pub fn table(environment: &str, rows: &mut dyn Iterator<Item = &[Math]>) -> String {
    // After `\\`, a bracket or a star would be read as its option.
    let cell = |math: &Math| Some(write(math).trim().to_owned()).filter(|cell| !cell.starts_with(['[', '*']));
    let cells = |row: &[Math]| row.iter().map(|math| cell(math).unwrap_or_else(|| group(math))).collect::<Vec<_>>();
    let rows: Vec<_> = rows.map(|row| cells(row).join(" & ")).collect();
    format!("\\begin{{{environment}}} {} \\end{{{environment}}}", rows.join(r" \\ "))
}
