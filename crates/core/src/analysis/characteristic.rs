//! The rightmost roots of det(λ − A₀ − Σ Aⱼ e^(−λτⱼ)) = 0, which decide the stability of a delay model.
//!
//! They are first found as eigenvalues of the equations with each lagged state's past held at Chebyshev points (Breda,
//! Maset and Vermiglio, SIAM J. Sci. Comput. 27, 2005), which needs no guess and misses none within its reach. Newton's
//! method on the true determinant then refines them, and weeds out those that belong to the discretisation alone.

use std::f64::consts::PI;

use super::eigen::{block_eigenvalues, sort_rightmost_first};
use super::matrix::largest;
use super::settled::Linear;
use super::{Complex, Matrix, eigenvalues};

/// The most unknowns that the pasts may add.
const MAX_UNKNOWNS: usize = 160;
const FEWEST_POINTS: usize = 7;
/// No more than these are used if they already show an unstable root.
const USUAL_POINTS: usize = 24;

#[derive(Default)]
pub(super) struct Spectrum {
    /// Rightmost first. For a delay model, all that are unstable and the first few others.
    pub roots: Vec<Complex>,
    /// Whether no unstable root can have been missed.
    pub is_complete: bool,
    pub effort: f64,
}

impl Linear {
    /// The roots, less the `zeros` nearest to 0.
    pub(super) fn spectrum(&self, zeros: usize) -> Option<Spectrum> {
        let n = self.present.size();
        let mut pattern = Matrix::zeros(n);
        for matrix in self.delayed.iter().map(|(_, matrix)| matrix).chain([&self.present]) {
            pattern.add(1.0, &Matrix::from_fn(n, &|i, j| matrix[(i, j)].abs()));
        }
        if !pattern.is_finite() {
            return None;
        }
        let mut spectrum = Spectrum { roots: Vec::new(), is_complete: true, effort: 10.0 * (n * n * n) as f64 };
        for block in pattern.blocks() {
            let part = self.map(&|matrix| matrix.part(&block));
            let speed = pattern.part(&block).rows().map(largest).fold(0.0, f64::max);
            match part.delayed.last() {
                Some(&(lag, _)) if lag * speed > 1e-8 => part.add_delayed_roots(lag, &mut spectrum)?,
                _ => spectrum.roots.extend(block_eigenvalues(part.sum())?),
            }
        }
        let roots = &mut spectrum.roots;
        for _ in 0..zeros.min(roots.len()) {
            roots.remove((0..roots.len()).reduce(|a, b| if roots[b].norm() < roots[a].norm() { b } else { a })?);
        }
        sort_rightmost_first(roots);
        let kept = n.max(6).max(roots.partition_point(|root| root.re >= 0.0) + 1);
        roots.truncate(kept + usize::from(roots.get(kept).is_some_and(|root| root.im < 0.0)));
        Some(spectrum)
    }

    fn add_delayed_roots(&self, longest: f64, spectrum: &mut Spectrum) -> Option<()> {
        let n = self.present.size();
        let is_lagged = |&j: &usize| self.delayed.iter().any(|(_, matrix)| matrix.rows().any(|row| row[j] != 0.0));
        let lagged: Vec<usize> = (0..n).filter(is_lagged).collect();
        let wanted = FEWEST_POINTS + (0.7 * longest * self.highest_frequency(&lagged, longest)?).min(1e4) as usize;
        let most = wanted.min(MAX_UNKNOWNS / lagged.len()).max(1);
        let (mut points, mut guesses) = (most.min(USUAL_POINTS), Vec::new());
        for tried in [points, most] {
            let is_unstable = |guess: &Complex| guess.re * longest > 1e-3 && guess.im.abs() * longest < points as f64;
            if guesses.is_empty() || (tried > points && !guesses.iter().any(is_unstable)) {
                let generator = self.generator(&lagged, longest, tried);
                spectrum.effort += 10.0 * (generator.size() as f64).powi(3);
                (points, guesses) = (tried, block_eigenvalues(generator)?);
            }
        }
        spectrum.is_complete &= points == wanted;
        guesses.retain(|guess| guess.im >= 0.0);
        sort_rightmost_first(&mut guesses);
        let (mut stable, most_refined) = (0, 2_000_000 / (n * n * n) + 2);
        for (index, guess) in guesses.into_iter().enumerate() {
            if stable > n.max(6) {
                break;
            }
            let root = if index < most_refined { self.refine(guess, longest) } else { None };
            // An unstable guess within the points' reach is accurate, refined or not.
            let is_sound = guess.re > 0.0 && guess.im * longest < points as f64;
            if let Some(root) = root.or(is_sound.then_some(guess)) {
                let pair = &[root, root.conj()][..1 + usize::from(guess.im > 0.0)];
                spectrum.roots.extend(pair);
                stable += if root.re < 0.0 { pair.len() } else { 0 };
            }
        }
        Some(())
    }

