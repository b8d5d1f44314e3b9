//! Numbered weeks, laid on the calendar.

use std::collections::{BTreeMap, BTreeSet};

use super::calendar::{MONDAY, SUNDAY, week_start};
use super::periods::Period;

/// The first day of each week, in days since 1970. The weeks are epidemiological ones, from Sunday, unless ISO's, from
/// Monday, suit the table better: the two differ in which years have a week 53.
pub fn first_days(weeks: &[Option<Period>], says_iso: bool) -> Vec<f64> {
    let weeks = in_their_own_years(weeks);
    let seen: BTreeSet<_> = weeks.iter().flatten().copied().collect();
    let has_53 = |year: i32, weekday: i32| week_start(year, 53, weekday) != week_start(year + 1, 1, weekday);
    let faults = |weekday: i32| {
        let turns = seen.iter().filter(|&&(year, week)| week >= 52 && seen.contains(&(year + 1, 1)));
        let collisions = turns.clone().filter(|&&(year, week)| week == 53 && !has_53(year, weekday));
        let gaps = turns.filter(|&&(year, _)| has_53(year, weekday) && !seen.contains(&(year, 53)));
        (collisions.count(), gaps.count())
    };
    let weekday = if says_iso || faults(MONDAY) < faults(SUNDAY) { MONDAY } else { SUNDAY };

    // A week 53 that the calendar lacks moves the later years on, so that no two weeks fall together.
    let mut starts = BTreeMap::new();
    let mut free_from = i32::MIN;
    for &(year, week) in &seen {
        let start = *starts.entry(year).or_insert_with(|| week_start(year, 1, weekday).unwrap_or(0).max(free_from));
        free_from = start + 7 * week;
    }
    let first_day = |(year, week): (i32, i32)| f64::from(starts[&year] + 7 * (week - 1));
    weeks.iter().map(|week| week.map_or(f64::NAN, first_day)).collect()
}

/// Some tables give the year of a week's date, and so have week 53 of 1993 between week 52 of 1992 and week 1 of 1993.
fn in_their_own_years(weeks: &[Option<Period>]) -> Vec<Option<(i32, i32)>> {
    let written = |index: usize| weeks.get(index).copied().flatten().and_then(|week| Some((week.year?, week.number)));
    let mended = |index: usize| {
        let (year, week) = written(index)?;
        let before = index.checked_sub(1).and_then(written);
        let after = written(index + 1);
        let is_from_last_year = week >= 52
            && after == Some((year, 1))
            && before.is_none_or(|before| before.0 == year - 1 && before.1 >= 51);
        let is_of_next_year = week == 1
            && before.is_some_and(|before| before.0 == year && before.1 >= 52)
            && after.is_none_or(|after| after == (year + 1, 2));
        // In a table of just these two rows, only one of them is to move.
        Some((year - i32::from(is_from_last_year) + i32::from(is_of_next_year && index > 1), week))
    };
    (0..weeks.len()).map(mended).collect()
}

/// Weeks with no year that run 51, 52, 1, 2 become 51, 52, 53, 54. False if they do not turn a year.
pub fn past_the_new_year(weeks: &mut [f64]) -> bool {
    let known = || weeks.iter().copied().filter(|week| !week.is_nan());
    if !known().all(|week| week.fract() == 0.0 && (1.0..=53.0).contains(&week)) {
        return false;
    }
    let Some(first) = known().next() else { return false };
    let last = known().fold(52.0, f64::max);
    let mut pairs = known().zip(known().skip(1)).filter(|(week, next)| week != next);
    let Some(turn) = pairs.clone().position(|(week, next)| week - next > 26.0 && next < first) else { return false };
    let rises_until_then = pairs.by_ref().take(turn).all(|(week, next)| next > week);
    let goes_on_rising = pairs.nth(1).is_none_or(|(week, next)| next > week || next >= first);
    if !(rises_until_then && goes_on_rising) {
        return false;
    }
    weeks.iter_mut().filter(|week| **week < first).for_each(|week| *week += last);
    true
}
