//! The HTML that is written as text: tables, and the snippet for a course page.

use limiar_core::locale::{Language, escape_markup, format_number};
use limiar_plots::Cell;

const DIGITS: usize = 6;

/// The first cell of each row is its heading.
pub fn table_html(headings: &[String], rows: &[Vec<Cell>], language: Language) -> String {
    let mut html = "<table class=\"data-table\"><thead><tr>".to_owned();
    let class = |cell: Option<&Cell>| if matches!(cell, Some(Cell::Text(_))) { " class=\"words\"" } else { "" };
    for (index, heading) in headings.iter().enumerate() {
        html += &format!(
            "<th scope=\"col\"{}>{}</th>",
            class(rows.first().and_then(|row| row.get(index))),
            escape_markup(heading)
        );
    }
    html += "</tr></thead><tbody>";
    for row in rows {
        html += "<tr>";
        for (index, cell) in row.iter().enumerate() {
            let text = match cell {
                Cell::Number(value) if value.is_nan() => String::new(),
                Cell::Number(value) => format_number(*value, DIGITS, language),
                Cell::Text(text) => escape_markup(text),
            };
            let (tag, scope) = if index == 0 && !text.is_empty() { ("th", " scope=\"row\"") } else { ("td", "") };
            html += &format!("<{tag}{scope}{}>{text}</{tag}>", class(Some(cell)));
        }
        html += "</tr>";
    }
    html + "</tbody></table>"
}

pub fn iframe(link: &str, title: &str) -> String {
    format!(
        "<iframe src=\"{}\" title=\"{}\" width=\"100%\" height=\"600\" style=\"border:1px solid #ccc\" \
         loading=\"lazy\" allow=\"fullscreen\"></iframe>",
        escape_markup(link),
        escape_markup(title)
    )
}
