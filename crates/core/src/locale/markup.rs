//! Keeps text as text in HTML, MathML and SVG.

/// For the content of an element or of a quoted attribute. XML cannot hold control characters at all.
pub fn escape_markup(text: &str) -> String {
    let text = text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
