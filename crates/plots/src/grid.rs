//! A function of two variables, sampled: the data of contours, vector fields, heat maps and surfaces.

use crate::picture::along;
use crate::{Point, Scale};

/// Values at nodes that are evenly spaced along two scales, ends included.
#[derive(Clone, Debug, PartialEq)]
pub struct Grid {
    pub x: Scale,
    pub y: Scale,
    columns: usize,
    values: Vec<f64>,
}

impl Grid {
    /// `values` go row by row from the lowest y, with x rising within a row. An unfinished last row is left out.
    pub fn new(x: Scale, y: Scale, columns: usize, mut values: Vec<f64>) -> Self {
        values.truncate(values.len().checked_div(columns).unwrap_or(0) * columns);
        Self { x, y, columns: columns.clamp(1, values.len().max(1)), values }
    }

    /// One grid for each of the function's results: two for a planar system's rates.
    pub fn sample<const N: usize>(
        x: Scale,
        y: Scale,
        [columns, rows]: [usize; 2],
        mut function: impl FnMut(f64, f64) -> [f64; N],
    ) -> [Self; N] {
        let nodes = y.nodes(rows).flat_map(|y| x.nodes(columns).map(move |x| (x, y)));
        let results: Vec<_> = nodes.map(|(x, y)| function(x, y)).collect();
        std::array::from_fn(|k| Self::new(x, y, columns, results.iter().map(|result| result[k]).collect()))
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    pub fn rows(&self) -> usize {
        self.values.len() / self.columns
    }

    pub fn values(&self) -> &[f64] {
        &self.values
    }

    pub(crate) fn node(&self, column: usize, row: usize) -> f64 {
        self.values[row * self.columns + column]
    }

    /// A point as a column and a row, with their fractions. Nothing if it is off the grid.
    fn locate(&self, [x, y]: Point) -> Option<Point> {
        let index = |share: f64, count: usize| {
            (count > 0 && (-1e-9..=1.0 + 1e-9).contains(&share)).then(|| share.clamp(0.0, 1.0) * (count - 1) as f64)
        };
        Some([index(self.x.share(x), self.columns)?, index(self.y.share(y), self.rows())?])
    }

    /// The value at the node nearest to a point, which is the one a heat map shows there. NaN off the grid.
    pub fn nearest(&self, point: Point) -> f64 {
        self.locate(point).map_or(f64::NAN, |[i, j]| self.node(i.round() as usize, j.round() as usize))
    }

    /// Bilinear interpolation. NaN off the grid.
    pub fn interpolate(&self, point: Point) -> f64 {
        let Some([i, j]) = self.locate(point) else { return f64::NAN };
        let in_row = |row: f64| {
            let [left, right] = [i.floor(), i.ceil()].map(|column| self.node(column as usize, row as usize));
            left + (right - left) * i.fract()
        };
        in_row(j.floor()) * (1.0 - j.fract()) + in_row(j.ceil()) * j.fract()
    }

    /// The curves along which the values equal a level, in data coordinates. By marching squares, the planar case
    /// of Lorensen and Cline (1987), which needs no derivatives; a saddle cell is decided by its mean.
    pub fn contours(&self, level: f64) -> Vec<Vec<Point>> {
        // An edge is numbered by its lower node: twice its index if it runs along x, and one more if along y.
        let mut next = vec![NONE; 2 * self.values.len()];
        let mut has_previous = vec![false; next.len()];
        let all_heights: Vec<f64> = (0..self.values.len()).map(|node| self.height(node, level)).collect();
        for row in 1..self.rows() {
            for cell in (row - 1) * self.columns..row * self.columns - 1 {
                let above = cell + self.columns;
                let heights = [all_heights[cell], all_heights[cell + 1], all_heights[above + 1], all_heights[above]];
                let sides = [heights[0] > 0.0, heights[1] > 0.0, heights[2] > 0.0, heights[3] > 0.0];
                if matches!(sides, [true, true, true, true] | [false, false, false, false])
                    || heights.iter().any(|height| !height.is_finite())
                {
                    continue;
                }
                let edges = [2 * cell, 2 * cell + 3, 2 * above, 2 * cell + 1];
                let is_high = |corner: usize| sides[corner % 4];
                let turns = if heights.iter().sum::<f64>() > 0.0 { [1, 2, 3] } else { [3, 2, 1] };
                for from in (0..4).filter(|&k| is_high(k) && !is_high(k + 1)) {
                    let to = turns.map(|turn| from + turn).into_iter().find(|&k| !is_high(k) && is_high(k + 1));
                    let to = edges[to.unwrap_or(from) % 4];
                    (next[edges[from]], has_previous[to]) = (to, true);
                }
            }
        }
        // Open curves are followed from their starts; what is left are loops.
        let mut curves = Vec::new();
        for start in (0..next.len()).filter(|&edge| !has_previous[edge]).chain(0..next.len()) {
            if next[start] != NONE {
                let follow = |&edge: &usize| Some(std::mem::replace(&mut next[edge], NONE)).filter(|&to| to != NONE);
                let edges = std::iter::successors(Some(start), follow);
                curves.push(edges.map(|edge| self.crossing(edge, level)).collect());
            }
        }
        curves
    }

    /// How far a node is above the level. A border node exactly on it is put on the other side from its inner
    /// neighbour, so that a nullcline along an axis, such as I = 0, is found whatever the sign beside it.
    fn height(&self, node: usize, level: f64) -> f64 {
        let height = self.values[node] - level;
        if height != 0.0 || self.columns < 3 || self.rows() < 3 {
            return height;
        }
        let (column, row) = (node % self.columns, node / self.columns);
        let inner = self.node(column.clamp(1, self.columns - 2), row.clamp(1, self.rows() - 2));
        if inner < level { f64::MIN_POSITIVE } else { 0.0 }
    }

    fn crossing(&self, edge: usize, level: f64) -> Point {
        let ends = [edge / 2, edge / 2 + if edge.is_multiple_of(2) { 1 } else { self.columns }];
        let [from, to] = ends.map(|node| self.height(node, level));
        let [a, b] = ends.map(|node| [(node % self.columns) as f64, (node / self.columns) as f64]);
        let [i, j] = along(a, b, from / (from - to));
        [self.x.value(i / (self.columns - 1) as f64), self.y.value(j / (self.rows() - 1) as f64)]
    }
}

const NONE: usize = usize::MAX;
