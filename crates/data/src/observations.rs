//! A table in one model's terms: its columns matched to states and `let`s, and its times on the model's clock.

use limiar_core::locale::{Language, format_number};
use limiar_core::{Instance, Model, Quantity, Solution};

use crate::note::note;
use crate::table::{calendar, names, position};
use crate::{Choices, Column, DataError, Note, Place, Question, Remark, Table, TimeUnit, Timeline};

/// Times that begin past the model's span, and this many of their own spans from 0, are probably not counted from 0.
const FAR_FROM_ZERO: f64 = 3.0;

limiar_core::phrases! {
    ORIGIN: "Time is column “{column}”. Its earliest, “{first}”, is t = {start}.",
        "O tempo está na coluna “{column}”. O primeiro instante, “{first}”, corresponde a t = {start}.";
    CONVERTED: " The table's {from} were converted to {to}.", " Os valores em {from} foram convertidos em {to}.";
    COUNTED: " The dates are counted in {to}.", " As datas são contadas em {to}.";
}

/// One column's points, in order of time, with none missing.
#[derive(Clone, Debug, PartialEq)]
pub struct Observed {
    /// Its heading in the table.
    pub column: String,
    /// What it measures.
    pub quantity: Quantity,
    /// In the model's unit.
    pub times: Vec<f64>,
    /// One for each time.
    pub values: Vec<f64>,
}

/// A table's columns, matched to a model.
#[derive(Clone, Debug, PartialEq)]
pub struct Observations {
    /// One for each matched column.
    pub series: Vec<Observed>,
    /// The model's time at each of the table's rows.
    pub times: Vec<f64>,
    /// The unit that the table's times were taken to be in, if they are numbers, and the one that they are in now.
    pub units: [Option<TimeUnit>; 2],
    /// On the table, and on the columns that are used.
    pub notes: Vec<Note>,
}

/// For each column, what it measures: what was chosen for it, or else the state or `let` of its name. Choices that name
/// something absent are passed over, so that they outlast an edit of the model; [`Choices::check`] refuses them.
pub fn matches(table: &Table, model: &Model, choices: &Choices) -> Vec<Option<Quantity>> {
    let columns = || table.columns.iter().map(|column| column.name.as_str());
    let mut chosen = vec![None; table.columns.len()];
    for (column, name) in &choices.columns {
        let choice = name.as_ref().map_or(Some(None), |name| measurable(model, name).map(Some));
        position(columns(), column).into_iter().for_each(|index| chosen[index] = choice);
    }
    let with = |find: &dyn Fn(&str) -> Option<Quantity>| -> Vec<_> {
        columns().zip(&chosen).map(|(name, chosen)| chosen.unwrap_or_else(|| find(names::bare(name)))).collect()
    };
    let exact = with(&|name| measurable(model, name));
    if exact.iter().any(Option::is_some) {
        return exact;
    }
    // Case is overlooked only where nothing else matches: beside a column I, an "n" need not be the model's N.
    with(&|name| {
        let mut alike = model.states.iter().chain(&model.lets).filter(|it| names::are_alike(&it.name, name));
        alike.next().filter(|_| alike.next().is_none()).and_then(|variable| model.quantity(&variable.name))
    })
}

fn measurable(model: &Model, name: &str) -> Option<Quantity> {
    model.quantity(name).filter(|quantity| !matches!(quantity, Quantity::Param(_)))
}

impl Choices {
    /// Refuses a column that the table lacks, or a name that the model does.
    pub fn check(&self, table: &Table, model: &Model) -> Result<(), DataError> {
        for (column, name) in &self.columns {
            if position(table.columns.iter().map(|column| column.name.as_str()), column).is_none() {
                let unknown = || DataError::UnknownColumn { name: column.clone(), columns: table.column_names() };
                let is_time = position([table.time.name.as_str()].into_iter(), column).is_some();
                return Err(if is_time && name.is_some() { which_is_time(table) } else { unknown() });
            }
            if let Some(name) = name.as_ref().filter(|name| measurable(model, name).is_none()) {
                return Err(DataError::UnknownQuantity { name: name.clone() });
            }
        }
        Ok(())
    }
}

pub(crate) fn which_is_time(table: &Table) -> DataError {
    let numeric = [&table.time].into_iter().chain(&table.columns).filter(|column| column.words.is_none());
    DataError::Open(Question::TimeColumn { candidates: numeric.map(|column| column.name.clone()).collect() })
}

pub(crate) fn check_time(table: &Table, model: &Model) -> Result<(), DataError> {
    if let Some(question) = &table.time.question {
        return Err(DataError::Open(question.clone()));
    }
    let may_be_a_state = !table.is_time_named && measurable(model, names::bare(&table.time.name)).is_some();
    if may_be_a_state { Err(which_is_time(table)) } else { Ok(()) }
}

impl Column {
    /// Refuses a column of words, or one with a question open.
    pub fn check_numbers(&self) -> Result<(), DataError> {
        if let Some(place) = self.words.clone() {
            return Err(DataError::NotNumbers { column: self.name.clone(), place });
        }
        self.question.clone().map_or(Ok(()), |question| Err(DataError::Open(question)))
    }
}

