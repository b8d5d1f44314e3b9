//! An extract in one model's terms: what each column measures, and each row's time and interval on the model's clock.

use limiar_core::{Counted, Instance, Model};

use crate::note::note;
use crate::observations::{check_time, elapsed, which_is_time};
use crate::table::{calendar, position};
use crate::{
    Choices, DataError, Doubt, Extract, ExtractError, Measure, Measured, ObservationModel, Observations, Place, Remark,
    Shape, Table, TimeUnit, Timeline,
};

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Matched {
    pub series: Vec<Measured>,
    /// The rows' times and all the notes. It has no series.
    pub clock: Observations,
}

/// For each column, what it measures. As [`crate::matches`], with flows too.
pub fn measures(table: &Table, model: &Model, choices: &Choices) -> Vec<Option<Measure>> {
    let mut counts = vec![None; table.columns.len()];
    let mut levels = choices.clone();
    for (column, name) in &mut levels.columns {
        let count = name.as_ref().and_then(|name| Measure::named(name, model)).filter(|it| it.counted().is_some());
        if let (Some(index), Some(count)) = (index_of(table, column), count) {
            counts[index] = Some(count);
            *name = None;
        }
    }
    let has_counts = counts.iter().any(Option::is_some);
    let matched = crate::matches(table, model, &levels).into_iter().zip(&table.columns);
    let level = |(quantity, column): (Option<limiar_core::Quantity>, &crate::Column)| {
        let is_chosen =
            levels.columns.iter().any(|(name, _)| position([column.name.as_str()].into_iter(), name).is_some());
        let is_exact = |&it: &limiar_core::Quantity| model.variable(it).name == crate::table::names::bare(&column.name);
        quantity.filter(|it| !has_counts || is_chosen || is_exact(it)).map(Measure::Level)
    };
    counts.into_iter().zip(matched.map(level)).map(|(count, level)| count.or(level)).collect()
}

fn index_of(table: &Table, column: &str) -> Option<usize> {
    position(table.columns.iter().map(|column| column.name.as_str()), column)
}

/// What a column of cases most likely counts: the new infections, but not those of mosquitoes or snails.
pub fn usual_count(model: &Model) -> Option<Counted> {
    let countable = model.countable();
    let entered =
        countable.iter().filter_map(|it| if let Counted::NewInfectionsIn(state) = it { Some(*state) } else { None });
    let (vectors, hosts): (Vec<_>, Vec<_>) = entered.partition(|&state| model.states[state].attributes.vector);
    match hosts[..] {
        [host] if !vectors.is_empty() => Some(Counted::NewInfectionsIn(host)),
        _ => countable.into_iter().find(|it| *it == Counted::NewInfections && vectors.is_empty()),
    }
}

impl Matched {
    pub fn new(
        extract: &Extract,
        instance: &Instance,
        choices: &Choices,
        observation: &ObservationModel,
    ) -> Result<Self, DataError> {
        let table = &extract.table;
        check_time(table, instance.model())?;
        let measures = measures(table, instance.model(), choices);
        if measures.iter().all(Option::is_none) {
            return Err(DataError::NothingMatched { columns: table.column_names() });
        }
        let counts = measures.iter().flatten().any(|measure| measure.counted().is_some());
        let (mut clock, starts) = on_the_clock(extract, instance, choices, counts)?;
        let mut series = Vec::new();
        for (index, (column, measure)) in table.columns.iter().zip(measures).enumerate() {
            let Some(measure) = measure else { continue };
            column.check_numbers()?;
            let is_count = measure.counted().is_some();
            let known = (0..column.values.len()).filter(|&row| clock.times[row] >= 0.0 && !column.values[row].is_nan());
            let (rows, early): (Vec<_>, Vec<_>) = known.partition(|&row| !is_count || starts[row] >= 0.0);
            for row in early {
                note(&mut clock.notes, Remark::BeforeStart, || Place::new(table.lines[row], ""));
            }
            let of = |all: &[f64]| rows.iter().map(|&row| all[row]).collect();
            let factor = |list: &[(String, f64)]| {
                list.iter().find(|(name, _)| index_of(table, name) == Some(index)).map_or(1.0, |(_, factor)| *factor)
            };
            series.push(Measured {
                column: column.name.clone(),
                times: of(&clock.times),
                starts: if is_count { of(&starts) } else { Vec::new() },
                values: of(&column.values),
                weight: factor(&observation.weights),
                reporting: factor(&observation.reporting),
                measure,
            });
            clock.notes.extend_from_slice(&column.notes);
        }
        series.retain(|series| !series.times.is_empty());
        if series.is_empty() { Err(DataError::NoPoints) } else { Ok(Self { series, clock }) }
    }

