//! Eigenvalues in the complex plane, and in words.

use limiar_core::analysis::Complex;
use limiar_core::locale::{Language, format_number};
use limiar_core::symbol::Symbol;
use limiar_plots::{Axis, Chart, Glyph, Marker, Pen, Plot, Region, RichText, Role, Rule, Scale, Size, Theme};

use crate::AxisMemory;

/// The close view reaches so many times as far as the rightmost root.
const CLOSE_REACH: f64 = 15.0;
/// More labels than this would hide the roots.
const MOST_LABELLED: usize = 6;

limiar_core::phrases! {
    REAL: "real part", "parte real";
    IMAGINARY: "imaginary part", "parte imaginária";
    UNSTABLE: "unstable", "instável";
}

/// "−0.5 + 2i"
pub fn format_root(root: Complex, language: Language) -> String {
    let [re, im] = [root.re, root.im.abs()].map(|part| format_number(part, 4, language));
    if root.im == 0.0 { re } else { format!("{re} {} {im}\u{202f}i", if root.im > 0.0 { '+' } else { '−' }) }
}

pub fn root_symbol(index: usize) -> Symbol {
    Symbol { base: "λ".to_owned(), subscript: (index + 1).to_string() }
}

/// Whether the rightmost root would be lost against the axis in a view of them all.
pub fn spans_decades(roots: &[Complex]) -> bool {
    roots.iter().any(|root| root.norm() > 2.0 * close_reach(roots))
}

/// A root that is 0 but for rounding gives no scale, so the next one does.
fn close_reach(roots: &[Complex]) -> f64 {
    let largest = roots.iter().map(|root| root.norm()).fold(0.0, f64::max);
    CLOSE_REACH * roots.iter().map(|root| root.norm()).find(|&size| size > 1e-12 * largest).unwrap_or(0.0)
}

/// `roots` come rightmost first. A close view leaves out those that are far larger than the first.
pub fn draw(roots: &[Complex], is_close: bool, size: Size, theme: &Theme, memory: &mut AxisMemory) -> Plot {
    let reach = if is_close { close_reach(roots) } else { f64::INFINITY };
    let framed = || roots.iter().filter(|root| root.norm() <= reach);
    let width = framed().map(|root| root.re.abs().max(0.1 * root.im.abs())).fold(0.0, f64::max);
    let width = if width > 0.0 { width } else { 1.0 };
    let height = framed().map(|root| root.im.abs()).fold(0.25 * width, f64::max);
    // Both sides of the axis stay in view, so that a root can be seen to cross it.
    let across = Scale::covering(framed().map(|root| 1.1 * root.re).chain([-0.3 * width, 0.3 * width]), false);
    let (x, top) = (memory.settle(0, across), memory.settle(1, Scale::linear(0.0, 1.15 * height)).high());
    let language = theme.language;
    let mut chart =
        Chart::new(Axis::new(x, REAL.get(language)), Axis::new(Scale::linear(-top, top), IMAGINARY.get(language)));
    let [stable, unstable] = [Role::Susceptible, Role::Infected].map(|role| theme.role_pen(role).color);
    chart.add(Region::between_x(0.0, f64::MAX, unstable.with_alpha(0.1)).label(UNSTABLE.get(language)));
    chart.add(Rule::horizontal(0.0, Pen::new(theme.muted()).width(1.0)));
    chart.add(Rule::vertical(0.0, Pen::new(theme.ink()).width(1.25)));
    for (index, root) in roots.iter().enumerate() {
        let marker = Marker::new([root.re, root.im], Glyph::Cross, if root.re > 0.0 { unstable } else { stable });
        let label = (index < MOST_LABELLED).then(|| RichText::default().symbol(&root_symbol(index)));
        chart.add(marker.label(label.unwrap_or_default()));
    }
    chart.draw(size, theme)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_close_view_sets_the_rightmost_root_clear_of_the_axis() {
        let roots = [-0.002, -0.005, -900.0].map(|re| Complex::new(re, 0.0));
        let gap = |is_close| {
            let plot = draw(&roots, is_close, [400.0, 300.0], &Theme::default(), &mut AxisMemory::default());
            plot.frames[0].to_pixel([0.0, 0.0])[0] - plot.frames[0].to_pixel([roots[0].re, 0.0])[0]
        };
        assert!(spans_decades(&roots) && !spans_decades(&roots[..2]) && !spans_decades(&[]));
        assert!(gap(false) < 1.0 && gap(true) > 40.0);
    }

    #[test]
    fn a_root_is_written_in_the_readers_locale() {
        assert_eq!(format_root(Complex::new(-0.5, -2.25), Language::Portuguese), "−0,5 − 2,25\u{202f}i");
        assert_eq!(format_root(Complex::new(3.0, 0.0), Language::English), "3");
    }
}
