//! The floor and two far walls of a 3D plot, with the axes on edges that nothing in the box can hide.

use super::view::{Camera, Place};
use crate::axes::ticks::Ticks;
use crate::picture::{along, distance};
use crate::{Align, Axis, Label, Picture, Point, Rect, Theme};

pub struct Cage<'a> {
    camera: &'a Camera,
    axes: &'a [Axis; 3],
    theme: &'a Theme,
    /// For each axis, a place on the edge that carries it.
    edges: [Place; 3],
    ticks: [Ticks; 3],
}

fn moved(mut place: Place, axis: usize, share: f64) -> Place {
    place[axis] = share;
    place
}

impl<'a> Cage<'a> {
    pub fn new(camera: &'a Camera, axes: &'a [Axis; 3], theme: &'a Theme) -> Self {
        let [x, y] = camera.far_corner();
        let (near, [a, b]) = ([1.0 - x, 1.0 - y, 0.0], [[x, 1.0 - y, 0.0], [1.0 - x, y, 0.0]]);
        let edges = [near, near, if camera.project(a)[0] < camera.project(b)[0] { a } else { b }];
        let ticks = [0, 1, 2].map(|k| {
            let [from, to] = [0.0, 1.0].map(|share| camera.project(moved(edges[k], k, share)));
            let is_steep = (to[1] - from[1]).abs() > 0.5 * (to[0] - from[0]).abs();
            let ticks = if is_steep { Ticks::stacked } else { Ticks::in_a_row };
            ticks(axes[k].scale, distance(from, to), theme)
        });
        Self { camera, axes, theme, edges, ticks }
    }

    fn path(&self, places: &[Place]) -> Vec<Point> {
        places.iter().map(|&place| self.camera.project(place)).collect()
    }

    pub fn walls(&self, picture: &mut Picture) {
        let [x, y] = self.camera.far_corner();
        let far = [x, y, 0.0];
        let mut stroke = self.theme.grid_stroke();
        stroke.color = stroke.color.mixed(self.theme.muted(), 0.12);
        for k in 0..3 {
            for share in self.ticks[k].major.iter().map(|tick| tick.0).chain([0.0, 1.0]) {
                let bend = moved(far, k, share);
                let [one, other] = [(k + 1) % 3, (k + 2) % 3].map(|axis| moved(bend, axis, 1.0 - far[axis]));
                picture.ruling(self.path(&[one, bend, other]), stroke);
            }
        }
    }

    /// A number that would touch a title or another number is left out.
    pub fn axes(&self, picture: &mut Picture) {
        let (theme, page) = (self.theme, Rect::of_size(picture.size));
        let (mut titles, mut numbers) = (Vec::new(), Vec::new());
        for k in [2, 0, 1] {
            let [from, to] = [0.0, 1.0].map(|share| self.camera.project(moved(self.edges[k], k, share)));
            picture.ruling(vec![from, to], theme.axis_stroke());
            // An edge seen end on has no room for a scale.
            if distance(from, to) < theme.px(24.0) {
                continue;
            }
            let out = self.outward(k, from, to);
            let mut depth = 0.0_f64;
            for (share, text) in &self.ticks[k].major {
                let at = along(from, to, *share);
                picture.ruling(vec![at, pushed(at, out, theme.px(4.0))], theme.axis_stroke());
                // Numbers at the ends lean inwards, away from those of the axis that meets them there.
                let lean = if k == 2 { 0.0 } else { theme.px(6.0) / distance(from, to) };
                let at = along(from, to, share.clamp(lean, 1.0 - lean));
                let number = Label::new(text.clone(), at, Align::Middle, theme.small_type(), theme.muted());
                depth = depth.max(2.0 * reach(&number, out));
                numbers.push(Label { at: pushed(at, out, theme.px(7.0) + reach(&number, out)), ..number });
            }
            let title = self.axes[k].title.clone();
            let title =
                if self.ticks[k].factor.is_empty() { title } else { title.words("  ").then(&self.ticks[k].factor) };
            let mut title = Label::new(title, along(from, to, 0.5), Align::Middle, theme.title_type(), theme.ink());
            title = match out[0].abs() > 0.9 {
                true => title.fitted(0.8 * page.height()).turned(),
                false => title.fitted(0.45 * page.width()),
            };
            let out = if title.turned { [out[0].signum(), 0.0] } else { out };
            title.at = pushed(title.at, out, theme.px(12.0) + depth + reach(&title, out));
            titles.push(kept_on_page(title, page));
        }
        let mut taken: Vec<Rect> = Vec::new();
        for label in titles.into_iter().chain(numbers) {
            let bounds = label.bounds();
            if page.encloses(bounds) && !taken.iter().any(|other| other.overlaps(bounds)) {
                taken.push(bounds.grown(1.5));
                picture.write(label);
            }
        }
    }

    /// The unit vector at right angles to an edge, pointing away from the box.
    fn outward(&self, k: usize, from: Point, to: Point) -> Point {
        let normal = [to[1] - from[1], from[0] - to[0]].map(|part| part / distance(from, to));
        let inside = self.camera.project([0.5, 0.5, if k == 2 { 0.5 } else { 0.0 }]);
        let side = normal[0] * (from[0] - inside[0]) + normal[1] * (from[1] - inside[1]);
        normal.map(|part| part * side.signum())
    }
}

fn pushed([x, y]: Point, [dx, dy]: Point, by: f64) -> Point {
    [x + dx * by, y + dy * by]
}

/// How far a label extends from its middle in a direction.
fn reach(label: &Label, [dx, dy]: Point) -> f64 {
    (label.bounds().width() * dx.abs() + label.bounds().height() * dy.abs()) / 2.0
}

fn kept_on_page(label: Label, page: Rect) -> Label {
    let (bounds, page) = (label.bounds(), page.grown(-1.0));
    let dx = (page.left - bounds.left).max(0.0) + (page.right - bounds.right).min(0.0);
    let dy = (page.bottom - bounds.bottom).min(0.0) + (page.top - bounds.top).max(0.0);
    Label { at: pushed(label.at, [dx, dy], 1.0), ..label }
}
