//! The ranges that a reader gives, and how an address holds them: `beta:uniform:0.2:0.4;gamma:triangular:0.1:0.3:0.15`.

use limiar_core::locale::{Language, Phrase, format_exact, parse_number};
use limiar_core::model::round_to_grain;
use limiar_core::{Instance, Model, Quantity};
use limiar_uncertainty::Law;

use crate::analysis::defaults;

/// More would not fit in the plots.
pub const MOST_RANGES: usize = 12;
const EXAMPLES: usize = 3;
const EXAMPLE_SPREAD: f64 = 0.25;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    Uniform,
    LogUniform,
    Triangular,
    Normal,
}

pub const SHAPES: [(Shape, &str, Phrase); 4] = [
    (Shape::Uniform, "uniform", Phrase::new("uniform", "uniforme")),
    (Shape::LogUniform, "log-uniform", Phrase::new("log-uniform", "log-uniforme")),
    (Shape::Triangular, "triangular", Phrase::new("triangular", "triangular")),
    (Shape::Normal, "normal", Phrase::new("normal (95%)", "normal (95%)")),
];

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Range {
    pub input: Quantity,
    pub shape: Shape,
    /// The low end, the high end, and a triangle's mode.
    pub numbers: [f64; 3],
}

impl Range {
    pub fn between(input: Quantity, shape: Shape, [low, high]: [f64; 2]) -> Self {
        let round = |value: f64| round_to_grain(value, (high - low) / 500.0);
        Self { input, shape, numbers: [low, high, low.midpoint(high)].map(round) }
    }

    /// A quarter either way, within the slider's range if the value is. From 0, the first quarter of the slider.
    pub fn around(instance: &Instance, input: Quantity) -> Self {
        let (value, slider) = (instance.value(input), instance.range(input));
        let mut ends = [-1.0, 1.0].map(|side| value + side * EXAMPLE_SPREAD * value.abs());
        if value == 0.0 {
            ends[1] = EXAMPLE_SPREAD * (slider.high - slider.low);
        } else if (slider.low..=slider.high).contains(&value) {
            ends = ends.map(|end| end.clamp(slider.low, slider.high));
        }
        Self::between(input, Shape::Uniform, ends)
    }

    /// A normal law whose middle 95% is not negative draws no negative value.
    pub fn law(self) -> Law {
        let [low, high, mode] = self.numbers;
        match self.shape {
            Shape::Uniform => Law::Uniform { low, high },
            Shape::LogUniform => Law::LogUniform { low, high },
            Shape::Triangular => Law::Triangular { low, mode, high },
            Shape::Normal => Law::normal_between(low, high, if low >= 0.0 { 0.0 } else { f64::NEG_INFINITY }),
        }
    }
}

/// For the first few parameters that are not 0.
pub fn examples(instance: &Instance) -> Vec<Range> {
    let model = instance.model();
    let inputs = defaults::inputs(model).into_iter();
    let (parameters, states): (Vec<_>, Vec<_>) =
        inputs.filter(|&it| instance.value(it) != 0.0).partition(|&it| model.is_declared_parameter(it));
    let chosen = if parameters.is_empty() { states } else { parameters };
    chosen
        .into_iter()
        .map(|input| Range::around(instance, input))
        .filter(|range| range.law().is_valid())
        .take(EXAMPLES)
        .collect()
}

pub fn write(model: &Model, ranges: &[Range]) -> String {
    let item = |range: &Range| {
        let numbers = range.numbers[..if range.shape == Shape::Triangular { 3 } else { 2 }].iter();
        let numbers: Vec<_> = numbers.map(|&number| format_exact(number, Language::English)).collect();
        let shape = SHAPES.iter().find(|it| it.0 == range.shape).map_or("", |it| it.1);
        format!("{}:{shape}:{}", model.variable(range.input).name, numbers.join(":"))
    };
    ranges.iter().map(item).collect::<Vec<_>>().join(";")
}

/// With the items that could not be used.
pub fn read<'t>(model: &Model, text: &'t str) -> (Vec<Range>, Vec<&'t str>) {
    let item = |text: &str| {
        let mut fields = text.split(':');
        let input = model.input(fields.next()?).ok()?;
        let word = fields.next()?;
        let shape = SHAPES.iter().find(|it| it.1 == word)?.0;
        let numbers =
            match fields.map(|field| parse_number(field, Language::English).ok()).collect::<Option<Vec<_>>>()?[..] {
                [low, high] => [low, high, low.midpoint(high)],
                [low, high, mode] => [low, high, mode],
                _ => return None,
            };
        Some(Range { input, shape, numbers }).filter(|range| range.law().is_valid())
    };
    let (mut ranges, mut refused) = (Vec::<Range>::new(), Vec::new());
    for text in text.split_terminator(';') {
        match item(text).filter(|new| ranges.len() < MOST_RANGES && ranges.iter().all(|old| old.input != new.input)) {
            Some(range) => ranges.push(range),
            None => refused.push(text),
        }
    }
    (ranges, refused)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_read_back_and_bad_ones_are_named() {
        let model = Model::parse("index g = 1 .. 2\nparam C[g, g] = 1\nparam k = 2\nstate x = 1").unwrap();
        let good = "C[1,2]:log-uniform:0.1:10;k:triangular:1:3:2.5";
        let text = format!("{good};k:uniform:1:2;x:uniform:2:1;y:normal:1:2;x:beta:1:2");
        let (ranges, refused) = read(&model, &text);
        assert_eq!((write(&model, &ranges).as_str(), refused.len()), (good, 4));
    }
}
