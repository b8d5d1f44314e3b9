//! One row for each set of states that flows connect, in the order that reads best from left to right.

/// `ends` are the flows between two states, in the order written.
pub fn rows(is_susceptible: &[bool], ends: &[(usize, usize)]) -> Vec<Vec<usize>> {
    let state_count = is_susceptible.len();
    // Each state is tagged with the first state of its set.
    let mut tags: Vec<_> = (0..state_count).collect();
    for &(from, to) in ends {
        let (kept, merged) = (tags[from].min(tags[to]), tags[from].max(tags[to]));
        tags.iter_mut().filter(|tag| **tag == merged).for_each(|tag| *tag = kept);
    }
    let members = |first| (0..state_count).filter(|&state| tags[state] == first).collect::<Vec<_>>();
    let sets = (0..state_count).map(members).filter(|set| !set.is_empty());
    sets.map(|set| ordered(set, is_susceptible, ends)).collect()
}

/// The order of declaration, unless following the flows gives shorter and fewer arcs. A cycle is best
/// opened at a susceptible state.
fn ordered(declared: Vec<usize>, is_susceptible: &[bool], all_ends: &[(usize, usize)]) -> Vec<usize> {
    let ends: Vec<_> = all_ends.iter().copied().filter(|(from, _)| declared.contains(from)).collect();
    let cost = |order: &Vec<usize>| -> usize {
        let place = |state| order.iter().position(|&other| other == state).unwrap_or_default();
        let places = ends.iter().map(|&(from, to)| (place(from), place(to)));
        let arcs =
            places.map(|(from, to)| if to == from + 1 { 0 } else { 3 + from.abs_diff(to) + usize::from(to < from) });
        arcs.sum::<usize>() + if is_susceptible[order[0]] { 0 } else { 4 }
    };
    let susceptible_first: (Vec<_>, Vec<_>) = declared.iter().partition(|&&state| is_susceptible[state]);
    let followed = followed(&[susceptible_first.0, susceptible_first.1].concat(), &ends);
    if cost(&followed) < cost(&declared) { followed } else { declared }
}

/// Starts where nothing flows in, if there is such a state, and takes each state's first flow to a new one.
fn followed(declared: &[usize], ends: &[(usize, usize)]) -> Vec<usize> {
    let mut order: Vec<usize> = Vec::new();
    let mut is_placed = vec![false; declared.iter().max().map_or(0, |last| last + 1)];
    while order.len() < declared.len() {
        let onward = |&last: &usize| ends.iter().find(|&&(from, to)| from == last && !is_placed[to]).map(|end| end.1);
        let mut waiting = declared.iter().copied().filter(|&state| !is_placed[state]);
        let source = || waiting.clone().find(|&state| ends.iter().all(|&(from, to)| to != state || is_placed[from]));
        let Some(next) = order.last().and_then(onward).or_else(source).or_else(|| waiting.next()) else { break };
        is_placed[next] = true;
        order.push(next);
    }
    order
}
