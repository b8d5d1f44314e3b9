//! One column as it was understood, before any model is laid over it.

use limiar_data::{Extract, Timeline};
use limiar_plots::{Axis, Chart, Glyph, Line, Pen, Plot, Points, RichText, Scale, Size, Theme};

use super::{Calendar, column_name, time_name};
use crate::axis_memory::with_headroom;

/// More dots than these would hide the line.
const MOST_DOTS: usize = 100;

pub fn preview_plot(extract: &Extract, column: usize, size: Size, theme: &Theme) -> Plot {
    let table = &extract.table;
    let Some(column) = table.columns.get(column) else { return Plot::blank(size, theme) };
    let (x, y) = (&table.time.values[..column.values.len()], &column.values[..]);
    let name = column_name(extract, &column.name, theme.language);
    let span = Scale::covering(x.iter().copied(), false);
    let time = Scale::linear(span.value(-0.02), span.value(1.02));
    let up = Axis::new(with_headroom(Scale::covering(y.iter().copied(), false).including(0.0), 0.02).nice(), name);
    let dated = Calendar::of_table(table).and_then(|calendar| calendar.chart(time, up.clone(), theme.language));
    let mut chart = dated.unwrap_or_else(|| match table.timeline {
        Timeline::Numbers(Some(unit)) if extract.period.is_some() => {
            let whole = move |most: usize| {
                let step = [1, 2, 5, 10, 20, 50]
                    .into_iter()
                    .find(|step| time.high() - time.low() < (step * most) as f64)
                    .unwrap_or(100);
                let numbers =
                    (time.low().ceil() as i32..=time.high() as i32).filter(|number| number % step as i32 == 0);
                numbers.map(|number| (f64::from(number), number.to_string())).collect()
            };
            Chart::new(Axis::new(time, unit.plural().get(theme.language)), up).x_labels(whole)
        }
        _ => Chart::new(Axis::new(time, RichText::from(time_name(extract, theme.language))), up),
    });
    let pen = Pen::new(theme.cycle_pen(0).color).width(1.5);
    chart.add_named(name, Line::new(x, y, pen));
    if x.len() <= MOST_DOTS {
        chart.add(Points { x, y, glyph: Glyph::Dot, color: pen.color });
    }
    chart.draw(size, theme)
}
