//! From any number of points to the few that a screen can show: broken at gaps, clipped, and thinned.

use crate::picture::{along, distance};
use crate::{Point, Rect};

/// How far, in pixels, leaving out points that are nearly in line may move a curve.
const TOLERANCE: f64 = 0.15;

/// The pieces of a curve that lie in a window. A point with a NaN breaks the curve.
pub fn trace(mut pixels: &[Point], window: Rect) -> Vec<Vec<Point>> {
    let (mut pieces, mut previous) = (Vec::new(), None::<Point>);
    let crossing = |from: Option<Point>, to: Option<Point>| {
        let is_number = |point: &Point| !(point[0].is_nan() || point[1].is_nan());
        window.clip_segment(from.filter(is_number)?, to.filter(is_number)?)
    };
    while let Some(&first) = pixels.first() {
        // Nearly every point is in a long stretch within the window, which needs no clipping but at its ends.
        let (inside, rest) = pixels.split_at(pixels.iter().take_while(|&&point| window.contains(point)).count());
        let Some(&last) = inside.last() else {
            let through = crossing(previous.filter(|&point| !window.contains(point)), Some(first));
            pieces.extend(through.map(|ends| thin(&ends)));
            (previous, pixels) = (Some(first), &pixels[1..]);
            continue;
        };
        let entry = crossing(previous, Some(first)).map(|[entry, _]| entry);
        let exit = crossing(Some(last), rest.first().copied()).map(|[_, exit]| exit);
        pieces.push(match (entry, exit) {
            (None, None) => thin(inside),
            _ => thin(&[entry.as_slice(), inside, exit.as_slice()].concat()),
        });
        (previous, pixels) = (Some(last), rest);
    }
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
