//! Text with italics and subscripts. Layout uses estimated widths, so that it is pure and never waits for a browser.

use super::{Point, Rect};
use crate::Color;
use limiar_core::symbol::Symbol;

pub const FONT_FAMILY: &str = "system-ui, sans-serif";
/// As a share of a label's own size.
const LEAST_SIZE: f64 = 0.85;

/// Words and symbols in a row: `RichText::from("biting rate ").symbol(&a).unit("per day")`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct RichText {
    pub(crate) runs: Vec<Run>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Run {
    pub text: String,
    pub style: RunStyle,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum RunStyle {
    Upright,
    Italic,
    Subscript,
    Superscript,
}

impl RunStyle {
    /// The size, and how far the baseline drops, both relative to the size of the label.
    pub fn size_and_drop(self) -> (f64, f64) {
        match self {
            Self::Upright | Self::Italic => (1.0, 0.0),
            Self::Subscript => (0.76, 0.22),
            Self::Superscript => (0.76, -0.38),
        }
    }
}

impl Run {
    /// In ems, a little over the usual system fonts' widths.
    fn width(&self) -> f64 {
        let width = |c| match c {
            '\u{300}'..='\u{36f}' => 0.0,
            ' ' | '\u{202f}' | '.' | ',' | ':' | ';' | '\'' | '′' | 'i' | 'j' | 'l' | 'í' | 'I' => 0.3,
            '(' | ')' | 'f' | 'r' | 't' | '/' | '-' => 0.4,
            'm' | 'w' | 'M' | 'W' | '%' | '…' | '@' | '—' => 0.95,
            '\u{2e80}'.. => 1.1,
            '−' | '×' | '=' | '<' | '>' | '+' => 0.75,
            _ if char::is_uppercase(c) => 0.72,
            _ => 0.61,
        };
        self.text.chars().map(width).sum::<f64>() * self.style.size_and_drop().0
    }
}

impl RichText {
    fn run(mut self, text: &str, style: RunStyle) -> Self {
        // XML cannot hold control characters, and a canvas draws them as boxes.
        let text = text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
        match self.runs.last_mut() {
            Some(last) if last.style == style => last.text += &text,
            _ if text.is_empty() => {}
            _ => self.runs.push(Run { text, style }),
        }
        self
    }

    pub fn words(self, words: &str) -> Self {
        self.run(words, RunStyle::Upright)
    }

    pub fn symbol(self, symbol: &Symbol) -> Self {
        let style = if symbol.is_italic() { RunStyle::Italic } else { RunStyle::Upright };
        self.run(&symbol.base, style).run(&symbol.subscript, RunStyle::Subscript)
    }

    /// Adds the unit in parentheses, unless it is empty.
    pub fn unit(self, unit: &str) -> Self {
        if unit.is_empty() { self } else { self.words(&format!(" ({unit})")) }
    }

    pub fn then(self, more: &Self) -> Self {
        more.runs.iter().fold(self, |text, run| text.run(&run.text, run.style))
    }

    pub(crate) fn power_of_ten(self, exponent: i32) -> Self {
        self.words("10").run(&exponent.to_string().replace('-', "−"), RunStyle::Superscript)
    }

    pub fn is_empty(&self) -> bool {
        self.runs.is_empty()
    }

    pub fn plain(&self) -> String {
        self.runs.iter().map(|run| run.text.as_str()).collect()
    }

    /// Like [`Self::plain`], but a subscript follows `_` and a superscript `^`, as a file without styles needs.
    pub fn spelled(&self) -> String {
        let sign = |style| match style {
            RunStyle::Subscript => "_",
            RunStyle::Superscript => "^",
            _ => "",
        };
        self.runs.iter().flat_map(|run| [sign(run.style), &run.text]).collect()
    }

    /// Reads what a person types: a letter with `_` and more after it is a symbol with a subscript.
    pub fn from_spelled(text: &str) -> Self {
        let is_in_name = |letter: char| letter.is_alphanumeric() || letter == '_';
        text.split_inclusive(|letter| !is_in_name(letter)).fold(Self::default(), |whole, piece| {
            let name = piece.trim_end_matches(|letter| !is_in_name(letter));
            let symbol = Symbol::from_name(name);
            match name.contains('_') && !symbol.subscript.is_empty() {
                true => whole.symbol(&symbol).words(&piece[name.len()..]),
                false => whole.words(piece),
            }
        })
    }

    pub fn width(&self, size: f64) -> f64 {
        size * self.runs.iter().map(Run::width).sum::<f64>()
    }

    /// In lines that fit, broken at spaces.
    pub(crate) fn wrapped(&self, size: f64, room: f64) -> Vec<Self> {
        let mut lines: Vec<Self> = Vec::new();
        for run in &self.runs {
            for word in run.text.split_inclusive(' ') {
                let piece = Self::default().run(word, run.style);
                match lines.pop() {
                    Some(line) if !line.plain().ends_with(' ') || line.width(size) + piece.width(size) <= room => {
                        lines.push(line.then(&piece))
                    }
                    full => lines.extend(full.into_iter().chain([piece])),
                }
            }
        }
        lines
    }

    /// Cuts the longest run first, so that a title keeps its symbol and unit while its words give way.
    fn shorten(&mut self, size: f64, room: f64) {
        while self.width(size) > room {
            let excess = self.width(size) - room;
            let longest = self.runs.iter_mut().max_by_key(|run| run.text.chars().count());
            let Some(run) = longest.filter(|run| run.text.chars().count() > 2) else { return self.runs.clear() };
            let gap = if run.text.ends_with(' ') { " " } else { "" };
            let count = run.text.chars().count();
            let keep = count.saturating_sub(2 + gap.len() + (excess / size) as usize).max(1 - gap.len());
            run.text = run.text.chars().take(keep).collect::<String>().trim_end().to_owned() + "…" + gap;
        }
    }
}

impl From<&str> for RichText {
    fn from(words: &str) -> Self {
        Self::default().words(words)
    }
}

impl From<String> for RichText {
    fn from(words: String) -> Self {
        words.as_str().into()
    }
}

impl From<&Symbol> for RichText {
    fn from(symbol: &Symbol) -> Self {
        Self::default().symbol(symbol)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Align {
    Start,
    Middle,
    End,
}

impl Align {
    /// The share of the text that comes before its anchor.
    pub(crate) fn share(self) -> f64 {
        f64::from(self as u8) / 2.0
    }
}

/// Text at a place.
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub text: RichText,
    /// Halfway up the line.
    pub at: Point,
    pub align: Align,
    pub size: f64,
    pub color: Color,
    /// Reads from bottom to top.
    pub turned: bool,
}

impl Label {
    pub fn new(text: RichText, at: Point, align: Align, size: f64, color: Color) -> Self {
        Self { text, at, align, size, color, turned: false }
    }

    pub fn turned(self) -> Self {
        Self { turned: true, ..self }
    }

    /// Makes the type a little smaller, and then the text shorter, until it fits.
    pub fn fitted(mut self, room: f64) -> Self {
        // "infected people, x (share)" is still whole without its words, and reads better so than cut short.
        let is_named = self.text.runs.len() > 1 && self.text.runs[0].text.ends_with(", ");
        if is_named && self.text.width(LEAST_SIZE * self.size) > room {
            self.text.runs.remove(0);
        }
        self.size *= (0.999 * room / self.text.width(self.size)).clamp(LEAST_SIZE, 1.0);
        self.text.shorten(self.size, room.max(0.0));
        self
    }

    pub fn bounds(&self) -> Rect {
        let (width, height, [x, y]) = (self.text.width(self.size), 1.15 * self.size, self.at);
        let ahead = width * (0.5 - self.align.share());
        if self.turned {
            Rect::around([x, y - ahead], [height, width])
        } else {
            Rect::around([x + ahead, y], [width, height])
        }
    }
}
