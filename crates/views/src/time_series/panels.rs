//! Which series are drawn, and which of them can share an axis.

use limiar_core::{Model, Quantity, Solution, sort_few};

const MOST_PANELS: usize = 4;
const MOST_DEFAULT_SERIES: usize = 12;
const MOST_GROUPS_DRAWN: usize = 8;
/// A series this many times smaller than its neighbour would lie flat on their common axis.
const TOO_SMALL: f64 = 60.0;

/// The series that are on when a model opens: a curve for each group if there are few, and otherwise the totals.
pub fn default_series(model: &Model) -> Vec<Quantity> {
    let has_totals = model.states.len() > MOST_GROUPS_DRAWN;
    let is_total = |quantity| model.structure.families.iter().any(|family| family.total == Some(quantity));
    let is_on = |&quantity: &Quantity| {
        !model.variable(quantity).attributes.hide
            && if has_totals { model.whole_of(quantity) == quantity } else { !is_total(quantity) }
    };
    model.series().into_iter().filter(is_on).take(MOST_DEFAULT_SERIES).collect()
}

/// Groups series by unit and then, unless the axis is logarithmic, by their size in `typical`. Pass a run that does
/// not follow the sliders, so that the panels stay put during a drag.
pub fn panels(typical: &Solution, series: &[Quantity], log: bool) -> Vec<Vec<Quantity>> {
    panels_until(typical, typical.end, series, log)
}

pub fn panels_until(typical: &Solution, until: f64, series: &[Quantity], log: bool) -> Vec<Vec<Quantity>> {
    let model = typical.instance().model();
    let trace = typical.trace(series, 0.0, until, 50);
    let peaks: Vec<_> =
        trace.values.iter().map(|values| values.iter().fold(0.0_f64, |peak, value| peak.max(value.abs()))).collect();
    let unit = |index: usize| &model.variable(series[index]).attributes.unit;

    // A family's groups stay together. Where they were asked for in place of a total, they get a panel to themselves.
    let wholes: Vec<_> = series.iter().map(|&it| Some(model.whole_of(it)).filter(|&whole| whole != it)).collect();
    let apart = |index: usize| wholes[index].filter(|_| model.states.len() > MOST_GROUPS_DRAWN);
    let size = |index: usize| {
        let kin = (0..series.len())
            .filter(|&other| other == index || (wholes[index].is_some() && wholes[other] == wholes[index]));
        kin.map(|other| peaks[other]).fold(0.0, f64::max)
    };

    let mut by_size: Vec<_> = (0..series.len()).map(|index| (index, size(index))).collect();
    sort_few(&mut by_size, |a, b| a.1 > b.1);
    let mut groups: Vec<(f64, Vec<usize>)> = Vec::new();
    for (index, size) in by_size {
        let fits = |(largest, members): &(f64, Vec<usize>)| {
            unit(members[0]) == unit(index)
                && apart(members[0]) == apart(index)
                && (log || size == 0.0 || size * TOO_SMALL >= *largest)
        };
        match groups.iter().position(fits).or((groups.len() == MOST_PANELS).then_some(MOST_PANELS - 1)) {
            Some(group) => groups[group].1.push(index),
            None => groups.push((size, vec![index])),
        }
    }
    let mut groups: Vec<_> = groups.into_iter().map(|(_, members)| members).collect();
    groups.iter_mut().for_each(|members| sort_few(members, usize::lt));
    sort_few(&mut groups, |a, b| a[0] < b[0]);
    groups.into_iter().map(|members| members.into_iter().map(|index| series[index]).collect()).collect()
}

#[cfg(test)]
mod tests {
    use limiar_core::Options;
    use limiar_core::Quantity::State;

    use super::*;

    #[test]
    fn series_part_by_unit_and_by_size() {
        let text = "state a = 1000\nstate b = 1\nstate c = 500\nstate d = 900 unit \"flies\"\nstate e = 0";
        let model = Model::parse(text).unwrap();
        let run = model.defaults().simulate(&Options::default()).unwrap();
        let grouped = |log| panels(&run, &model.series(), log);
        assert_eq!(grouped(false), [vec![State(0), State(2), State(4)], vec![State(1)], vec![State(3)]]);
        assert_eq!(grouped(true), [vec![State(0), State(1), State(2), State(4)], vec![State(3)]]);
    }
}
