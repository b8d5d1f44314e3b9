//! A plot as a figure for a thesis: of an exact size on paper, with type of a stated size.

use limiar_core::locale::{Language, format_number};
use limiar_core::symbol::Symbol;
use limiar_core::{Instance, Quantity};
use limiar_plots::{Drawn, Overrides, Picture, RichText, Size, Theme, captioned, footnoted, to_svg};

use super::{paper_theme, stacked};
use crate::format_r0;

pub const CSS_PIXELS_PER_INCH: f64 = 96.0;
const PIXELS_PER_CENTIMETRE: f64 = CSS_PIXELS_PER_INCH / 2.54;
/// The size of an axis's numbers at a theme's scale of 1.
const USUAL_POINTS: f64 = 9.0;
/// What must be left for the plot itself, at that scale.
const LEAST_ROOM: Size = [140.0, 100.0];

limiar_core::phrases! {
    NO_ROOM: "There is no room left for the plot. Make the figure larger or the type smaller, or leave out the title, the legend or the values.",
        "Não sobra espaço para o gráfico. Aumente a figura, diminua a fonte ou tire o título, a legenda ou os valores.";
    BAD_RANGE: "An axis must start below its end and, if it is logarithmic, above 0.",
        "O início de um eixo deve ser menor que o fim e, se o eixo for logarítmico, maior que 0.";
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FigureError {
    NoRoom,
    BadRange,
}

impl FigureError {
    pub fn message(&self, language: Language) -> String {
        if *self == Self::NoRoom { NO_ROOM } else { BAD_RANGE }.fill(language, &[])
    }
}

limiar_core::english_error!(FigureError);

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Figure {
    /// The width and height of the whole, with its title, legend and values.
    pub centimetres: [f64; 2],
    /// The size of the axes' numbers. Labels are an eighth larger.
    pub points: f64,
    pub title: String,
    pub has_title: bool,
    pub has_legend: bool,
    pub has_values: bool,
    pub overrides: Overrides,
}

impl Figure {
    pub const SIDES: [f64; 2] = [4.0, 60.0];
    pub const POINTS: [f64; 2] = [5.0, 36.0];

    /// `style` is what [`Self::style`] gave for an earlier figure. Without one, it suits the text of an A4 page.
    pub fn new(title: &str, style: &str) -> Self {
        let numbers: Vec<f64> = style.split(' ').map_while(|word| word.parse().ok()).collect();
        let number = |index: usize, [low, high]: [f64; 2], usual: f64| {
            numbers.get(index).copied().filter(|number| (low..=high).contains(number)).unwrap_or(usual)
        };
        let mut overrides = Overrides::default();
        overrides.is_monochrome = numbers.get(3) == Some(&1.0);
        Self {
            centimetres: [number(0, Self::SIDES, 15.0), number(1, Self::SIDES, 10.0)],
            points: number(2, Self::POINTS, USUAL_POINTS),
            title: title.to_owned(),
            has_title: numbers.get(4) != Some(&0.0),
            has_legend: true,
            has_values: false,
            overrides,
        }
    }

    /// What the next figure should have in common with this one.
    pub fn style(&self) -> String {
        let [width, height] = self.centimetres;
        format!(
            "{width} {height} {} {} {}",
            self.points,
            u8::from(self.overrides.is_monochrome),
            u8::from(self.has_title)
        )
    }

    /// `draw` gives pictures that, one under another, fill a size.
    pub fn compose(
        &self,
        values: &[RichText],
        language: Language,
        draw: &dyn Fn(Size, &Theme) -> Vec<Picture>,
    ) -> (Result<Picture, FigureError>, Drawn) {
        let theme = Theme { scale: self.points / USUAL_POINTS, ..paper_theme(language) };
        let [width, height] = self.centimetres.map(|side| side * PIXELS_PER_CENTIMETRE);
        let around = |room: f64| {
            self.overrides.apply(|| {
                let plots = stacked(draw([width, room], &theme), &theme);
                let title = RichText::from_spelled(if self.has_title { &self.title } else { "" });
                let legend = if self.has_legend { plots.contents.legend.clone() } else { Vec::new() };
                footnoted(captioned(plots, &title, &legend, &theme), if self.has_values { values } else { &[] }, &theme)
            })
        };
        // The legend is known only once the plot is drawn, so a first drawing tells how much room the rest takes.
        let (trial, drawn) = around(height);
        let room = 2.0 * height - trial.size[1];
        if drawn.has_bad_range {
            return (Err(FigureError::BadRange), drawn);
        }
        if width < LEAST_ROOM[0] * theme.scale || room < LEAST_ROOM[1] * theme.scale {
            return (Err(FigureError::NoRoom), drawn);
        }
        let mut picture = around(room).0;
        picture.size = [width, height];
        if self.overrides.is_monochrome {
            picture.make_monochrome();
        }
        (Ok(picture), drawn)
    }
}

/// An SVG whose size is in centimetres, since programs disagree on how large a pixel is.
pub fn sized_svg(picture: &Picture) -> String {
    let svg = to_svg(picture);
    let [width, height] = picture.size.map(|side| (1000.0 * side / PIXELS_PER_CENTIMETRE).round() / 1000.0);
    match svg.find(" width=").zip(svg.find(" viewBox=")) {
        Some((from, to)) => format!("{} width=\"{width}cm\" height=\"{height}cm\"{}", &svg[..from], &svg[to..]),
        None => svg,
    }
}

/// "β = 0.3", for every parameter and initial value, and then R₀.
pub fn values_line(instance: &Instance, language: Language) -> Vec<RichText> {
    let model = instance.model();
    let item = |input: Quantity| {
        let start = if matches!(input, Quantity::State(_)) { "(0)" } else { "" };
        let value = format_number(instance.value(input), 6, language);
        RichText::from(&model.variable(input).symbol).words(&format!("{start} = {value}"))
    };
    let is_effective = model.r0.is_none() && instance.threshold().is_ok_and(|found| found.is_effective());
    let sign = RichText::from(&Symbol::from_name(if is_effective { "R_e" } else { "R_0" }));
    let r0 = instance.r0().ok().map(|r0| sign.words(&format!(" = {}", format_r0(r0, language))));
    model.inputs().filter(|&input| crate::is_listed(model, input)).map(item).chain(r0).collect()
}
