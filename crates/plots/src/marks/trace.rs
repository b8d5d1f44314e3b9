//! From any number of points to the few that a screen can show: broken at gaps, clipped, and thinned.

use crate::picture::{along, distance};
use crate::{Point, Rect};

/// How far, in pixels, leaving out points that are nearly in line may move a curve.
const TOLERANCE: f64 = 0.15;

/// The pieces of a curve that lie in a window. A point with a NaN breaks the curve.
pub fn trace(pixels: &mut dyn Iterator<Item = Point>, window: Rect) -> Vec<Vec<Point>> {
    let mut pieces = Vec::new();
    let mut piece = Vec::with_capacity(pixels.size_hint().0);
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

fn thin(points: &[Point]) -> Vec<Point> {
    straighten(&column_extremes(points))
}

/// Of each stretch within one column of pixels, keeps the first, lowest, highest and last point. This is M4, of
/// Jugel and others (2014), Proc. VLDB 7: unlike sampling, it loses no peak.
fn column_extremes(points: &[Point]) -> Vec<Point> {
    let (mut kept, mut first) = (Vec::with_capacity(points.len().min(4096)), 0);
    while let Some(&[x, y]) = points.get(first) {
        let (column, mut last) = (x.floor(), first);
        let (mut top, mut bottom) = ((first, y), (first, y));
        while let Some(&[_, y]) = points.get(last + 1).filter(|next| next[0].floor() == column) {
            last += 1;
            top = if y < top.1 { (last, y) } else { top };
            bottom = if y > bottom.1 { (last, y) } else { bottom };
        }
        for index in [first, top.0.min(bottom.0), top.0.max(bottom.0), last] {
            let [x, y] = points[index];
            if kept.last().is_none_or(|known: &Point| known[0] != x || known[1] != y) {
                kept.push([x, y]);
            }
        }
        first = last + 1;
    }
    kept
}

/// Drops points while the sum of their distances from the chord, which bounds the error, stays within tolerance.
fn straighten(points: &[Point]) -> Vec<Point> {
    let mut kept: Vec<Point> = Vec::with_capacity(points.len());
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
