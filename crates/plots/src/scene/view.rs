//! Where a 3D box is seen from, and its parallel projection onto the picture.

use crate::{Point, Rect};
use std::f64::consts::TAU;

/// A place in the box, as a share of each axis.
pub type Place = [f64; 3];

/// The box's height, for a floor of side 1.
const HEIGHT: f64 = 0.72;

/// In radians. At a yaw of 0, x runs to the right and y away; the pitch is how far the eye is above the floor.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct View {
    pub yaw: f64,
    pub pitch: f64,
}

impl Default for View {
    fn default() -> Self {
        Self { yaw: 0.65, pitch: 0.45 }
    }
}

impl View {
    /// After a drag by so many pixels, in which the near side follows the pointer.
    pub fn dragged(self, [dx, dy]: Point) -> Self {
        Self { yaw: self.yaw + 0.01 * dx, pitch: self.pitch + 0.01 * dy }.within_limits()
    }

    fn within_limits(self) -> Self {
        let or_zero = |angle: f64| if angle.is_finite() { angle } else { 0.0 };
        Self { yaw: or_zero(self.yaw).rem_euclid(TAU), pitch: or_zero(self.pitch).clamp(0.05, 1.45) }
    }
}

pub struct Camera {
    right: Place,
    up: Place,
    /// Along the floor, away from the eye.
    pub away: Point,
    centre: Point,
    zoom: f64,
}

impl Camera {
    /// The zoom does not depend on the yaw, so the box keeps its size as it turns.
    pub fn new(view: View, room: Rect) -> Self {
        let View { yaw, pitch } = view.within_limits();
        let away = [yaw.sin(), yaw.cos()];
        let up = [away[0] * pitch.sin(), away[1] * pitch.sin(), HEIGHT * pitch.cos()];
        let diagonal = 2_f64.sqrt();
        let zoom = (room.width() / diagonal).min(room.height() / (diagonal * pitch.sin() + up[2])).max(1.0);
        Self { right: [away[1], -away[0], 0.0], up, away, centre: room.centre(), zoom }
    }

    pub fn project(&self, place: Place) -> Point {
        let onto = |axis: Place| self.zoom * (0..3).map(|k| (place[k] - 0.5) * axis[k]).sum::<f64>();
        [self.centre[0] + onto(self.right), self.centre[1] - onto(self.up)]
    }

    /// The place that is seen at a pixel, so far behind the middle of the floor.
    pub fn along_sight(&self, pixel: Point, depth: f64) -> Place {
        let [across, up] = [pixel[0] - self.centre[0], self.centre[1] - pixel[1]].map(|length| length / self.zoom);
        let [x, y] = [0, 1].map(|k| across * self.right[k] + depth * self.away[k]);
        [x, y, (up - x * self.up[0] - y * self.up[1]) / self.up[2]].map(|offset| 0.5 + offset)
    }

    /// The corner of the floor that is farthest from the eye.
    pub fn far_corner(&self) -> Point {
        self.away.map(|part| if part > 0.0 { 1.0 } else { 0.0 })
    }
}
