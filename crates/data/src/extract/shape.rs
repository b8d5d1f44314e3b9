//! From a grid of any shape to a table with the rows that were chosen.

use super::across::Across;
use super::labels::{Groups, Label, Labels};
use super::registry::Surroundings;
use super::{ExtractError, Shape, Step, cases, dashes, headings, long, totals};
use crate::selection::{Repeats, Selection};
use crate::table::grid::Grid;
use crate::table::layout::Layout;
use crate::table::parsed::{Parsed, surveys};
use crate::table::times::Context;
use crate::table::{names, periods};
use crate::{DataError, Doubt, Question, Reading, Remark, Timeline};

pub struct Shaping<'a> {
    pub reading: &'a Reading,
    pub selection: &'a Selection,
    pub surroundings: Surroundings,
    pub doubts: Vec<Doubt>,
    pub settled: Vec<Doubt>,
    pub steps: Vec<Step>,
    /// The columns by which rows could be picked.
    pub labels: Vec<String>,
}

type Shaped = Result<(Shape, Parsed, Grid), ExtractError>;

impl Shaping<'_> {
    pub fn of(&mut self, grid: Grid) -> Shaped {
        let may_run_across = !self.selection.keeps_columns && self.reading.time.is_none();
        match if may_run_across { Across::find(&grid)? } else { None } {
            Some(across) => self.across(&grid, across),
            None => self.down(grid),
        }
    }

    pub fn raise(&mut self, doubt: Option<Doubt>, is_settled: bool) {
        if is_settled { &mut self.settled } else { &mut self.doubts }.extend(doubt);
    }

    fn context(&self) -> Context {
        Context { year: self.surroundings.year, period: self.selection.period }
    }

    fn across(&mut self, grid: &Grid, mut across: Across) -> Shaped {
        let names = across.names.clone();
        let labels = Labels::new(grid, &names, &across.body);
        across.body = labels.picked(across.body, self.selection)?;
        let summed = labels.summed(self.selection);
        let of = |column: usize| labels.of(column, &across.body);
        let told_apart = across.crossing.iter().chain(&summed).map(|&column| of(column));
        let groups =
            told_apart.fold(Groups::by(across.body.iter().map(|_| 0)), |groups, label| groups.split_by(&label));
        if groups.repeats() > 0 {
            let all: Vec<_> = across.labels.iter().copied().chain([names.len()]).map(of).collect();
            if let Some(label) = groups.separator(&all[..all.len() - 1]).or(all.last()) {
                return Err(ExtractError::Open(label.question(false)));
            }
        }
        let (mut long, layout, origins) = across.in_rows(grid)?;
        let surveys = surveys(&long, &layout)?;
        let dash = dashes::settle(&mut long, &layout, &surveys, self.selection.dash, self.surroundings.is_registry);
        self.raise(dash, self.selection.dash.is_some());
        let mut parsed = Parsed::new(&long, &layout, surveys, self.reading, self.context())?;
        parsed.table.notes.retain(|note| note.remark != Remark::Unsorted);
        self.steps.push(if across.crossing.is_some() { Step::Crossed } else { Step::Across });
        self.steps
            .extend((!across.skipped_columns.is_empty()).then(|| Step::SkippedColumns(across.skipped_columns.clone())));
        self.ask_about_codes(&parsed, &long);
        if !summed.is_empty() {
            let rows: Vec<_> = parsed.rows.iter().flatten().map(|&row| origins[row as usize]).collect();
            self.add_up(&mut parsed, &summed.iter().map(|&column| labels.of(column, &rows)).collect::<Vec<_>>())?;
        }
        Ok((if across.crossing.is_some() { Shape::Crossed } else { Shape::Across }, parsed, long))
    }

    fn down(&mut self, mut grid: Grid) -> Shaped {
        let mut layout = self.layout(&mut grid)?;
        // All the rows have a say in the decimal mark, not only the chosen ones.
        let surveys = surveys(&grid, &layout)?;
        let all_rows = layout.body.clone();
        layout.body = Labels::new(&grid, &layout.names, &all_rows).picked(layout.body, self.selection)?;
        let unit = if let Some(Repeats::Count(unit)) = self.selection.repeats { Some(unit) } else { None };
        let dash = dashes::settle(&mut grid, &layout, &surveys, self.selection.dash, self.surroundings.is_registry);
        let mut parsed = Parsed::new(&grid, &layout, surveys, self.reading, self.context())?;
        self.ask_about_codes(&parsed, &grid);
        let is_label = |column: &&crate::Column| column.words.is_some() || headings::is_code(&column.name);
        self.labels = parsed.table.columns.iter().filter(is_label).map(|column| column.name.clone()).collect();

        // The rows cannot be compared while their times are in doubt.
        let has_numbers = parsed.table.columns.iter().any(|column| !column.values.iter().all(|value| value.is_nan()));
        if let Some(question) = parsed.table.time.question.clone() {
            let is_list = unit.is_some() || !has_numbers;
            return if is_list { Err(DataError::Open(question).into()) } else { Ok((Shape::Rows, parsed, grid)) };
        }
        if let Some(unit) = unit {
            self.steps.push(Step::Counted { rows: parsed.rows.len() });
            parsed.table.notes.retain(|note| note.remark != Remark::Unsorted);
            cases::count(&mut parsed, unit)?;
            self.steps.extend(cases::has_a_stray(&parsed).then_some(Step::StrayTime));
            return Ok((Shape::Cases, parsed, grid));
        }
        let is_dated = matches!(parsed.table.timeline, Timeline::Dates { .. });
        if !has_numbers && (grid.is_list || is_dated) {
            return Err(ExtractError::Open(Doubt::Cases { units: cases::units(&parsed) }));
        }

        let labels = Labels::new(&grid, &layout.names, &all_rows);
        let rows: Vec<_> = parsed.rows.iter().flatten().copied().collect();
        let summed = labels.summed(self.selection);
        let sums: Vec<_> = summed.iter().map(|&column| labels.of(column, &rows)).collect();
        let doubt = long::doubt(&parsed, &grid, &labels, &rows, &sums);
        let is_pooled = self.selection.repeats == Some(Repeats::Keep);
        if self.selection.repeats == Some(Repeats::Sum) || (doubt.is_none() && !sums.is_empty()) {
            self.add_up(&mut parsed, &sums)?;
            let is_no_amount = |name: &str| {
                headings::is_code(name)
                    || (names::timeliness(name) > names::Timeliness::No && headings::rank_as_cases(name) == 0)
            };
            parsed.keep_columns(&|column| !summed.contains(&column) && !is_no_amount(&layout.names[column]));
        } else if let (Some(doubt), false) = (&doubt, sums.is_empty() || is_pooled) {
            return Err(ExtractError::Open(doubt.clone()));
        }
        self.raise(doubt, self.selection.repeats.is_some());
        self.raise(dash, self.selection.dash.is_some());
        Ok((Shape::Rows, parsed, grid))
    }

    /// A list of cases may have nothing but a time in each row.
    fn layout(&self, grid: &mut Grid) -> Result<Layout, DataError> {
        let first = Layout::find(grid, self.reading, true);
        let rows_with = |layout: &Result<Layout, DataError>| layout.as_ref().map_or(0, |layout| layout.body.len());
        let is_sparse =
            |layout: &Layout| !layout.is_time_named || layout.notes.iter().any(|it| it.remark == Remark::NoHeader);
        if first.as_ref().is_ok_and(|layout| !is_sparse(layout)) || matches!(first, Err(DataError::TooWide)) {
            return first;
        }
        grid.is_list = true;
        let list = Layout::find(grid, self.reading, true);
        grid.is_list = list.as_ref().is_ok_and(|list| list.is_time_named) && rows_with(&list) > 2 * rows_with(&first);
        grid.is_list &= first.is_ok() || matches!(first, Err(DataError::NoTable));
        if grid.is_list { list } else { first }
    }

    fn add_up(&mut self, parsed: &mut Parsed, labels: &[Label]) -> Result<(), ExtractError> {
        let numeric = parsed.table.columns.iter().enumerate().filter(|(_, column)| column.words.is_none()).rev();
        let telling = numeric.max_by_key(|(_, it)| (headings::rank_as_cases(&it.name), !headings::is_code(&it.name)));
        if let Some((telling, _)) = telling {
            totals::add_up(parsed, labels, telling, self.selection, &mut self.steps).map_err(ExtractError::Open)?;
            parsed.rows.fill(None);
        }
        Ok(())
    }

    /// Codes such as 202409 that were left as numbers, since nothing says whether they are weeks or months.
    fn ask_about_codes(&mut self, parsed: &Parsed, grid: &Grid) {
        let time = &parsed.table.time;
        let are_codes = parsed.table.timeline == Timeline::Numbers(None)
            && !matches!(time.question, Some(Question::TimeColumn { .. }))
            && names::timeliness(&time.name) < names::Timeliness::Time
            && time.values.iter().all(|code| code.fract() == 0.0 && periods::code(&code.to_string()).is_some());
        if are_codes {
            let place = crate::Place::new(parsed.place(grid, 0).line, &time.written[0]);
            self.doubts.push(Doubt::Period { place });
        }
    }
}