impl Observations {
    /// Matches columns to quantities by name, or as the choices say.
    pub fn new(table: &Table, instance: &Instance, choices: &Choices) -> Result<Self, DataError> {
        let model = instance.model();
        check_time(table, model)?;
        let mut observations = Self::on_the_clock(table, instance, choices)?;
        for (column, quantity) in table.columns.iter().zip(matches(table, model, choices)) {
            let Some(quantity) = quantity else { continue };
            column.check_numbers()?;
            let points = observations.times.iter().zip(&column.values);
            let (times, values) = points.filter(|(time, value)| **time >= 0.0 && !value.is_nan()).unzip();
            observations.series.push(Observed { column: column.name.clone(), quantity, times, values });
            observations.notes.extend_from_slice(&column.notes);
        }
        if observations.series.is_empty() {
            return Err(DataError::NothingMatched { columns: table.column_names() });
        }
        observations.series.retain(|series| !series.times.is_empty());
        if observations.series.is_empty() { Err(DataError::NoPoints) } else { Ok(observations) }
    }

    /// The times alone, with no series.
    pub fn on_the_clock(table: &Table, instance: &Instance, choices: &Choices) -> Result<Self, DataError> {
        let mut notes = [&table.notes[..], &table.time.notes].concat();
        let models_unit = instance.model().time_unit.as_deref().and_then(TimeUnit::from_word);
        let written = &table.time.values;
        let (mut times, units): (Vec<_>, _) = match table.timeline {
            Timeline::Numbers(stated) => {
                let unit = choices.unit.or(stated);
                let factor = unit.zip(models_unit).map_or(1.0, |(from, to)| from.days() / to.days());
                (written.iter().map(|time| time * factor).collect(), [unit, models_unit])
            }
            Timeline::Dates { is_monthly, .. } => {
                let unit = models_unit.unwrap_or_else(|| {
                    note(&mut notes, Remark::DaysAssumed, Place::default);
                    TimeUnit::Day
                });
                let elapsed = |&days: &f64| elapsed(written[0], days, unit, is_monthly);
                (written.iter().map(elapsed).collect(), [None, Some(unit)])
            }
        };
        let (first, last) = (times[0], times[times.len() - 1]);
        match choices.start {
            Some(start) if start != first => times.iter_mut().for_each(|time| *time = *time - first + start),
            None if first < 0.0 || (first > instance.until() && first > FAR_FROM_ZERO * (last - first)) => {
                let place = Place::new(table.lines[0], &table.time.written[0]);
                return Err(DataError::Open(Question::Start { place, as_written: first }));
            }
            _ => {}
        }
        for (_, &line) in times.iter().zip(&table.lines).take_while(|(time, _)| **time < 0.0) {
            note(&mut notes, Remark::BeforeStart, || Place::new(line, ""));
        }
        Ok(Self { series: Vec::new(), times, units, notes })
    }

    /// Says where the table's times lie on the model's clock.
    pub fn origin(&self, table: &Table, language: Language) -> String {
        let [from, to] = self.units.map(|unit| unit.map_or("", |unit| unit.plural().get(language)));
        let (first, start) = (table.date(0), format_number(self.times[0], 6, language));
        let first = first.as_ref().unwrap_or(&table.time.written[0]);
        let blanks = [("column", &*table.time.name), ("first", first), ("start", &start), ("from", from), ("to", to)];
        let conversion = match (table.timeline, self.units) {
            (Timeline::Dates { .. }, _) => Some(COUNTED),
            (_, [Some(from), Some(to)]) if from != to => Some(CONVERTED),
            _ => None,
        };
        [ORIGIN].into_iter().chain(conversion).map(|phrase| phrase.fill(language, &blanks)).collect()
    }

    /// The last time measured.
    pub fn end(&self) -> f64 {
        self.series.iter().filter_map(|series| series.times.last().copied()).fold(0.0, f64::max)
    }
}

/// Monthly dates count whole months, whatever their lengths, where the unit is the month or the year.
pub(crate) fn elapsed(from: f64, to: f64, unit: TimeUnit, is_monthly: bool) -> f64 {
    let months = |days: f64| f64::from(calendar::month_number(days));
    match unit {
        TimeUnit::Month if is_monthly => months(to) - months(from),
        TimeUnit::Year if is_monthly => (months(to) - months(from)) / 12.0,
        // To the millisecond, which is as far as a count of days since 1970 is exact.
        _ => ((to - from) * 86_400_000.0).round() / (86_400_000.0 * unit.days()).round(),
    }
}

/// Each point less the run's value there. `None` if the run does not reach them all, or is not a number at one.
pub fn residuals(series: &Observed, solution: &Solution) -> Option<Vec<f64>> {
    let mut values = solution.sample(&[series.quantity], &series.times).values.swap_remove(0);
    values.iter_mut().zip(&series.values).for_each(|(value, observed)| *value = observed - *value);
    (values.len() == series.values.len() && values.iter().all(|value| value.is_finite())).then_some(values)
}

/// How far a run lies from the points.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Misfit {
    /// The sum of squared residuals.
    pub sse: f64,
    #[doc(hidden)]
    pub points: usize,
}

impl Misfit {
    #[doc(hidden)]
    pub fn of(series: &[Observed], solution: &Solution) -> Option<Self> {
        series.iter().try_fold(Self { sse: 0.0, points: 0 }, |sum, series| {
            let squares: f64 = residuals(series, solution)?.iter().map(|residual| residual * residual).sum();
            Some(Self { sse: sum.sse + squares, points: sum.points + series.values.len() })
        })
    }

    /// The root of the mean square, which has the data's own unit.
    pub fn rms(self) -> f64 {
        (self.sse / self.points as f64).sqrt()
    }
}
