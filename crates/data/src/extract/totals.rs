//! Adding series up, without those that are totals of the others.

use std::collections::BTreeMap;

use super::Step;
use super::labels::{Groups, Label};
use crate::table::names::{folded, has_word};
use crate::table::parsed::Parsed;
use crate::table::position;
use crate::{Doubt, Pick, Selection};

/// A total may be this far from the sum of its parts, since it also has the cases of no known place.
const LOOSE: f64 = 0.02;
const EXACT: f64 = 1e-9;
/// With fewer cases, a series may be the sum of others by chance.
const LEAST_TOTAL: f64 = 20.0;
const MOST_PARTS_OF_SUBTOTAL: usize = 1000;
const WHOLE_WORDS: &str = "total all todos todas ambos both geral overall world mundo global";

struct Group<'a> {
    name: &'a str,
    rows: Vec<usize>,
    sum: f64,
    first_line: u32,
}

struct Sieve<'a> {
    times: &'a [f64],
    lines: &'a [u32],
    /// The column by which totals are recognised.
    values: &'a [f64],
    left_out: Vec<String>,
    used: Option<String>,
    selection: &'a Selection,
    doubt: Option<Doubt>,
}

/// Leaves one row for each time. `labels` go from the coarsest to the finest.
pub fn add_up(
    parsed: &mut Parsed,
    labels: &[Label],
    telling: usize,
    selection: &Selection,
    steps: &mut Vec<Step>,
) -> Result<(), Doubt> {
    let table = &parsed.table;
    let values = &table.columns[telling].values;
    let mut sieve = Sieve {
        times: parsed.times(),
        lines: &table.lines,
        values,
        left_out: Vec::new(),
        used: None,
        selection,
        doubt: None,
    };
    let mut kept = sieve.parts((0..parsed.rows.len()).collect(), labels, true);
    sieve.doubt.map_or(Ok(()), Err)?;
    kept.sort_unstable();
    let series = kept.iter().map(|&row| {
        labels.iter().fold(0, |key: u64, it| key.wrapping_mul(0x9E37_79B9_7F4A_7C15).wrapping_add(it.codes[row].into()))
    });
    let parts = Groups::by(series).count;
    match sieve.used {
        Some(name) => steps.push(Step::TotalUsed(name)),
        None if parts > 1 => steps.push(Step::Added { parts }),
        None => {}
    }
    steps.extend((!sieve.left_out.is_empty()).then_some(Step::TotalsLeftOut(sieve.left_out)));
    parsed.keep_rows(&kept);

    let times = parsed.times().to_vec();
    let firsts: Vec<_> = (0..times.len()).filter(|&row| row == 0 || times[row] != times[row - 1]).collect();
    for column in parsed.table.columns.iter_mut().filter(|column| !column.values.is_empty()) {
        // A part that is not known leaves the sum unknown.
        for row in (1..times.len()).rev().filter(|&row| times[row] == times[row - 1]) {
            column.values[row - 1] += column.values[row];
        }
    }
    parsed.keep_rows(&firsts);
    Ok(())
}

