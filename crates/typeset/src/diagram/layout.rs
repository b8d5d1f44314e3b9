//! Gives every box, arrow and label a place. Nothing can overlap, because each has room set aside for it: labels of
//! horizontal arrows stand in the gaps between columns, arcs rise only over boxes, and each stub has its own slot.

use super::arrows::{box_symbol, has_box};
use super::{Area, Arrow, Point};
use crate::math::inline::Inline;
use limiar_core::Model;

pub const STATE_TYPE: f64 = 20.0;
pub const LABEL_TYPE: f64 = 15.0;
const BOX: Point = [56.0, 44.0];
const LABEL_HEIGHT: f64 = 20.0;
const STUB: f64 = 32.0;
const LANE: f64 = 34.0;
const SHORTEST_ARROW: f64 = 64.0;
/// Around the whole and between rows: room for the links.
const MARGIN: f64 = 32.0;
const ROW_GAP: f64 = 52.0;

#[derive(Clone, Default)]
pub struct Placed {
    pub path: Vec<Point>,
    pub label: Area,
}

pub struct Layout {
    /// By state.
    pub boxes: Vec<(Area, Inline)>,
    /// By arrow.
    pub arrows: Vec<Placed>,
    pub size: Point,
}

/// The arrows of one row, by how they are drawn. Numbers are indices of arrows.
struct Plan {
    /// By gap; gap `k` lies before column `k`.
    straight: Vec<Option<usize>>,
    /// By column.
    above: Vec<Vec<usize>>,
    below: Vec<Vec<usize>>,
    arcs: Vec<Arc>,
}

struct Arc {
    arrow: usize,
    /// The columns that it leaves and enters.
    ends: [usize; 2],
    lane: usize,
}

impl Arc {
    fn label_gap(&self) -> usize {
        (self.ends[0] + self.ends[1]).div_ceil(2)
    }
}

impl Plan {
    fn new(row: &[usize], arrows: &[Arrow]) -> Self {
        let (count, mut arcs, mut births) = (row.len(), Vec::new(), Vec::new());
        let (mut straight, mut below) = (vec![None; count + 1], vec![Vec::new(); count]);
        let column = |state: Option<usize>| row.iter().position(|&member| Some(member) == state);
        for (arrow, Arrow { from, to, .. }) in arrows.iter().enumerate() {
            match (column(*from), column(*to)) {
                (Some(from), Some(to)) if to == from + 1 && straight[to].is_none() => straight[to] = Some(arrow),
                (Some(from), Some(to)) => arcs.push(Arc { arrow, ends: [from, to], lane: 0 }),
                (None, Some(0)) if straight[0].is_none() => straight[0] = Some(arrow),
                (None, Some(to)) => births.push((to, arrow)),
                (Some(_), None) if count == 1 && straight[1].is_none() => straight[1] = Some(arrow),
                (Some(from), None) => below[from].push(arrow),
                (None, None) => {}
            }
        }
        // Short arcs go first, and each later one clears all those under it.
        arcs.sort_by_key(|arc| arc.ends[0].abs_diff(arc.ends[1]));
        let mut skyline = vec![0; count];
        for arc in &mut arcs {
            let spanned = &mut skyline[arc.ends[0].min(arc.ends[1])..arc.ends[0].max(arc.ends[1])];
            arc.lane = spanned.iter().max().map_or(1, |lane| lane + 1);
            spanned.fill(arc.lane);
        }
        let mut above = vec![Vec::new(); count];
        for (to, arrow) in births {
            if arcs.is_empty() { above[to].push(arrow) } else { below[to].insert(0, arrow) }
        }
        Self { straight, above, below, arcs }
    }
}

