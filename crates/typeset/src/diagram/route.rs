//! Finds a way for each dashed link, from a box to the arrow that it drives, around boxes and labels.
//!
//! This is Lee's maze router (1961, IRE Trans. Electron. Comput. 10) with Dijkstra's search, so that bends and
//! crossings can have a price. It assumes nothing about the layout, which is why it suits any model.

use super::layout::Layout;
use super::{Area, Arrow, Point};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

const CELL: f64 = 8.0;
/// Past these the links would be a tangle, and slow to find, so none is drawn. Tooltips still name them.
const MOST_LINKS: usize = 24;
const MOST_CELLS: f64 = 40_000.0;

const BEND: u32 = 9;
const CROSSING: u32 = 12;
const BESIDE: u32 = 4;
const ALONG: u32 = 40;

pub struct Link {
    pub arrow: usize,
    pub path: Vec<Point>,
    /// It starts on an earlier link from the same box.
    pub is_branch: bool,
}

#[derive(Clone, Copy, Default)]
struct Cell {
    is_blocked: bool,
    /// The state whose box covers it.
    state: Option<usize>,
    /// The extra cost of entering it horizontally and vertically.
    toll: [u32; 2],
}

struct Maze {
    cells: Vec<Cell>,
    columns: usize,
}

pub fn links(arrows: &[Arrow], layout: &Layout) -> Vec<Link> {
    let [columns, rows] = layout.size.map(|side| (side / CELL).ceil() + 1.0);
    let count: usize = arrows.iter().map(|arrow| arrow.drivers.len()).sum();
    if count == 0 || count > MOST_LINKS || columns * rows > MOST_CELLS {
        return Vec::new();
    }
    let mut maze = Maze { cells: vec![Cell::default(); (columns * rows) as usize], columns: columns as usize };
    for (state, (area, _)) in layout.boxes.iter().enumerate() {
        maze.covered(*area, 11.0).into_iter().for_each(|cell| maze.cells[cell].state = Some(state));
    }
    for placed in &layout.arrows {
        let head = Area { centre: placed.path[placed.path.len() - 1], size: [18.0; 2] };
        let blocked = [maze.covered(placed.label, 4.0), maze.covered(head, 3.0)];
        blocked.concat().into_iter().for_each(|cell| maze.cells[cell].is_blocked = true);
        maze.occupy(&placed.path);
    }

    let mut wanted: Vec<_> =
        (0..arrows.len()).flat_map(|k| arrows[k].drivers.iter().map(move |&state| (k, state))).collect();
    // Near ones first, so that far ones go around them.
    wanted.sort_by_key(|&(k, state)| (layout.arrows[k].path[0][1] - layout.boxes[state].0.centre[1]).abs() as u32);
    let (mut links, mut trunks) = (Vec::new(), vec![Vec::new(); layout.boxes.len()]);
    for (arrow, state) in wanted {
        let area = layout.boxes[state].0;
        let off_centre = |cell| (0..2).map(|k| (maze.point(cell)[k] - area.centre[k]).abs() / CELL).sum::<f64>() as u32;
        let inside = maze.covered(area, -11.0).into_iter().map(|cell| (cell, 2 * off_centre(cell)));
        let starts: Vec<_> = inside.chain(trunks[state].iter().map(|&cell| (cell, BEND))).collect();
        let Some((cells, end)) = maze.search(state, &starts, &maze.approaches(&layout.arrows[arrow].path)) else {
            continue;
        };
        let path = corners(cells.iter().map(|&cell| maze.point(cell)).chain([end]));
        maze.occupy(&path);
        // Later links may branch off its straight stretches.
        let straight = cells.windows(5).filter(|run| run[0].abs_diff(run[4]) == 4 * run[0].abs_diff(run[1]));
        trunks[state].extend(straight.map(|run| run[2]).filter(|&cell| maze.cells[cell].state.is_none()));
        links.push(Link { arrow, path, is_branch: maze.cells[cells[0]].state.is_none() });
    }
    links
}

/// A cell from which a link may go straight to its arrow.
struct Approach {
    cell: usize,
    axis: usize,
    end: Point,
    cost: u32,
}

impl Maze {
    fn cell(&self, [x, y]: Point) -> usize {
        ((y / CELL).round() as usize * self.columns + (x / CELL).round() as usize).min(self.cells.len() - 1)
    }

    fn point(&self, cell: usize) -> Point {
        [(cell % self.columns) as f64 * CELL, (cell / self.columns) as f64 * CELL]
    }

