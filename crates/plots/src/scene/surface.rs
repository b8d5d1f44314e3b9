//! A grid as a sheet of coloured facets, drawn from far to near (the painter's algorithm). For heights over a
//! regular grid in parallel projection, going along each axis towards the eye is a correct order, with no sorting.

use super::view::{Camera, Place};
use crate::picture::{along, distance};
use crate::{Color, Grid, Picture, Point, Stroke};

/// Facets to a side. A finer grid is thinned to this, so that turning stays smooth on a phone.
const MOST_FACETS: usize = 50;
/// About so many mesh lines cross each side.
const MESH_LINES: usize = 12;

pub fn draw(
    picture: &mut Picture,
    grid: &Grid,
    place: &dyn Fn([f64; 3]) -> Place,
    camera: &Camera,
    color: &dyn Fn(f64) -> Color,
) {
    let columns = far_to_near(grid.x.nodes(grid.columns()).collect(), camera.away[0]);
    let rows = far_to_near(grid.y.nodes(grid.rows()).collect(), camera.away[1]);
    let [column_stride, row_stride] = [&columns, &rows].map(|nodes| nodes.len().saturating_sub(1).div_ceil(MESH_LINES));
    let mesh = Stroke::solid(Color::hex(0x000000).with_alpha(0.25), 0.75);
    for (j, row) in rows.windows(2).enumerate() {
        for (i, column) in columns.windows(2).enumerate() {
            let corners = [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(across, down)| {
                let ((i, x), (j, y)) = (column[across], row[down]);
                [x, y, grid.node(i, j)]
            });
            let mean = corners.iter().map(|corner| corner[2] / 4.0).sum();
            let places = corners.map(place);
            let is_on_floor = |&[x, y, z]: &Place| super::is_inside([x, y, 0.0]) && !z.is_nan();
            if !places.iter().all(is_on_floor) {
                continue;
            }
            let outline = places.map(|[x, y, z]| camera.project([x, y, z.clamp(0.0, 1.0)]));
            picture.fill(overlapping(outline), color(mean));
            let edges = match (i % column_stride == 0, j % row_stride == 0) {
                (true, true) => vec![outline[3], outline[0], outline[1]],
                (true, false) => vec![outline[3], outline[0]],
                (false, true) => vec![outline[0], outline[1]],
                (false, false) => continue,
            };
            picture.stroke(edges, mesh);
        }
    }
}

/// The nodes to draw along one axis, as (index, value), always with both ends.
fn far_to_near(values: Vec<f64>, away: f64) -> Vec<(usize, f64)> {
    let Some(last) = values.len().checked_sub(1) else { return Vec::new() };
    let indices = (0..last).step_by(last.div_ceil(MOST_FACETS).max(1)).chain([last]);
    let mut nodes: Vec<_> = indices.map(|index| (index, values[index])).collect();
    if away > 0.0 {
        nodes.reverse();
    }
    nodes
}

/// Stretches a facet under its nearer neighbours, or antialiasing would let the background show between them.
fn overlapping([far, a, near, b]: [Point; 4]) -> Vec<Point> {
    let beyond = |from: Point, to: Point| along(from, to, 1.0 + (1.5 / distance(from, to)).min(0.4));
    vec![far, beyond(far, a), beyond(b, near), beyond(a, near), beyond(far, b)]
}
