//! Motion over a range and back. It goes by the clock, so a slow machine drops frames and keeps the pace.

/// From one end to the other, at the usual speed.
const PASS_SECONDS: f64 = 8.0;
/// With reduced motion, a pass is made in so many jumps.
const JUMPS: f64 = 8.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Glide {
    /// The passes made: odd ones are on the way back.
    passes: f64,
}

impl Glide {
    /// Starts at a position from 0 to 1, or at the nearer end.
    pub fn new(position: f64, is_returning: bool) -> Self {
        let position = if position.is_nan() { 0.0 } else { position.clamp(0.0, 1.0) };
        Self { passes: if is_returning { 2.0 - position } else { position } }
    }

    pub fn advance(&mut self, seconds: f64) {
        self.passes = (self.passes + seconds / PASS_SECONDS) % 2.0;
    }

    pub fn is_returning(self) -> bool {
        self.passes > 1.0
    }

    pub fn position(self, in_jumps: bool) -> f64 {
        let position = 1.0 - (1.0 - self.passes).abs();
        if in_jumps { (position * JUMPS).round() / JUMPS } else { position }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pace_is_the_same_at_any_frame_rate_and_turns_at_the_end() {
        for frames in [5, 600] {
            let mut glide = Glide::new(0.25, false);
            (0..frames).for_each(|_| glide.advance(10.0 / f64::from(frames)));
            assert!((glide.position(false) - 0.5).abs() < 1e-9 && glide.is_returning());
        }
    }

    #[test]
    fn reduced_motion_visits_only_the_jumps() {
        assert_eq!([0.05, 0.1, 0.99].map(|at| Glide::new(at, false).position(true)), [0.0, 0.125, 1.0]);
    }
}