    fn covered(&self, area: Area, margin: f64) -> Vec<usize> {
        let [low, high] = area.corners(margin);
        let [xs, ys] = [0, 1].map(|k| (low[k] / CELL).ceil() as usize..=(high[k] / CELL).floor() as usize);
        ys.flat_map(|y| xs.clone().map(move |x| y * self.columns + x)).filter(|&cell| cell < self.cells.len()).collect()
    }

    fn occupy(&mut self, path: &[Point]) {
        for pair in path.windows(2) {
            let delta = [0, 1].map(|k| pair[1][k] - pair[0][k]);
            let axis = usize::from(delta[1].abs() > delta[0].abs());
            let steps = (2.0 * delta[axis].abs() / CELL).ceil().max(1.0);
            for step in 0..=steps as usize {
                let point = [0, 1].map(|k| pair[0][k] + delta[k] * step as f64 / steps);
                self.raise(self.cell(point), 1 - axis, CROSSING);
                for (aside, toll) in [(-CELL, BESIDE), (0.0, ALONG), (CELL, BESIDE)] {
                    let mut near = point;
                    near[1 - axis] += aside;
                    self.raise(self.cell(near), axis, toll);
                }
            }
        }
    }

    fn raise(&mut self, cell: usize, axis: usize, toll: u32) {
        self.cells[cell].toll[axis] = self.cells[cell].toll[axis].max(toll);
    }

    /// On both sides of the middle of an arrow's main stretch.
    fn approaches(&self, path: &[Point]) -> Vec<Approach> {
        let (a, b) = (path[path.len() / 2 - 1], path[path.len() / 2]);
        let (axis, shifts) = if a[1] == b[1] { (1, -2..=2) } else { (0, 0..=0) };
        let mut approaches = Vec::new();
        for shift in shifts {
            for side in [-1.0, 1.0] {
                let mut end = [a[0].midpoint(b[0]) + f64::from(shift) * CELL, a[1].midpoint(b[1])];
                let mut start = end;
                start[axis] += side * 2.5 * CELL;
                let cell = self.cell(start);
                (end[axis], end[1 - axis]) = (end[axis] + side * 3.0, self.point(cell)[1 - axis]);
                let cost = 3 * i32::unsigned_abs(shift) + 3 * self.cells[cell].toll[axis];
                approaches.push(Approach { cell, axis, end, cost });
            }
        }
        approaches
    }

    /// A node is twice a cell's index, plus the axis along which it was entered.
    fn search(&self, state: usize, starts: &[(usize, u32)], goals: &[Approach]) -> Option<(Vec<usize>, Point)> {
        let mut reached: Vec<Option<(u32, usize)>> = vec![None; 2 * self.cells.len()];
        let seeds = starts.iter().flat_map(|&(cell, cost)| [2 * cell, 2 * cell + 1].map(|node| (cost, node, node)));
        let mut queue: BinaryHeap<_> = seeds.map(Reverse).collect();
        let mut best: Option<(u32, usize, Point)> = None;
        while let Some(Reverse((cost, node, previous))) = queue.pop() {
            if best.is_some_and(|best| best.0 <= cost) {
                break;
            } else if reached[node].is_some() {
                continue;
            }
            reached[node] = Some((cost, previous));
            let cell = node / 2;
            // A link leaves its box square on, and only then turns.
            let turn = if self.cells[cell].state.is_some() { ALONG } else { BEND };
            let bend = |axis| if node % 2 == axis { 0 } else { turn };
            for goal in goals.iter().filter(|goal| goal.cell == cell) {
                let total = cost + goal.cost + bend(goal.axis);
                best = best.filter(|best| best.0 <= total).or(Some((total, node, goal.end)));
            }
            for (axis, stride) in [1, self.columns].into_iter().enumerate() {
                for next in [cell.wrapping_sub(stride), cell + stride] {
                    let is_open = |to: &&Cell| !to.is_blocked && to.state.is_none_or(|owner| owner == state);
                    if let Some(to) = self.cells.get(next).filter(is_open).filter(|_| next % self.columns != 0) {
                        queue.push(Reverse((cost + 1 + to.toll[axis] + bend(axis), 2 * next + axis, node)));
                    }
                }
            }
        }
        let (_, last, end) = best?;
        let back = |&node: &usize| reached[node].map(|(_, previous)| previous).filter(|&previous| previous != node);
        let mut cells: Vec<_> = std::iter::successors(Some(last), back).map(|node| node / 2).collect();
        cells.reverse();
        Some((cells, end))
    }
}

fn corners(points: impl Iterator<Item = Point>) -> Vec<Point> {
    let mut corners: Vec<Point> = Vec::new();
    for point in points {
        match &mut corners[..] {
            [.., a, b] if (0..2).any(|k| a[k] == b[k] && b[k] == point[k]) => *b = point,
            _ => corners.push(point),
        }
    }
    corners
}