    /// The times alone, as they are before any column is matched.
    pub fn clock_of(extract: &Extract, instance: &Instance, choices: &Choices) -> Result<Observations, DataError> {
        Ok(on_the_clock(extract, instance, choices, false)?.0)
    }

    pub fn end(&self) -> f64 {
        Measured::end_of(&self.series)
    }

    /// The doubt that matters only now that some column counts new cases.
    pub fn doubt(&self, extract: &Extract) -> Option<Doubt> {
        let mut counts = self.series.iter().filter(|series| series.measure.counted().is_some()).peekable();
        counts.peek()?;
        let rising = counts.find(|series| extract.rising.contains(&series.column));
        let gaps = || extract.doubts.iter().find(|doubt| matches!(doubt, Doubt::Gaps { .. })).cloned();
        rising.map(|series| Doubt::Rising { column: series.column.clone() }).or_else(gaps)
    }
}

impl Choices {
    /// As [`Self::check`], with flows too, and for the columns that have a weight or a reporting fraction.
    pub fn check_measures(
        &self,
        table: &Table,
        model: &Model,
        observation: &ObservationModel,
    ) -> Result<(), ExtractError> {
        let mut levels = self.clone();
        for (column, name) in &mut levels.columns {
            if name.take_if(|name| model.incidence(name).is_some()).is_some() && *column == table.time.name {
                return Err(which_is_time(table).into());
            }
        }
        levels.columns.extend(observation.weights.iter().chain(&observation.reporting).map(|it| (it.0.clone(), None)));
        Ok(levels.check(table, model)?)
    }
}

/// The clock, and for counts the start of each row's interval: the row before or, for the first, one width earlier.
fn on_the_clock(
    extract: &Extract,
    instance: &Instance,
    choices: &Choices,
    counts: bool,
) -> Result<(Observations, Vec<f64>), DataError> {
    let table = &extract.table;
    let is_dated = matches!(table.timeline, Timeline::Dates { .. });
    let is_plain_years = extract.period == Some(TimeUnit::Year) && extract.shape == Shape::Rows && !counts;
    let has_no_zero = is_dated || extract.is_cut || (extract.period.is_some() && !is_plain_years);
    let start = choices.start.or(has_no_zero.then_some(0.0));
    let mut clock = Observations::on_the_clock(table, instance, &Choices { start, ..choices.clone() })?;
    if !counts {
        return Ok((clock, Vec::new()));
    }
    let written = &table.time.values;
    let second = (0..written.len()).find(|&row| !extract.before[row].is_nan()).ok_or(DataError::NoPoints)?;
    let [from, to] = clock.units;
    let between = |earlier: f64, later: f64| match table.timeline {
        Timeline::Dates { is_monthly, .. } => elapsed(earlier, later, to.unwrap_or(TimeUnit::Day), is_monthly),
        Timeline::Numbers(_) => (later - earlier) * from.zip(to).map_or(1.0, |(from, to)| from.days() / to.days()),
    };
    // Months differ in length, and a row that is dated by its month's first day holds the cases up to the next.
    let is_by_month = is_dated && extract.period == Some(TimeUnit::Month);
    let months = || calendar::month_number(written[second]) - calendar::month_number(extract.before[second]);
    let end =
        |time: f64| if is_by_month { calendar::month_start(calendar::month_number(time) + months()) } else { time };
    let width = match is_by_month {
        true => between(written[0], end(written[0])),
        false => between(extract.before[second], written[second]),
    };
    let first = if has_no_zero && choices.start.is_none() { width } else { clock.times[0] };
    let on_clock = |time: f64| first + between(end(written[0]), end(time));
    clock.times = written.iter().map(|&time| on_clock(time)).collect();
    let opening = if (first - width).abs() <= 1e-9 * width { 0.0 } else { first - width };
    let starts = extract.before.iter().map(|&before| if before.is_nan() { opening } else { on_clock(before) });
    Ok((clock, starts.collect()))
}
