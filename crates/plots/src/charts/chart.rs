//! Two axes and the marks between them.

use super::stack;
use crate::axes::rulers::{Ruler, Side};
use crate::axes::ticks::Ticks;
use crate::{
    Align, Axis, Contents, FlowArrows, Form, Frame, Label, Line, Mark, Overrides, Pen, Picture, Rect, RichText, Rule,
    Size, Sketch, Theme,
};

/// A picture, and where each of its charts was drawn.
#[derive(Clone, Debug, PartialEq)]
pub struct Plot {
    pub picture: Picture,
    pub frames: Vec<Frame>,
}

impl Plot {
    pub fn blank(size: Size, theme: &Theme) -> Self {
        Self { picture: Picture::new(size, theme.surface()), frames: Vec::new() }
    }
}

pub struct Chart<'a> {
    pub(crate) x: Axis,
    pub(crate) y: Axis,
    pub(crate) heading: RichText,
    pub(crate) x_labels: Option<Labeller<'a>>,
    marks: Vec<Entry<'a>>,
}

type Labeller<'a> = Box<dyn Fn(usize) -> Vec<(f64, String)> + 'a>;

struct Entry<'a> {
    mark: Box<dyn Mark + 'a>,
    /// May be empty.
    name: RichText,
}

impl<'a> Chart<'a> {
    pub fn new(x: Axis, y: Axis) -> Self {
        let (x, y) = (Overrides::axis(0, x), Overrides::axis(1, y));
        Self { x, y, heading: RichText::default(), x_labels: None, marks: Vec::new() }
    }

    /// A rate against its own state, with arrows that show which way the state moves. Add equilibria as markers
    /// at `[x, 0.0]`.
    pub fn phase_line(axes: [Axis; 2], x: &'a [f64], rate: &'a [f64], pen: Pen, theme: &Theme) -> Self {
        let [x_axis, y_axis] = axes;
        // The line of arrows needs room on both sides.
        let reach = y_axis.scale.including(0.0);
        let margin = 0.06 * (reach.high() - reach.low());
        let name = y_axis.title.clone();
        let mut chart = Self::new(x_axis, Axis { scale: reach.including(-margin).including(margin), ..y_axis });
        chart.add(Rule::horizontal(0.0, Pen::new(theme.ink()).width(1.25)));
        chart.add_named(name, Line::new(x, rate, pen));
        chart.with(FlowArrows { x, rate, color: theme.ink() })
    }

    pub fn add(&mut self, mark: impl Mark + 'a) {
        self.add_named(RichText::default(), mark);
    }

    /// The name is not drawn. It stands for the mark in the summary, the table and the legend of an exported plot.
    pub fn add_named(&mut self, name: impl Into<RichText>, mark: impl Mark + 'a) {
        self.marks.push(Entry { mark: Box::new(mark), name: name.into() });
    }

    pub fn with(mut self, mark: impl Mark + 'a) -> Self {
        self.add(mark);
        self
    }

    /// Ticks of the caller's own along x, such as dates: at most so many, each with its value. Only [`stack`] uses them.
    pub fn x_labels(self, labels: impl Fn(usize) -> Vec<(f64, String)> + 'a) -> Self {
        Self { x_labels: Some(Box::new(labels)), ..self }
    }

    /// A line of text above the frame, which tells one panel from another.
    pub fn heading(self, heading: impl Into<RichText>) -> Self {
        Self { heading: heading.into(), ..self }
    }

    pub fn draw(&self, size: Size, theme: &Theme) -> Plot {
        stack(std::slice::from_ref(self), size, theme)
    }

    /// The marks alone over a bare pair of axes, for a card in a gallery.
    pub fn thumbnail(&self, size: Size, theme: &Theme) -> Plot {
        let mut picture = Picture::new(size, theme.surface());
        let [width, height] = picture.size;
        let rect = Rect::of_size([width, height]).grown(-(0.25 * width.min(height)).min(4.5));
        let corner = vec![[rect.left, rect.top], [rect.left, rect.bottom], [rect.right, rect.bottom]];
        let mut stroke = theme.axis_stroke();
        stroke.color.alpha = 0.5;
        picture.ruling(corner, stroke);
        let frame = self.sketch(rect, &mut picture, theme).frame;
        Plot { picture, frames: vec![frame] }
    }

    /// Everything but the axis titles, in a frame that the caller has laid out.
    pub(super) fn panel(
        &self,
        picture: &mut Picture,
        rect: Rect,
        [x_ticks, y_ticks]: [&Ticks; 2],
        numbered: [bool; 2],
        heading: &RichText,
        theme: &Theme,
    ) -> Frame {
        let rulers =
            [(Side::Bottom, x_ticks), (Side::Left, y_ticks)].map(|(side, ticks)| Ruler { rect, side, ticks, theme });
        rulers.iter().for_each(|ruler| ruler.grid(picture));
        for (ruler, is_numbered) in rulers.iter().zip(numbered) {
            ruler.line(picture);
            if is_numbered {
                ruler.numbers(picture);
            }
        }
        let indent = if numbered[1] { y_ticks.factor.width(theme.small_type()) } else { 0.0 };
        let at = [rect.left + indent, rect.top - theme.px(13.0)];
        let heading = Label::new(heading.clone(), at, Align::Start, theme.title_type(), theme.ink());
        picture.write(heading.fitted(rect.right + theme.px(12.0) - at[0]));
        if theme.describes {
            self.describe(&mut picture.contents);
        }
        let sketch = self.sketch(rect, picture, theme);
        let frame = sketch.frame;
        sketch.set_labels();
        frame
    }

    /// Marks with neither name nor label are taken for decoration, unless nothing else shows data.
    fn describe(&self, contents: &mut Contents) {
        let mut all = Vec::new();
        let y_title = if self.y.title.is_empty() { &self.heading } else { &self.y.title };
        for Entry { mark, name } in &self.marks {
            if let Some(swatch) = mark.swatch().filter(|_| !name.is_empty()) {
                contents.key(swatch, name.clone());
            }
            if let Some(mut series) = mark.series([&self.x.title, y_title]).filter(|series| series.count() > 0) {
                if !name.is_empty() {
                    series.name = name.clone();
                }
                all.push(series);
            }
        }
        let has_data =
            all.iter().any(|series| series.form == Form::Map || !series.name.is_empty() && series.count() > 1);
        all.retain(|series| {
            !series.name.is_empty() || series.form == Form::Map || !has_data && series.columns.len() > 1
        });
        limiar_core::sort_few(&mut all, |a, b| a.form != Form::Outline && b.form == Form::Outline);
        for mut series in all {
            let joint = if series.name.is_empty() || self.heading.is_empty() { "" } else { ": " };
            series.name = self.heading.clone().words(joint).then(&series.name);
            contents.series.push(series);
        }
    }

    fn sketch<'s>(&self, rect: Rect, picture: &'s mut Picture, theme: &'s Theme) -> Sketch<'s> {
        let mut sketch = Sketch::new(Frame { rect, x: self.x.scale, y: self.y.scale }, theme, picture);
        self.marks.iter().for_each(|entry| entry.mark.draw(&mut sketch));
        sketch
    }
}
