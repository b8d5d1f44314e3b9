//! The series that a reader wants from a file. First the table's `shape` is worked out and its rows are chosen; then
//! come the periods left out, running totals, and the stretch of time.

mod across;
mod cases;
mod dashes;
mod gaps;
mod headings;
mod labels;
mod long;
mod messages;
mod registry;
mod running;
mod shape;
mod sheets;
mod totals;

use serde::{Deserialize, Serialize};

pub use self::messages::{ExtractError, Step};
use self::registry::Surroundings;
use self::shape::Shaping;
pub use self::sheets::{WORKBOOK_HEAD, is_workbook};
use crate::observations::elapsed;
use crate::selection::{Blank, Conversion, Gaps, Reply, Selection};
use crate::table::parsed::Parsed;
use crate::table::{calendar, position, text_of};
use crate::{Choices, Column, DataError, Doubt, Place, Reading, Table, TimeUnit, Timeline};

/// The most rows that counting cases or filling gaps may make.
const MOST_PERIODS: usize = 200_000;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Shape {
    /// One time in each row.
    Rows,
    Across,
    /// Years by weeks or months.
    Crossed,
    /// One case in each row.
    Cases,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Extract {
    /// Every shape but [`Shape::Rows`] gives one column, called `cases`.
    pub table: Table,
    pub shape: Shape,
    /// What a row stands for, where the table names weeks, months or years of the calendar.
    pub period: Option<TimeUnit>,
    /// For each row, the latest earlier time of a row. NaN for the first.
    pub before: Vec<f64>,
    /// The first and the last time, before a stretch was chosen.
    pub span: [f64; 2],
    /// While there is one, the table is a guess: the suggestion was taken, or else the rows were left as they are.
    pub doubts: Vec<Doubt>,
    /// The doubts that the selection has settled.
    pub settled: Vec<Doubt>,
    pub steps: Vec<Step>,
    /// The columns by which rows could be picked.
    pub labels: Vec<String>,
    /// The columns that could be running totals, and of which the reader has said nothing.
    pub rising: Vec<String>,
    pub(crate) is_registry: bool,
    /// Whether its earliest row was chosen, so that the times before it are of no interest.
    pub(crate) is_cut: bool,
}

impl Extract {
    /// ```
    /// use limiar_data::{Extract, Pick, Reading, Reply, Selection};
    ///
    /// let mut selection = Selection::default();
    /// selection.take(Reply::Pick("town".into(), Pick::Only("Beta".into())));
    /// let extract = Extract::read(b"town,2021,2022\nAlfa,5,9\nBeta,0,2", &Reading::default(), &selection)?;
    /// assert_eq!(extract.table.columns[0].values, [0.0, 2.0]);
    /// # Ok::<(), limiar_data::ExtractError>(())
    /// ```
    pub fn read(bytes: &[u8], reading: &Reading, selection: &Selection) -> Result<Self, ExtractError> {
        let grid = sheets::grid(text_of(bytes)?, selection.sheet.as_deref())?;
        let surroundings = Surroundings::of(&grid);
        let mut shaping = Shaping {
            reading,
            selection,
            surroundings,
            doubts: Vec::new(),
            settled: Vec::new(),
            steps: Vec::new(),
            labels: Vec::new(),
        };
        let (shape, mut parsed, grid) = shaping.of(grid)?;
        let span = [parsed.times()[0], parsed.times()[parsed.rows.len() - 1]];
        let may_be_totals = shape != Shape::Cases && !shaping.surroundings.is_registry;
        let is_rising = |column: &&Column| {
            let is_open =
                may_be_totals && selection.conversion(&column.name).is_none() && !headings::says_new(&column.name);
            is_open && running::is_rising(&column.values)
        };
        let rising = parsed.table.columns.iter().filter(is_rising).map(|column| column.name.clone()).collect();
        if parsed.period == Some(TimeUnit::Week) && matches!(parsed.table.timeline, Timeline::Dates { .. }) {
            shaping.steps.push(Step::Weeks { from_sunday: (span[0] as i32).rem_euclid(7) == calendar::SUNDAY });
        }

        shaping.convert(&mut parsed, Conversion::ToNew);
        if parsed.table.time.question.is_none() {
            shaping.fill_gaps(&mut parsed);
            let [from, to] = selection.stretch;
            let is_within = |time: f64| from.is_none_or(|from| time >= from) && to.is_none_or(|to| time <= to);
            let kept: Vec<_> = (0..parsed.rows.len()).filter(|&row| is_within(parsed.times()[row])).collect();
            if kept.is_empty() {
                return Err(ExtractError::EmptyStretch);
            }
            parsed.keep_rows(&kept);
        }
        shaping.convert(&mut parsed, Conversion::ToTotal);
        parsed.note_repeats(&grid);
        parsed.write_first_rows(&grid);

        let Parsed { mut table, period, .. } = parsed;
        for row in 0..table.time.written.len() {
            if table.time.written[row].is_empty() {
                table.time.written[row] = written(&table, table.time.values[row]);
            }
        }
        let Shaping { doubts, settled, steps, labels, surroundings, .. } = shaping;
        let (before, is_cut) = (times_before(&table.time.values), table.time.values[0] > span[0]);
        let is_registry = surroundings.is_registry;
        Ok(Self { table, shape, period, before, span, doubts, settled, steps, labels, rising, is_registry, is_cut })
    }

    /// As [`Table::thinned`]. Each row keeps its own interval.
    pub fn thinned(mut self, cells: usize) -> Self {
        let kept = self.table.evenly_spaced(cells);
        self.table.keep_rows(&kept);
        self.before = kept.iter().map(|&row| self.before[row]).collect();
        self
    }

    /// The rows' times with no model in view, and their unit. Numbers stay as they are. Dates are counted from the
    /// earliest: in `unit` or else in their own weeks or months, or in days.
    pub fn own_times(&self, unit: Option<TimeUnit>) -> (Vec<f64>, Option<TimeUnit>) {
        let times = &self.table.time.values;
        match self.table.timeline {
            Timeline::Numbers(stated) => (times.clone(), unit.or(stated)),
            Timeline::Dates { is_monthly, .. } => {
                let unit = unit.or(self.period).unwrap_or(TimeUnit::Day);
                (times.iter().map(|&time| elapsed(times[0], time, unit, is_monthly)).collect(), Some(unit))
            }
        }
    }

    /// The columns that the choices match to something or, with none, all of numbers that they do not leave out.
    pub fn columns_chosen(&self, choices: &Choices) -> Result<Vec<&Column>, DataError> {
        let columns = &self.table.columns;
        let mut said = vec![None; columns.len()];
        for (name, measure) in &choices.columns {
            let unknown = || DataError::UnknownColumn { name: name.clone(), columns: self.table.column_names() };
            said[position(columns.iter().map(|it| it.name.as_str()), name).ok_or_else(unknown)?] =
                Some(measure.is_some());
        }
        let takes_all = !said.contains(&Some(true));
        let chosen = columns.iter().zip(said).filter(|(it, said)| said.unwrap_or(takes_all && it.words.is_none()));
        chosen.map(|(column, _)| column.check_numbers().map(|()| column)).collect()
    }

    /// Those of a selection's replies that made a difference here.
    pub fn replies_used(&self, selection: &Selection) -> Vec<Reply> {
        let settles = |reply: &Reply, doubt: &Doubt| {
            matches!(
                (reply, doubt),
                (Reply::Repeats(_), Doubt::Which { .. } | Doubt::Repeats { .. })
                    | (Reply::Dash(_), Doubt::Dash { .. })
                    | (Reply::Gaps(_), Doubt::Gaps { .. })
            )
        };
        let mut replies = selection.replies();
        replies.retain(|reply| match reply {
            Reply::Repeats(_) if self.shape == Shape::Cases => true,
            Reply::Repeats(_) | Reply::Dash(_) | Reply::Gaps(_) => {
                self.settled.iter().any(|doubt| settles(reply, doubt))
            }
            _ => true,
        });
        replies
    }

    /// The column that is likeliest to hold the cases: by its name, or else the first of numbers.
    pub fn likeliest_column(&self) -> Option<usize> {
        let columns = self.table.columns.iter().enumerate().rev();
        let numeric = columns.filter(|(_, column)| column.values.iter().any(|value| !value.is_nan()));
        let best = numeric.max_by_key(|(_, it)| (headings::rank_as_cases(&it.name), !headings::is_code(&it.name)));
        best.map(|(index, _)| index)
    }

    /// Whether a rising column is named as a running total, or rises for longer than new cases usually do.
    pub fn says_total(&self, column: usize) -> bool {
        const LONG_RISE: usize = 30;
        let name = &self.table.columns[column].name;
        self.rising.contains(name) && (headings::says_total(name) || self.table.row_count > LONG_RISE)
    }

    /// Whether its name, or the kind of file, says that a column holds cases.
    pub fn says_cases(&self, column: usize) -> bool {
        self.is_registry || headings::rank_as_cases(&self.table.columns[column].name) > 1
    }
}

impl Shaping<'_> {
    fn fill_gaps(&mut self, parsed: &mut Parsed) {
        // The rise of a running total covers whatever was left out.
        let is_differenced = self.steps.iter().any(|step| matches!(step, Step::Differenced { .. }));
        let found = if is_differenced { Vec::new() } else { gaps::find(parsed) };
        let Some(&(first, _)) = found.first() else { return };
        let is_zero_usual = self.surroundings.is_registry
            && self.selection.dash != Some(Blank::Missing)
            && !gaps::skip_a_year(parsed, &found);
        // Whoever says that TabNet's dash is 0 has said the same of the rows that would have had nothing else.
        let is_settled = self.selection.gaps.is_some() || (is_zero_usual && self.selection.dash.is_some());
        let place = Place::new(parsed.table.lines[first], "");
        self.raise(Some(Doubt::Gaps { place, count: found.len(), is_zero_usual }), is_settled);
        match self.selection.gaps.or(is_zero_usual.then_some(Gaps::Zero)) {
            Some(Gaps::Zero) => {
                gaps::fill(parsed, &found, 0.0);
                self.steps.push(Step::Filled { count: found.len() });
            }
            Some(Gaps::Missing) => gaps::fill(parsed, &found, f64::NAN),
            Some(Gaps::InNextRow) | None => {}
        }
    }

    fn convert(&mut self, parsed: &mut Parsed, conversion: Conversion) {
        for column in parsed.table.columns.iter_mut().filter(|column| !column.values.is_empty()) {
            if self.selection.conversion(&column.name) != Some(conversion) {
                continue;
            }
            self.steps.push(if conversion == Conversion::ToNew {
                running::to_new(&mut column.values);
                let falls = column.values.iter().filter(|rise| **rise < 0.0).count();
                Step::Differenced { column: column.name.clone(), falls }
            } else {
                running::to_total(&mut column.values);
                Step::Cumulated { column: column.name.clone() }
            });
        }
    }
}

/// A time that has no cell of its own.
fn written(table: &Table, time: f64) -> String {
    match table.timeline {
        Timeline::Dates { has_years: true, .. } => calendar::iso_date(time),
        Timeline::Dates { .. } => calendar::iso_date(time).split_once('-').unwrap_or_default().1.to_owned(),
        Timeline::Numbers(_) => time.to_string(),
    }
}

fn times_before(times: &[f64]) -> Vec<f64> {
    let mut before = vec![f64::NAN; times.len()];
    for row in 1..times.len() {
        before[row] = if times[row] > times[row - 1] { times[row - 1] } else { before[row - 1] };
    }
    before
}
