//! Points and rectangles in pixels, and clipping to a rectangle.

pub type Point = [f64; 2];
/// Width and height.
pub type Size = [f64; 2];

#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

/// Any size, brought within what a screen can have, so that no loop over pixels runs away.
pub fn drawable(size: Size) -> Size {
    size.map(|side| if side.is_nan() { 1.0 } else { side.clamp(1.0, 16_384.0) })
}

/// The middle of a pixel, where a hairline is sharp.
pub fn crisp(position: f64) -> f64 {
    position.floor() + 0.5
}

pub fn distance(a: Point, b: Point) -> f64 {
    ((b[0] - a[0]).powi(2) + (b[1] - a[1]).powi(2)).sqrt()
}

pub fn along(a: Point, b: Point, share: f64) -> Point {
    [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share]
}

impl Rect {
    pub fn around([x, y]: Point, [width, height]: Size) -> Self {
        Self { left: x - width / 2.0, top: y - height / 2.0, right: x + width / 2.0, bottom: y + height / 2.0 }
    }

    pub fn of_size([right, bottom]: Size) -> Self {
        Self { left: 0.0, top: 0.0, right, bottom }
    }

    pub fn width(self) -> f64 {
        self.right - self.left
    }

    pub fn height(self) -> f64 {
        self.bottom - self.top
    }

    pub fn centre(self) -> Point {
        along([self.left, self.top], [self.right, self.bottom], 0.5)
    }

    pub fn corners(self) -> Vec<Point> {
        vec![[self.left, self.top], [self.right, self.top], [self.right, self.bottom], [self.left, self.bottom]]
    }

    pub fn grown(self, by: f64) -> Self {
        Self { left: self.left - by, top: self.top - by, right: self.right + by, bottom: self.bottom + by }
    }

    pub fn shifted(self, [dx, dy]: Point) -> Self {
        Self { left: self.left + dx, top: self.top + dy, right: self.right + dx, bottom: self.bottom + dy }
    }

    pub fn contains(self, [x, y]: Point) -> bool {
        x >= self.left && x <= self.right && y >= self.top && y <= self.bottom
    }

    pub fn encloses(self, other: Self) -> bool {
        self.contains([other.left, other.top]) && self.contains([other.right, other.bottom])
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.left < other.right && other.left < self.right && self.top < other.bottom && other.top < self.bottom
    }

    /// Each side as (coordinate, its limit, the sign that is positive inside).
    fn sides(self) -> [(usize, f64, f64); 4] {
        [(0, self.left, 1.0), (0, self.right, -1.0), (1, self.top, 1.0), (1, self.bottom, -1.0)]
    }

    /// The part of a segment that is inside. Liang and Barsky (1984), ACM Trans. Graph. 3: it keeps the slope exact.
    pub(crate) fn clip_segment(self, a: Point, b: Point) -> Option<[Point; 2]> {
        if self.contains(a) && self.contains(b) {
            return Some([a, b]);
        }
        let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
        for (k, limit, sign) in self.sides() {
            let (from, to) = (sign * (a[k] - limit), sign * (b[k] - limit));
            match (from >= 0.0, to >= 0.0) {
                (false, false) => return None,
                (false, true) => enter = enter.max(from / (from - to)),
                (true, false) => leave = leave.min(from / (from - to)),
                (true, true) => {}
            }
        }
        (enter <= leave).then(|| [along(a, b, enter), if leave < 1.0 { along(a, b, leave) } else { b }])
    }
}
