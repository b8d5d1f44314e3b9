//! A time axis that shows the table's own dates.

use limiar_core::locale::{Language, Phrase};
use limiar_data::calendar::{civil, month_number, month_start};
use limiar_data::{Observations, Table, Timeline};
use limiar_plots::{Axis, Chart, Scale};

const MONTHS: Phrase =
    Phrase::new("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec", "jan fev mar abr mai jun jul ago set out nov dez");
const DAY_STEPS: [usize; 4] = [1, 2, 7, 14];
const MONTH_STEPS: [i32; 12] = [1, 2, 3, 4, 6, 12, 24, 60, 120, 240, 600, 1200];
/// An axis that is shorter or longer than these, in days, keeps its numbers.
const SPANS: std::ops::Range<f64> = 2.0..100_000.0;

limiar_core::phrases! {
    DATE: "date", "data";
    AT_ZERO: "{title}; t = 0 on {date}", "{title}; t = 0 em {date}";
}

/// Which date each time is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Calendar {
    /// In days since 1970.
    at_zero: f64,
    unit: f64,
    has_years: bool,
    is_models: bool,
}

impl Calendar {
    /// For the table's own times, if they are dates.
    pub fn of_table(table: &Table) -> Option<Self> {
        let Timeline::Dates { has_years, .. } = table.timeline else { return None };
        Some(Self { at_zero: 0.0, unit: 1.0, has_years, is_models: false })
    }

    /// For the model's.
    pub fn of_clock(table: &Table, clock: &Observations) -> Option<Self> {
        let unit = clock.units[1]?.days();
        Some(Self {
            at_zero: table.time.values[0] - unit * clock.times[0],
            unit,
            is_models: true,
            ..Self::of_table(table)?
        })
    }

    /// `None` if dates would not suit so long or short an axis.
    pub(super) fn chart<'a>(self, time: Scale, y: Axis, language: Language) -> Option<Chart<'a>> {
        let [first, last] = [time.low(), time.high()].map(|time| self.at_zero + self.unit * time);
        if !SPANS.contains(&(last - first)) || first.abs() > 1e6 {
            return None;
        }
        let mut title = DATE.get(language).to_owned();
        if self.is_models {
            let [year, month, day] = civil(self.at_zero.round() as i32);
            let date = format!("{day} {}{}", month_name(month, language), self.year_text(year));
            title = AT_ZERO.fill(language, &[("title", &title), ("date", &date)]);
        } else if self.has_years && last - first < 366.0 {
            title += &format!(" ({})", civil(first as i32)[0]);
        }
        let labels = move |most: usize| {
            let ticks = self.ticks(first, last, most, language).into_iter();
            ticks.map(|(days, label)| ((days - self.at_zero) / self.unit, label)).collect()
        };
        Some(Chart::new(Axis::new(time, title.as_str()), y).x_labels(labels))
    }

    fn year_text(self, year: i32) -> String {
        if self.has_years { format!(" {year}") } else { String::new() }
    }

    fn ticks(self, first: f64, last: f64, most: usize, language: Language) -> Vec<(f64, String)> {
        if let Some(step) = DAY_STEPS.into_iter().find(|&step| last - first < (step * most) as f64) {
            let label = |days: i32| {
                let [_, month, day] = civil(days);
                (f64::from(days), format!("{day} {}", month_name(month, language)))
            };
            return (first.ceil() as i32..=last.floor() as i32).step_by(step).map(label).collect();
        }
        let months = month_number(first.ceil() - 1.0) + 1..=month_number(last);
        let every = |step: i32| months.clone().filter(move |month| month % step == 0);
        let step = MONTH_STEPS.into_iter().find(|&step| every(step).count() <= most).unwrap_or(2400);
        let label = |number: i32| match (number / 12, number % 12 + 1) {
            (year, _) if step >= 12 && self.has_years => year.to_string(),
            (year, month) => format!("{}{}", month_name(month, language), self.year_text(year)),
        };
        every(step).map(|number| (month_start(number), label(number))).collect()
    }
}

fn month_name(month: i32, language: Language) -> &'static str {
    MONTHS.get(language).split(' ').nth(month as usize - 1).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_fall_on_round_dates() {
        let calendar = Calendar { at_zero: 0.0, unit: 1.0, has_years: true, is_models: false };
        // Day 19 723 is 1 January 2024.
        let labels = |days: f64| {
            calendar
                .ticks(19_723.0, 19_723.0 + days, 4, Language::Portuguese)
                .into_iter()
                .map(|it| it.1)
                .collect::<Vec<_>>()
        };
        assert_eq!(labels(20.0), ["1 jan", "8 jan", "15 jan"]);
        assert_eq!(labels(300.0), ["jan 2024", "abr 2024", "jul 2024", "out 2024"]);
        assert_eq!(labels(2000.0), ["2024", "2026", "2028"]);
    }
}
