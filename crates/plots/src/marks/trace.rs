//! From any number of points to the few that a screen can show: broken at gaps, clipped, and thinned.

use crate::picture::{along, distance};
use crate::{Point, Rect};

/// How far, in pixels, leaving out points that are nearly in line may move a curve.
const TOLERANCE: f64 = 0.15;

/// The pieces of a curve that lie in a window. A point with a NaN breaks the curve.
pub fn trace(pixels: &mut dyn Iterator<Item = Point>, window: Rect) -> Vec<Vec<Point>> {
    let mut pieces = Vec::new();
    let mut piece = Vec::new();
    let mut end = |piece: &mut Vec<Point>| {
        if !piece.is_empty() {
            pieces.push(thin(piece));
            piece.clear();
        }
    };
    let mut previous = None;
    for point in pixels {
        if point[0].is_nan() || point[1].is_nan() {
            end(&mut piece);
            previous = None;
            continue;
        }
        // Nearly every point continues a piece within the window, and needs no clipping.
        if !piece.is_empty() && window.contains(point) {
            piece.push(point);
            previous = Some(point);
            continue;
        }
        match previous.map(|previous| window.clip_segment(previous, point)) {
            None if window.contains(point) => piece.push(point),
            Some(Some([from, to])) => {
                if piece.is_empty() {
                    piece.push(from);
                }
                piece.push(to);
                if to != point {
                    end(&mut piece);
                }
            }
            _ => end(&mut piece),
        }
        previous = Some(point);
    }
    end(&mut piece);
    pieces
}

pub fn thin(points: &[Point]) -> Vec<Point> {
    straighten(&column_extremes(points))
}

/// Of each stretch within one column of pixels, keeps the first, lowest, highest and last point. This is M4, of
/// Jugel and others (2014), Proc. VLDB 7: unlike sampling, it loses no peak.
fn column_extremes(points: &[Point]) -> Vec<Point> {
    let mut kept = Vec::new();
    for column in points.chunk_by(|a, b| a[0].floor() == b[0].floor()) {
        let (mut top, mut bottom) = (0, 0);
        for (index, point) in column.iter().enumerate() {
            top = if point[1] < column[top][1] { index } else { top };
            bottom = if point[1] > column[bottom][1] { index } else { bottom };
        }
        kept.extend([0, top.min(bottom), top.max(bottom), column.len() - 1].map(|index| column[index]));
    }
    kept.dedup();
    kept
}

/// Drops points while the sum of their distances from the chord, which bounds the error, stays within tolerance.
fn straighten(points: &[Point]) -> Vec<Point> {
    let mut kept: Vec<Point> = Vec::new();
    let mut error = 0.0;
    for &c in points {
        if let [.., a, b] = &mut kept[..] {
            let projection = (b[0] - a[0]) * (c[0] - a[0]) + (b[1] - a[1]) * (c[1] - a[1]);
            error += distance(*b, along(*a, c, (projection / distance(*a, c).powi(2)).clamp(0.0, 1.0)));
            if error <= TOLERANCE {
                *b = c;
                continue;
            }
        }
        error = 0.0;
        kept.push(c);
    }
    kept
}

pub fn length(points: &[Point]) -> f64 {
    points.windows(2).map(|pair| distance(pair[0], pair[1])).sum()
}

/// The point so far along a path, and the path's direction there.
pub fn walk(points: &[Point], mut remaining: f64) -> Option<(Point, Point)> {
    points.windows(2).find_map(|pair| {
        let (a, b, step) = (pair[0], pair[1], distance(pair[0], pair[1]));
        remaining -= step;
        (remaining < 0.0).then(|| (along(b, a, -remaining / step), [b[0] - a[0], b[1] - a[1]]))
    })
}
