//! The four curves that run into and out of a planar saddle.

use limiar_core::analysis::{Equilibrium, Slice};
use limiar_plots::{Point, Scale};

/// Lengths are shares of the plot's sides.
const FIRST_STEP: f64 = 1e-4;
const LONGEST_STEP: f64 = 0.01;
const SHORTEST_STEP: f64 = 1e-6;
/// The largest change of direction within a step, in radians.
const SHARPEST_TURN: f64 = 0.03;
const MOST_STEPS: usize = 800;

/// Each curve's x and y values. None unless the point is a saddle.
pub(super) fn separatrices(
    slice: &mut Slice,
    point: &Equilibrium,
    axes: [usize; 2],
    scales: [Scale; 2],
) -> Vec<[Vec<f64>; 2]> {
    let Some(saddle) = &point.saddle else { return Vec::new() };
    let widths = scales.map(|scale| scale.high() - scale.low());
    let start = [0, 1].map(|axis| scales[axis].share(point.state[axes[axis]]));
    let in_data = |place: Point| [0, 1].map(|axis| scales[axis].value(place[axis]));
    let mut curves = Vec::new();
    for (vector, time) in [(&saddle.unstable, 1.0), (&saddle.stable, -1.0)] {
        for side in [FIRST_STEP, -FIRST_STEP] {
            let first = moved(start, unit([0, 1].map(|axis| vector[axes[axis]] / widths[axis])), side);
            let places = follow(first, &mut |place| {
                let velocity = slice.is_feasible(&in_data(place)).then(|| slice.velocity(&in_data(place)))?;
                Some(unit([0, 1].map(|axis| time * velocity[axis] / widths[axis])))
            });
            curves.push([0, 1].map(|axis| places.iter().map(|&place| in_data(place)[axis]).collect()));
        }
    }
    curves
}

/// Heun's method along the arc, which unlike a run in time can go backward and does not crawl near the saddle.
fn follow(mut place: Point, direction: &mut dyn FnMut(Point) -> Option<Point>) -> Vec<Point> {
    let (mut places, mut step) = (vec![place], FIRST_STEP);
    for _ in 0..MOST_STEPS {
        let Some(here) = direction(place) else { break };
        match direction(moved(place, here, step)) {
            Some(there) if (there[0] - here[0]).hypot(there[1] - here[1]) < SHARPEST_TURN => {
                place = moved(moved(place, here, step / 2.0), there, step / 2.0);
                places.push(place);
                step = (1.5 * step).min(LONGEST_STEP);
            }
            _ => step *= 0.4,
        }
        if step < SHORTEST_STEP || place.iter().any(|share| !(-0.5..=1.5).contains(share)) {
            break;
        }
    }
    places
}

fn unit([x, y]: Point) -> Point {
    [x / x.hypot(y), y / x.hypot(y)]
}

fn moved(from: Point, direction: Point, length: f64) -> Point {
    [0, 1].map(|axis| from[axis] + length * direction[axis])
}

#[cfg(test)]
mod tests {
    use limiar_core::Model;

    use super::*;

    /// For x' = x, y' = −y + x², the unstable manifold is y = x²/3 and the stable one is x = 0.
    #[test]
    fn they_follow_the_saddles_manifolds() {
        let instance = Model::parse("state x = 1\nstate y = 1\nx' = x\ny' = -y + x^2").unwrap().defaults();
        let mut slice = instance.field().unwrap().slice(&[0, 1]).unwrap();
        let curves = separatrices(&mut slice, &instance.equilibria().points[0], [0, 1], [Scale::linear(0.0, 2.0); 2]);
        let [x, y] = curves[..2].iter().max_by_key(|[x, _]| x.len()).unwrap();
        assert!(x.last().unwrap() > &2.0 && x.iter().zip(y).all(|(x, y)| (y - x * x / 3.0).abs() < 1e-3));
        let [x, y] = curves[2..].iter().max_by_key(|[x, _]| x.len()).unwrap();
        assert!(y.last().unwrap() > &2.0 && x.iter().all(|x| x.abs() < 1e-9));
    }
}
