//! The solution so far, as one polynomial for each step and state.

use crate::evaluate::Interval;

/// Each state's polynomial over a step is `(1−θ)·y₀ + θ·(y₁ + (1−θ)·(a + θ·(b + θ·c)))`, with θ from 0 to 1, stored
/// as `[y₀, y₁, a, b, c]`. A state that does not change is returned exactly.
pub(super) type Polynomial = [f64; 5];

/// The time that a step covers.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    pub start: f64,
    pub width: f64,
    /// 0 for a single instant.
    per_width: f64,
}

impl Span {
    #[inline(always)]
    pub fn new(start: f64, width: f64) -> Self {
        Self { start, width, per_width: if width > 0.0 { 1.0 / width } else { 0.0 } }
    }

    #[inline(always)]
    pub fn fraction(&self, time: f64) -> f64 {
        (time - self.start) * self.per_width
    }
}

#[derive(Clone, Copy)]
pub(super) struct Segment<'a> {
    pub span: Span,
    pub polynomials: &'a [Polynomial],
}

impl Segment<'_> {
    /// The derivative by time, at a fraction of the way through.
    pub fn slope(&self, state: usize, theta: f64) -> f64 {
        let [y0, y1, a, b, c] = self.polynomials[state];
        let (bend, bend_slope) = (a + theta * (b + theta * c), b + 2.0 * theta * c);
        (y1 - y0 + (1.0 - 2.0 * theta) * bend + theta * (1.0 - theta) * bend_slope) * self.span.per_width
    }

    #[inline(always)]
    pub fn value(&self, state: usize, time: f64) -> f64 {
        value(self.polynomials[state], self.span.fraction(time))
    }
}

#[inline(always)]
pub(super) fn value([y0, y1, a, b, c]: Polynomial, theta: f64) -> f64 {
    y0 + theta * (y1 - y0 + (1.0 - theta) * (a + theta * (b + theta * c)))
}

/// The coefficients of θ, θ², θ³ and θ⁴.
fn powers([y0, y1, a, b, c]: Polynomial) -> [f64; 4] {
    [y1 - y0 + a, b - a, c - b, -c]
}

/// Over a stretch of θ: its ends where it surely does not turn, and otherwise its Taylor series about the middle.
fn bounds(polynomial: Polynomial, low: f64, high: f64) -> Interval {
    let [m1, m2, m3, m4] = powers(polynomial);
    let (x, reach) = (low.midpoint(high), 0.5 * (high - low));
    let slope = (m1 + x * (2.0 * m2 + x * (3.0 * m3 + x * 4.0 * m4))).abs();
    let [k2, k3, k4] = [m2 + x * (3.0 * m3 + x * 6.0 * m4), m3 + x * 4.0 * m4, m4].map(f64::abs);
    if slope >= reach * (2.0 * k2 + reach * (3.0 * k3 + reach * 4.0 * k4)) {
        return Interval::around(&[value(polynomial, low), value(polynomial, high)]);
    }
    let spread = reach * (slope + reach * (k2 + reach * (k3 + reach * k4)));
    Interval::around(&[value(polynomial, x) - spread, value(polynomial, x) + spread])
}

pub(super) fn constant(value: f64) -> Polynomial {
    [value, value, 0.0, 0.0, 0.0]
}

/// The first segment has no width, and stands for all the time before the start.
#[derive(Clone, Debug)]
pub(super) struct History {
    spans: Vec<Span>,
    polynomials: Vec<Polynomial>,
    state_count: usize,
}

impl History {
    /// 80 MB.
    const MAX_POLYNOMIALS: usize = 2_000_000;

    pub fn new(initial: &[f64]) -> Self {
        const USUAL_STEPS: usize = 128;
        let polynomials = Vec::with_capacity(USUAL_STEPS * initial.len());
        let mut history = Self { spans: Vec::with_capacity(USUAL_STEPS), polynomials, state_count: initial.len() };
        history.push_point(0.0, initial);
        history
    }

    pub fn len(&self) -> usize {
        self.spans.len()
    }

    pub fn is_full(&self) -> bool {
        self.polynomials.len() > Self::MAX_POLYNOMIALS
    }