    /// The frequency above which the gain round the delayed loop is too small for a root to reach the imaginary axis.
    fn highest_frequency(&self, lagged: &[usize], longest: f64) -> Option<f64> {
        let (n, m) = (self.present.size(), lagged.len());
        let resonances = eigenvalues(&self.present)?.into_iter().map(|value| value.im * (1.0 + 1e-6));
        let ladder = (0..9).rev().map(|rung| 2.0 * 1.8_f64.powi(rung) / longest);
        let mut highest = 0.0;
        for frequency in ladder.chain(resonances.take(20)) {
            if frequency <= highest || frequency * longest < 1.0 {
                continue;
            }
            let mut rows = vec![Vec::with_capacity(n + m); n];
            for (i, row) in rows.iter_mut().enumerate() {
                row.extend((0..n).map(|j| Complex::new(-self.present[(i, j)], if i == j { frequency } else { 0.0 })));
                row.extend(
                    self.delayed.iter().flat_map(|(_, a)| lagged.iter().map(move |&j| Complex::from(a[(i, j)]))),
                );
            }
            eliminate(&mut rows);
            let gains = Matrix::from_fn(m, &|i, j| rows[lagged[i]][n + j..].iter().step_by(m).map(|z| z.norm()).sum());
            if eigenvalues(&gains).is_none_or(|values| values[0].re > 0.5) {
                highest = frequency;
            }
        }
        Some(highest)
    }

    /// The ordinary equations for the present and for the lagged states at `points` earlier times.
    fn generator(&self, lagged: &[usize], longest: f64, points: usize) -> Matrix {
        let n = self.present.size();
        let ages: Vec<f64> =
            (0..=points).map(|k| 0.5 * longest * (1.0 - (PI * k as f64 / points as f64).cos())).collect();
        let weight = |k: usize| (1.0 - 2.0 * (k % 2) as f64) * if k == 0 || k == points { 0.5 } else { 1.0 };
        let mut generator = Matrix::zeros(n + lagged.len() * points);
        (0..n).for_each(|i| generator.row_mut(i)[..n].copy_from_slice(self.present.row(i)));
        for (index, &state) in lagged.iter().enumerate() {
            let place = |k: usize| if k == 0 { state } else { n + index * points + k - 1 };
            for k in 1..=points {
                for l in (0..=points).filter(|&l| l != k) {
                    let slope = weight(l) / weight(k) / (ages[l] - ages[k]);
                    generator[(place(k), place(l))] = slope;
                    generator[(place(k), place(k))] -= slope;
                }
            }
            for (lag, matrix) in &self.delayed {
                // Barycentric interpolation; at a node its own term swamps the rest.
                let term = |k: usize| weight(k) / if ages[k] == *lag { 1e-30 * longest } else { lag - ages[k] };
                let sum: f64 = (0..=points).map(term).sum();
                for k in 0..=points {
                    (0..n).for_each(|i| generator[(i, place(k))] += matrix[(i, state)] * term(k) / sum);
                }
            }
        }
        generator
    }

    /// Newton's method on det Δ, whose logarithmic derivative is the trace of Δ⁻¹Δ′. `None` if it strays.
    fn refine(&self, guess: Complex, longest: f64) -> Option<Complex> {
        let (n, mut root) = (self.present.size(), guess);
        let mut rows = vec![vec![Complex::ZERO; 2 * n]; n];
        for _ in 0..12 {
            for (i, row) in rows.iter_mut().enumerate() {
                row.fill(Complex::ZERO);
                (row[i], row[n + i]) = (root, Complex::ONE);
                (0..n).for_each(|j| row[j] -= self.present[(i, j)]);
            }
            for (lag, matrix) in &self.delayed {
                let fade = (-root * lag).exp();
                for (row, entries) in rows.iter_mut().zip(matrix.rows()) {
                    for (j, entry) in entries.iter().enumerate() {
                        row[j] -= fade * entry;
                        row[n + j] += fade * entry * lag;
                    }
                }
            }
            if !eliminate(&mut rows) {
                return Some(root);
            }
            let step = (0..n).map(|i| rows[i][n + i]).sum::<Complex>().inv();
            root -= step;
            if !root.is_finite() || (root - guess).norm() * longest > 0.5 {
                return None;
            }
            if step.norm() <= 1e-8 * root.norm() {
                break;
            }
        }
        Some(Complex::new(root.re, if guess.im == 0.0 { 0.0 } else { root.im.abs() }))
    }
}

/// Gauss-Jordan elimination: the rows [A | B] end with A⁻¹B in the place of B. False if A is singular.
fn eliminate(rows: &mut [Vec<Complex>]) -> bool {
    for k in 0..rows.len() {
        let best = (k..rows.len()).fold(k, |a, b| if rows[b][k].l1_norm() > rows[a][k].l1_norm() { b } else { a });
        rows.swap(k, best);
        if rows[k][k].l1_norm() < 1e-150 {
            return false;
        }
        let mut pivot = std::mem::take(&mut rows[k]);
        let inverse = pivot[k].inv();
        pivot[k..].iter_mut().for_each(|entry| *entry *= inverse);
        for row in rows.iter_mut().filter(|row| row.get(k).is_some_and(|&entry| entry != Complex::ZERO)) {
            let factor = row[k];
            row[k..].iter_mut().zip(&pivot[k..]).for_each(|(entry, above)| *entry -= factor * above);
        }
        rows[k] = pivot;
    }
    true
}