impl Sieve<'_> {
    fn value(&self, row: usize) -> f64 {
        if self.values[row].is_nan() { 0.0 } else { self.values[row] }
    }

    fn parts(&mut self, rows: Vec<usize>, labels: &[Label], is_outermost: bool) -> Vec<usize> {
        let Some((label, finer)) = labels.split_first() else { return rows };
        let mut by_code = BTreeMap::<u32, Vec<usize>>::new();
        for row in rows {
            by_code.entry(label.codes[row]).or_default().push(row);
        }
        let mut groups = Vec::new();
        for (code, rows) in by_code {
            let rows = self.parts(rows, finer, false);
            let sum = rows.iter().map(|&row| self.value(row)).sum();
            let first_line = rows.iter().map(|&row| self.lines[row]).min().unwrap_or(0);
            groups.push(Group { name: &label.values[code as usize], rows, sum, first_line });
        }
        groups.sort_by_key(|group| group.first_line);
        let is_all_wanted = |(name, pick): &(String, Pick)| {
            *pick == Pick::SumOfAll && position([label.name.as_str()].into_iter(), name).is_some()
        };
        if self.selection.picks.iter().any(is_all_wanted) {
            return groups.into_iter().flat_map(|group| group.rows).collect();
        }
        let whole = self.whole(&groups);
        if let Some((whole, true)) = whole {
            let whole = groups.swap_remove(whole);
            if is_outermost {
                self.used = Some(whole.name.to_owned());
            }
            return whole.rows;
        }
        self.leave_out(&mut groups, &|group| {
            has_word(group.name, "total totals totais subtotal") || is_whole_word(group.name)
        });
        // TabNet lists the towns of a region under it, indented with dots.
        let indent = |group: &Group| group.name.len() - group.name.trim_start_matches('.').len();
        let least = groups.iter().map(indent).min().unwrap_or(0);
        self.leave_out(&mut groups, &|group| indent(group) > least);
        let subtotals: Vec<_> =
            (0..groups.len()).filter(|&at| self.is_subtotal(&groups, at)).map(|at| groups[at].name).collect();
        self.leave_out(&mut groups, &|group| subtotals.contains(&group.name));
        if let Some((suspect, _)) = whole.and_then(|_| self.whole(&groups)) {
            self.doubt.get_or_insert_with(|| Doubt::Total {
                column: label.name.clone(),
                value: groups[suspect].name.to_owned(),
            });
        }
        groups.into_iter().flat_map(|group| group.rows).collect()
    }

    /// Unless that would be all of them.
    fn leave_out(&mut self, groups: &mut Vec<Group>, is_out: &dyn Fn(&Group) -> bool) {
        if !groups.iter().all(is_out) {
            let out = groups.extract_if(.., |group| is_out(group));
            self.left_out.extend(out.map(|group| group.name.trim_start_matches(['.', ' ']).to_owned()));
        }
    }

    /// The largest group, if at each time all together are a whole multiple of it: twice, with its parts, or three
    /// times, with regions and their states. It comes with whether that is sure to be no accident.
    fn whole(&self, groups: &[Group]) -> Option<(usize, bool)> {
        let (index, largest) = groups
            .iter()
            .enumerate()
            .max_by(|a, b| a.1.sum.total_cmp(&b.1.sum).then(sounds_whole(a.1.name).cmp(&sounds_whole(b.1.name))))?;
        let others = || groups.iter().filter(|group| !std::ptr::eq(*group, largest));
        if groups.len() < 2
            || others().any(|group| group.rows.len() > largest.rows.len() && is_whole_word(largest.name))
        {
            return None;
        }
        if is_whole_word(largest.name) {
            return Some((index, true));
        }
        let times = (others().map(|group| group.sum).sum::<f64>() / largest.sum).round();
        let is_alone_on_top = times == 1.0 || others().all(|group| group.sum < largest.sum);
        if !(times >= 1.0 && is_alone_on_top && self.adds_up(others(), largest, times, LOOSE)) {
            return None;
        }
        let is_exact = || {
            self.adds_up(others(), largest, times, EXACT) && self.is_past_chance(&others().collect::<Vec<_>>(), largest)
        };
        Some((index, sounds_whole(largest.name) || is_exact()))
    }

    /// Whether a group is the sum of several that come just after it, or just before.
    fn is_subtotal(&self, groups: &[Group], at: usize) -> bool {
        let total = &groups[at];
        let is_sum_of = |run: &mut dyn Iterator<Item = &Group>| {
            let mut parts = Vec::new();
            let mut sum = 0.0;
            for group in run.take(MOST_PARTS_OF_SUBTOTAL) {
                sum += group.sum;
                parts.push(group);
                if sum >= total.sum * (1.0 - EXACT) {
                    break;
                }
            }
            (sum - total.sum).abs() <= EXACT * total.sum
                && self.is_past_chance(&parts, total)
                && self.adds_up(parts.into_iter(), total, 1.0, EXACT)
        };
        total.sum >= LEAST_TOTAL
            && (is_sum_of(&mut groups[at + 1..].iter()) || is_sum_of(&mut groups[..at].iter().rev()))
    }

    /// Whether it would be no accident if the parts added up to the total: the cases are many, and their shares vary.
    fn is_past_chance(&self, parts: &[&Group], total: &Group) -> bool {
        let varies = |part: &&Group| !self.adds_up([*part].into_iter(), total, part.sum / total.sum, EXACT);
        total.sum >= LEAST_TOTAL && parts.iter().all(|part| part.sum < total.sum) && parts.iter().any(varies)
    }

    fn adds_up<'g>(
        &self,
        parts: impl Iterator<Item = &'g Group<'g>>,
        total: &Group,
        times: f64,
        tolerance: f64,
    ) -> bool {
        let mut balance = BTreeMap::<u64, f64>::new();
        let credits = parts.flat_map(|part| &part.rows).map(|&row| (row, 1.0));
        for (row, weight) in credits.chain(total.rows.iter().map(|&row| (row, -times))) {
            *balance.entry(self.times[row].to_bits()).or_default() += weight * self.value(row);
        }
        balance.values().map(|left| left.abs()).sum::<f64>() <= tolerance * times * total.sum
    }
}

fn is_whole_word(name: &str) -> bool {
    let name = folded(name);
    !name.is_empty() && name.split(' ').all(|word| WHOLE_WORDS.split(' ').any(|whole| whole == word))
}

fn sounds_whole(name: &str) -> bool {
    name.is_empty() || has_word(name, WHOLE_WORDS) || has_word(name, "brasil brazil br")
}
