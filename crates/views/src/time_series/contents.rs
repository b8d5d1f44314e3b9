//! What the time series says of itself when it is exported: a table at round times, and what its lines cannot tell.

use limiar_core::Quantity;
use limiar_core::locale::format_number;
use limiar_plots::{Contents, Glyph, Pen, Swatch, Theme};

use crate::export::results_table;
use crate::{TimeSeries, levels};

limiar_core::phrases! {
    LEVELS: "equilibrium", "equilíbrio";
    ADAPTIVE: "adaptive solution", "solução adaptativa";
    RINGS: "closed form", "solução exata";
}

impl TimeSeries<'_> {
    pub(crate) fn describe(&self, contents: &mut Contents, theme: &Theme) {
        let (series, language, instance) = (self.panels.concat(), theme.language, self.solution.instance());
        if series.is_empty() {
            return;
        }
        contents.table = Some(results_table(self.solution, &series, self.window, self.reference.is_some(), language));
        let (model, pen) = (instance.model(), Pen::new(theme.muted()));
        for point in &self.equilibria {
            let level = |&quantity: &Quantity| instance.value_at_rest(quantity, &point.state);
            let equation = |quantity: &Quantity| {
                format!("{} = {}", model.variable(*quantity).symbol, format_number(level(quantity), 4, language))
            };
            let levels: Vec<_> = series.iter().filter(|quantity| level(quantity).is_finite()).map(equation).collect();
            if !levels.is_empty() {
                contents.remarks.push(format!(
                    "{}: {}.",
                    levels::name(point.stability).get(language),
                    levels.join("; ")
                ));
            }
            if series.iter().any(|quantity| level(quantity).abs() > 0.0) {
                contents.key(Swatch::Line(pen.width(0.75)), LEVELS.get(language).into());
            }
        }
        if self.reference.is_some() {
            contents.key(Swatch::Line(pen.opacity(0.3).width(5.0)), ADAPTIVE.get(language).into());
        } else if model.closed_forms.iter().any(|(state, _)| series.contains(&Quantity::State(*state))) {
            contents.key(Swatch::Marker(Glyph::Hollow, pen.color), RINGS.get(language).into());
        }
        contents.remarks.extend(self.solution.stop_message(language));
        let negative = self.solution.first_negative();
        contents.remarks.extend(negative.map(|negative| self.solution.negative_message(negative, language)));
    }
}