impl Layout {
    pub fn new(model: &Model, arrows: &[Arrow], rows: &[Vec<usize>]) -> Self {
        let boxes = (0..model.states.len()).map(|state| {
            let symbol = if has_box(model, state) {
                Inline::new(&box_symbol(model, state)).within(8.0)
            } else {
                Inline::default()
            };
            (Area { centre: [0.0; 2], size: [BOX[0].max(symbol.width() * STATE_TYPE + 20.0), BOX[1]] }, symbol)
        });
        let placed = arrows.iter().map(|arrow| {
            let size = [arrow.label.width() * LABEL_TYPE, LABEL_HEIGHT];
            Placed { path: Vec::new(), label: Area { centre: [0.0; 2], size } }
        });
        let mut layout = Self { boxes: boxes.collect(), arrows: placed.collect(), size: [0.0; 2] };
        let plans: Vec<_> = rows.iter().map(|row| Plan::new(row, arrows)).collect();
        let columns = layout.columns(rows, &plans);
        let stubs_height =
            |stubs: &[Vec<usize>]| if stubs.concat().is_empty() { 0.0 } else { STUB + LABEL_HEIGHT + 4.0 };
        let mut y = MARGIN;
        for (row, plan) in rows.iter().zip(&plans) {
            let arcs_height = plan.arcs.iter().map(|arc| arc.lane as f64 * LANE + LABEL_HEIGHT).fold(0.0, f64::max);
            y += arcs_height + stubs_height(&plan.above) + BOX[1] / 2.0;
            for (&state, [left, right]) in row.iter().zip(&columns) {
                layout.boxes[state].0.centre = [left.midpoint(*right), y];
            }
            layout.place_row(row, plan, &columns, arrows);
            y += BOX[1] / 2.0 + stubs_height(&plan.below) + ROW_GAP;
        }
        let areas = layout.arrows.iter().map(|placed| placed.label).chain(layout.boxes.iter().map(|(area, _)| *area));
        layout.size = [areas.map(|area| area.corners(2.0 * MARGIN)[1][0]).fold(0.0, f64::max), y];
        layout
    }

    fn slot(&self, arrow: usize) -> f64 {
        self.arrows[arrow].label.size[0].max(20.0) + 14.0
    }

    fn straight_length(&self, arrow: usize) -> f64 {
        SHORTEST_ARROW.max(self.slot(arrow) + 14.0)
    }

    /// The left and right of each column's boxes. All rows share them.
    fn columns(&self, rows: &[Vec<usize>], plans: &[Plan]) -> Vec<[f64; 2]> {
        let count = rows.iter().map(Vec::len).max().unwrap_or(0);
        let (mut widths, mut stubs, mut gaps) = (vec![0.0; count], vec![0.0; count], vec![0.0; count + 1]);
        let widen = |room: &mut f64, needed: f64| *room = room.max(needed);
        for (row, plan) in rows.iter().zip(plans) {
            for (column, &state) in row.iter().enumerate() {
                widen(&mut widths[column], self.boxes[state].0.size[0]);
                for side in [&plan.above[column], &plan.below[column]] {
                    widen(&mut stubs[column], side.iter().map(|&arrow| self.slot(arrow)).sum());
                }
            }
            // A lone box's way out may run on into the empty columns after it.
            let straight =
                plan.straight[..row.len()].iter().enumerate().filter_map(|(gap, arrow)| Some((gap, (*arrow)?)));
            for (gap, arrow) in straight.chain(plan.arcs.iter().map(|arc| (arc.label_gap(), arc.arrow))) {
                widen(&mut gaps[gap], self.straight_length(arrow));
            }
        }
        let (mut x, mut overhang_before) = (MARGIN, 0.0);
        let place = |column: usize| {
            let overhang = ((stubs[column] - widths[column]) / 2.0).max(0.0);
            x += gaps[column].max(overhang_before + overhang + 32.0) + widths[column];
            overhang_before = overhang;
            [x - widths[column], x]
        };
        (0..count).map(place).collect()
    }

