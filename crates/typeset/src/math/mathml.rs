//! Notation as MathML Core, which browsers draw with no script.

use super::Math;
use limiar_core::locale::escape_markup;

/// Set in the line, so that it can wrap, but with fractions at full size.
pub fn element(content: &str) -> String {
    format!("<math displaystyle=\"true\">{content}</math>")
}

/// Always exactly one element, as fractions and scripts require of their parts.
pub fn write(math: &Math) -> String {
    let all = |parts: &[Math]| parts.iter().map(write).collect::<String>();
    let sign = |sign: &char| escape_markup(&sign.to_string());
    match math {
        Math::Number(digits) => format!("<mn>{}</mn>", escape_markup(digits)),
        Math::Letter(letter, None) => format!("<mi>{}</mi>", sign(letter)),
        Math::Letter(letter, Some(accent)) => {
            let accent = ['ˆ', '˜', '¯'].get(*accent as usize - 0x302).unwrap_or(&'˙');
            format!("<mover accent=\"true\"><mi>{}</mi><mo stretchy=\"false\">{accent}</mo></mover>", sign(letter))
        }
        Math::Word(word) => format!("<mi mathvariant=\"normal\">{}</mi>", escape_markup(word)),
        Math::Text(text) => format!("<mtext>{}</mtext>", escape_markup(text).replace(' ', "\u{a0}")),
        Math::Infix(infix) => format!("<mo form=\"infix\" stretchy=\"false\">{}</mo>", sign(infix)),
        Math::Tight(separator @ (',' | ';')) => format!("<mo>{separator}</mo>"),
        Math::Tight(prime @ ('′' | '″' | '‴')) => format!("<mo class=\"prime\">{prime}</mo>"),
        Math::Tight(tight) => format!("<mo lspace=\"0\" rspace=\"0\">{}</mo>", sign(tight)),
        Math::Times { is_spaced } => {
            format!("<mo lspace=\"0\" rspace=\"{}em\">\u{2062}</mo>", if *is_spaced { "0.17" } else { "0.06" })
        }
        Math::Row(parts) => format!("<mrow>{}</mrow>", all(parts)),
        Math::Fraction(parts) => format!("<mfrac>{}</mfrac>", all(&parts[..])),
        Math::Root(inner) => format!("<msqrt>{}</msqrt>", write(inner)),
        Math::Scripts(parts) => {
            let [base, below, above] = &**parts;
            // Browsers push a subscript below the tail of μ or γ, unless the letter is said to have none.
            let is_letter = matches!(base, Math::Letter(..)) && !below.is_nothing();
            let base = if is_letter { format!("<mpadded depth=\"0\">{}</mpadded>", write(base)) } else { write(base) };
            match (below.is_nothing(), above.is_nothing()) {
                (_, true) => format!("<msub>{base}{}</msub>", write(below)),
                (true, _) => format!("<msup>{base}{}</msup>", write(above)),
                _ => format!("<msubsup>{base}{}</msubsup>", all(&parts[1..])),
            }
        }
        Math::Fenced([open, close], inner) => {
            let fence = |sign| format!("<mo stretchy=\"{}\" lspace=\"0\" rspace=\"0\">{sign}</mo>", inner.is_tall());
            format!("<mrow>{}{}{}</mrow>", fence(open), write(inner), fence(close))
        }
        Math::Sum(limits) => {
            format!("<munderover><mi class=\"sum\" mathvariant=\"normal\">Σ</mi>{}</munderover>", all(&limits[..]))
        }
        Math::Cases(rows) => {
            format!("<mrow><mo>{{</mo>{}</mrow>", table("cases", &mut rows.iter().map(|row| &row[..])))
        }
    }
}

pub fn table(class: &str, rows: &mut dyn Iterator<Item = &[Math]>) -> String {
    let cells = |row: &[Math]| row.iter().map(|cell| format!("<mtd>{}</mtd>", write(cell))).collect::<String>();
    let rows: String = rows.map(|row| format!("<mtr>{}</mtr>", cells(row))).collect();
    format!("<mtable class=\"{class}\">{rows}</mtable>")
}
