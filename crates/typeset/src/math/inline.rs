//! Notation as one line of SVG text. Unlike MathML in a `foreignObject`, it scales alike in every browser.

use super::Math;
use limiar_core::locale::escape_markup;

#[derive(Clone, Copy, PartialEq)]
struct Style {
    is_italic: bool,
    /// Both relative to the size of the line.
    size: f64,
    drop: f64,
}

const PLAIN: Style = Style { is_italic: false, size: 1.0, drop: 0.0 };

#[derive(Clone, Default)]
pub struct Inline {
    characters: Vec<(char, Style)>,
}

impl Inline {
    pub fn new(math: &Math) -> Self {
        let mut line = Self::default();
        line.add(math, PLAIN);
        line
    }

    fn push(&mut self, text: &str, style: Style) {
        self.characters.extend(text.chars().map(|character| (character, style)));
    }

    fn add(&mut self, math: &Math, style: Style) {
        match math {
            Math::Number(text) | Math::Word(text) | Math::Text(text) => self.push(text, style),
            Math::Letter(letter, accent) => {
                self.push(&String::from_iter([*letter].iter().chain(accent)), Style { is_italic: true, ..style });
            }
            Math::Infix('⋅') => self.push("·", style),
            Math::Infix(sign) if style == PLAIN => self.push(&format!(" {sign} "), style),
            Math::Tight(sign @ (',' | ';')) if style == PLAIN => self.push(&format!("{sign} "), style),
            Math::Infix(sign) | Math::Tight(sign) => self.push(&sign.to_string(), style),
            Math::Times { is_spaced: true } => self.push("\u{2009}", style),
            Math::Times { .. } => self.push("\u{200a}", style),
            Math::Row(parts) => parts.iter().for_each(|part| self.add(part, style)),
            Math::Root(inner) => {
                self.push("√", style);
                self.fenced(['(', ')'], inner, style);
            }
            Math::Fenced(fences, inner) => self.fenced(*fences, inner, style),
            Math::Scripts(parts) => {
                let [base, below, above] = &**parts;
                let script = |drop: f64| Style {
                    size: (0.75 * style.size).max(0.6),
                    drop: style.drop + drop * style.size,
                    ..style
                };
                // A prime is already raised in a text font, and goes before the subscript.
                let is_prime = matches!(above.edge(false), Math::Tight('′' | '″' | '‴' | '*'));
                self.add(base, style);
                for (part, style) in if is_prime {
                    [(above, style), (below, script(0.24))]
                } else {
                    [(below, script(0.24)), (above, script(-0.4))]
                } {
                    self.add(part, style);
                }
            }
            Math::Sum(limits) => {
                // On one line, only the variable is named.
                self.add(&Math::word("Σ").scripted(limits[0].edge(false).clone(), Math::NOTHING), style);
                self.push("\u{2009}", style);
            }
            // An inline composer makes neither.
            Math::Fraction(_) | Math::Cases(_) => self.push("…", style),
        }
    }

    fn fenced(&mut self, [open, close]: [char; 2], inner: &Math, style: Style) {
        self.characters.push((open, style));
        self.add(inner, style);
        self.characters.push((close, style));
    }

    /// In ems, a little over the widths of the usual serif fonts.
    pub fn width(&self) -> f64 {
        self.characters.iter().map(character_width).sum()
    }

    /// Cut with an ellipsis to so many ems.
    pub fn within(mut self, room: f64) -> Self {
        if self.width() > room {
            let mut used = 1.0;
            self.characters.retain(|character| {
                used += character_width(character);
                used <= room
            });
            self.push("…", PLAIN);
        }
        self
    }

    /// For a tooltip or a screen reader, with `_` and `^` for the scripts.
    pub fn plain(&self) -> String {
        let runs =
            self.characters.chunk_by(|a, b| (a.1.drop < 0.0, a.1.drop > 0.0) == (b.1.drop < 0.0, b.1.drop > 0.0));
        let spelled = runs.map(|run| {
            let text =
                run.iter().map(|(character, _)| character).collect::<String>().replace(['\u{2009}', '\u{200a}'], " ");
            match run[0].1.drop {
                0.0 => text,
                0.0.. => format!("_{text}"),
                _ if run.len() == 1 => format!("^{text}"),
                _ => format!("^({text})"),
            }
        });
        spelled.collect()
    }

    /// Centred on a point.
    pub fn svg(&self, [x, y]: [f64; 2], size: f64) -> String {
        let mut svg =
            format!("<text x=\"{x:.1}\" y=\"{:.1}\" font-size=\"{size}\" text-anchor=\"middle\">", y + 0.3 * size);
        let mut level = 0.0;
        for run in self.characters.chunk_by(|a, b| a.1 == b.1) {
            let (style, text) =
                (run[0].1, escape_markup(&run.iter().map(|(character, _)| character).collect::<String>()));
            let slant = if style.is_italic { " font-style=\"italic\"" } else { "" };
            let (dy, size) = ((style.drop - level) * size, style.size * size);
            svg += &format!("<tspan dy=\"{dy:.1}\" font-size=\"{size:.1}\"{slant}>{text}</tspan>");
            level = style.drop;
        }
        svg + "</text>"
    }
}

fn character_width(&(character, style): &(char, Style)) -> f64 {
    style.size
        * match character {
            '\u{300}'..='\u{36f}' => 0.0,
            '\u{200a}' => 0.1,
            ' ' | '\u{2009}' | ',' | '.' | '·' | '′' | 'i' | 'j' | 'l' => 0.3,
            '(' | ')' | '[' | ']' | '/' | 'f' | 't' | 'I' => 0.39,
            'm' | 'w' | 'M' | 'W' | '…' | '\u{2e80}'.. => 1.0,
            _ if character.is_uppercase() => 0.74,
            _ => 0.59,
        }
}