    /// Rows are placed from the top, and a box that has no place yet is at the origin.
    fn is_placed_above(&self, state: usize, y: f64) -> bool {
        (MARGIN..y).contains(&self.boxes[state].0.centre[1])
    }

    fn place(&mut self, arrow: usize, path: Vec<Point>, label: Point) {
        self.arrows[arrow].path = path;
        self.arrows[arrow].label.centre = label;
    }

    fn place_row(&mut self, row: &[usize], plan: &Plan, columns: &[[f64; 2]], arrows: &[Arrow]) {
        let boxes: Vec<_> = row.iter().map(|&state| self.boxes[state].0).collect();
        let (y, lift) = (boxes[0].centre[1], LABEL_HEIGHT / 2.0 + 4.0);
        for (gap, arrow) in plan.straight.iter().enumerate() {
            let Some(arrow) = *arrow else { continue };
            let from = gap.checked_sub(1).map(|column| boxes[column].corners(0.0)[1][0]);
            let (to, length) = (boxes.get(gap).map(|area| area.corners(0.0)[0][0]), self.straight_length(arrow));
            let from = from.unwrap_or_else(|| to.unwrap_or_default() - length);
            let to = to.unwrap_or(from + length);
            // The label leaves free the side that most links come from, unless arcs bar that side anyway.
            let drivers = &arrows[arrow].drivers;
            let from_above = drivers.iter().filter(|&&state| self.is_placed_above(state, y)).count();
            let is_under_arc = plan.arcs.iter().any(|arc| (arc.ends[0] < gap) != (arc.ends[1] < gap));
            let label_y = if 2 * from_above > drivers.len() && !is_under_arc { y + lift - 2.0 } else { y - lift };
            self.place(arrow, vec![[from, y], [to, y]], [from.midpoint(to) - 2.0, label_y]);
        }
        for (column, area) in boxes.iter().enumerate() {
            for (stubs, down) in [(&plan.above[column], -1.0), (&plan.below[column], 1.0)] {
                let mut x = area.centre[0] - stubs.iter().map(|&arrow| self.slot(arrow)).sum::<f64>() / 2.0;
                for (index, &arrow) in stubs.iter().enumerate() {
                    let (middle, edge) = (x + self.slot(arrow) / 2.0, y + down * BOX[1] / 2.0);
                    let (inner, outer) = ([port(area, index, stubs.len()), edge], [middle, edge + down * STUB]);
                    let path = if arrows[arrow].from.is_some() { vec![inner, outer] } else { vec![outer, inner] };
                    self.place(arrow, path, [middle, outer[1] + down * (lift - 2.0)]);
                    x += self.slot(arrow);
                }
            }
        }
        // Along a box's top, higher arcs leave nearer the middle, so that nested ones do not cross.
        let mut legs = vec![Vec::new(); row.len()];
        for arc in &plan.arcs {
            for [here, there] in [arc.ends, [arc.ends[1], arc.ends[0]]] {
                legs[here].push((if there < here { arc.lane } else { usize::MAX - arc.lane }, arc.arrow));
            }
        }
        legs.iter_mut().for_each(|legs| legs.sort_unstable());
        for arc in &plan.arcs {
            let [from, to] = arc.ends.map(|column| {
                let index = legs[column].iter().position(|leg| leg.1 == arc.arrow).unwrap_or_default();
                port(&boxes[column], index, legs[column].len())
            });
            let (top, gap) = (y - BOX[1] / 2.0, arc.label_gap());
            let high = top - arc.lane as f64 * LANE;
            let label = [columns[gap - 1][1].midpoint(columns[gap][0]), high - lift];
            self.place(arc.arrow, vec![[from, top], [from, high], [to, high], [to, top]], label);
        }
    }
}

/// Spreads the arrows that meet one side of a box evenly along it.
fn port(area: &Area, index: usize, count: usize) -> f64 {
    area.centre[0] + (area.size[0] - 10.0) * ((index as f64 + 0.5) / count as f64 - 0.5)
}