    #[inline(always)]
    pub fn push(&mut self, start: f64, width: f64, polynomials: &[Polynomial]) {
        self.spans.push(Span::new(start, width));
        self.polynomials.extend_from_slice(polynomials);
    }

    pub fn pop(&mut self) {
        self.spans.pop();
        self.polynomials.truncate(self.spans.len() * self.state_count);
    }

    /// Ends the last step at another time, on the same curves.
    pub fn cut_last(&mut self, end: f64) {
        let last = self.len() - 1;
        let share = self.spans[last].fraction(end);
        self.spans[last] = Span::new(self.spans[last].start, end - self.spans[last].start);
        for polynomial in &mut self.polynomials[last * self.state_count..] {
            let [_, m2, m3, m4] = powers(*polynomial);
            let c = -m4 * share.powi(4);
            let b = c - m3 * share.powi(3);
            *polynomial = [polynomial[0], value(*polynomial, share), b - m2 * share * share, b, c];
        }
    }

    /// Bounds on a state over a stretch of time.
    pub fn bounds(&self, state: usize, Interval { low, high }: Interval) -> Interval {
        let first = self.locate(low, self.len() - 1);
        let mut hull = Interval::around(&[]);
        for index in first..=self.locate(high, first) {
            let Segment { span, polynomials } = self.segment(index);
            let [from, to] = [low, high].map(|time| span.fraction(time).clamp(0.0, 1.0));
            let part = bounds(polynomials[state], from, to);
            hull = Interval { low: hull.low.min(part.low), high: hull.high.max(part.high) };
        }
        hull
    }

    pub fn push_point(&mut self, time: f64, state: &[f64]) {
        self.spans.push(Span::new(time, 0.0));
        self.polynomials.extend(state.iter().copied().map(constant));
    }

    #[inline(always)]
    pub fn segment(&self, index: usize) -> Segment<'_> {
        Segment {
            span: self.spans[index],
            polynomials: &self.polynomials[index * self.state_count..][..self.state_count],
        }
    }

    /// When the segment after this one starts, if ever.
    #[inline(always)]
    pub fn start_after(&self, index: usize) -> f64 {
        self.spans.get(index + 1).map_or(f64::INFINITY, |span| span.start)
    }

    /// The index of the last segment that starts by `time`. It is quickest if that is `hint` or next to it.
    #[inline(always)]
    pub fn locate(&self, time: f64, hint: usize) -> usize {
        let starts_by = |index: usize| self.spans.get(index).is_some_and(|span| span.start <= time);
        match starts_by(hint) {
            true if !starts_by(hint + 1) => hint,
            true if !starts_by(hint + 2) => hint + 1,
            false if hint > 0 && starts_by(hint - 1) => hint - 1,
            false if hint > 1 && starts_by(hint - 2) => hint - 2,
            _ => self.search(time),
        }
    }

    fn search(&self, time: f64) -> usize {
        self.spans.partition_point(|span| span.start <= time).saturating_sub(1)
    }
}

#[cfg(feature = "serde")]
impl History {
    /// Each step's start and width, and then all the polynomials.
    pub fn to_bytes(&self) -> Vec<u8> {
        let times = self.spans.iter().flat_map(|span| [span.start, span.width]);
        let mut words: Vec<_> = times.map(f64::to_le_bytes).collect();
        words.extend(self.polynomials.as_flattened().iter().map(|number| number.to_le_bytes()));
        words.into_flattened()
    }

    pub fn from_bytes(bytes: &[u8], state_count: usize) -> Option<Self> {
        let step_bytes = 2 * size_of::<f64>() + state_count * size_of::<Polynomial>();
        if bytes.is_empty() || !bytes.len().is_multiple_of(step_bytes) {
            return None;
        }
        let (times, coefficients) = bytes.as_chunks().0.split_at(2 * (bytes.len() / step_bytes));
        let read = f64::from_le_bytes;
        let spans = times.as_chunks().0.iter().map(|&[start, width]| Span::new(read(start), read(width)));
        let polynomials =
            coefficients.as_chunks().0.iter().map(|&[y0, y1, a, b, c]| [read(y0), read(y1), read(a), read(b), read(c)]);
        Some(Self { spans: spans.collect(), polynomials: polynomials.collect(), state_count })
    }
}
