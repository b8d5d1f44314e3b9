//! Writes a lesson's text. A line of a user's text never starts a line of the file, so it is never taken for a keyword.

use std::ops::Range;

use limiar_core::language::lines;
use limiar_core::locale::{Language, Text, format_exact};

use super::{HEADER, Kind, Plan, Step, Subject, VERSION};

struct Writer(String);

impl Plan {
    pub fn write(&self) -> String {
        let mut writer = Writer(format!("{HEADER} {VERSION}\n"));
        writer.optional_text("title", &self.title);
        match &self.model {
            Subject::Unstated => {}
            Subject::BuiltIn(id) => writer.line("model", id),
            Subject::Typed(text) => writer.line("model", &format!("\n{text}")),
        }
        for step in &self.steps {
            writer.0.push('\n');
            writer.step(step);
        }
        if self.ending != Text::default() {
            writer.0.push('\n');
            writer.text("ending", &self.ending);
        }
        writer.0
    }
}

impl Writer {
    fn step(&mut self, step: &Step) {
        self.text("step", &step.title);
        self.optional("scene", &step.scene);
        self.optional("sliders", &step.sliders.join(", "));
        self.optional_text("text", &step.text);
        match step.kind {
            Kind::Text => {}
            Kind::Question => self.line("ask", ""),
            Kind::Prediction => {
                self.line("predict", &step.measure);
                self.optional("change", &step.change);
                for choice in &step.choices {
                    self.text(&format!("choice {}:", range(&choice.range)), &choice.text);
                }
                self.optional_text("explanation", &step.explanation);
            }
            Kind::Task => {
                self.line("task", &step.measure);
                self.line("goal", &range(&step.goal));
                self.optional_text("reading", &step.reading);
                self.optional_text("hint", &step.hint);
                self.optional("solution", &step.solution);
                self.optional_text("success", &step.success);
            }
        }
    }

    fn line(&mut self, keyword: &str, value: &str) {
        let mut lead = keyword;
        for line in lines(value) {
            self.0.extend([lead, if line.is_empty() { "" } else { " " }, line, "\n"]);
            lead = "|";
        }
    }

    fn optional(&mut self, keyword: &str, value: &str) {
        if !value.is_empty() {
            self.line(keyword, value);
        }
    }

    fn text(&mut self, keyword: &str, text: &Text) {
        self.line(keyword, text.original.trim());
        if let Some(portuguese) = &text.portuguese {
            self.line("pt", portuguese.trim());
        }
    }

    fn optional_text(&mut self, keyword: &str, text: &Text) {
        if *text != Text::default() {
            self.text(keyword, text);
        }
    }
}

fn range(range: &Range<f64>) -> String {
    let end = |value: f64| if value.is_finite() { format_exact(value, Language::English) } else { String::new() };
    format!("{} .. {}", end(range.start), end(range.end)).trim().to_owned()
}
