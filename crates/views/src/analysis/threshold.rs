//! R₀ in parts, and its elasticities as bars.

use limiar_core::language::{Expr, ExprKind, Operator};
use limiar_core::{Instance, Model, Quantity};
use limiar_jobs::sensitivity::Sensitivity;
use limiar_plots::{Axis, Plot, RichText, Scale, Size, Theme, bar_chart};

use crate::{AxisMemory, naming};

/// The most bars in the chart.
pub const MOST_BARS: usize = 24;
/// A chart narrower than this, in type sizes of 1, names its bars by their symbols alone.
const ROOM_FOR_LABELS: f64 = 640.0;

limiar_core::phrases! {
    ELASTICITY: "% change in R₀ for a 1% rise", "variação % de R₀ por +1%";
}

/// A quantity's share of R₀, if the formula is a sum of named parts and this is one of them.
pub fn share_of_r0(instance: &Instance, part: Quantity) -> Option<f64> {
    let ExprKind::Chain(first, rest) = &instance.model().r0.as_ref()?.kind else { return None };
    let is_part =
        |term: &Expr| matches!(&term.kind, ExprKind::Name(name) if *name == instance.model().variable(part).name);
    let is_sum = rest.iter().all(|(operator, _)| *operator == Operator::Add);
    let share = instance.value(part) / instance.r0_by_formula()?;
    (is_sum && (is_part(first) || rest.iter().any(|(_, term)| is_part(term))) && share.is_finite()).then_some(share)
}

/// The inputs that R₀ answers to. Those `shown` already keep their places, so that no row moves during a drag; the
/// rest follow, the strongest first.
pub fn ranked(shown: &[Quantity], found: &[Sensitivity]) -> Vec<Quantity> {
    // Rounded, so that equal elasticities stay in the order of the text.
    let strength = |row: &Sensitivity| (1e6 * row.elasticity.unwrap_or(0.0).abs()).round();
    let mut new: Vec<&Sensitivity> = Vec::new();
    for row in found.iter().filter(|row| !shown.contains(&row.input) && (strength(row) > 0.0 || row.critical.is_some()))
    {
        new.insert(new.partition_point(|other| strength(other) >= strength(row)), row);
    }
    shown.iter().copied().chain(new.iter().map(|row| row.input)).collect()
}

pub fn draw_elasticities(
    model: &Model,
    rows: &[Sensitivity],
    size: Size,
    theme: &Theme,
    memory: &mut AxisMemory,
) -> Plot {
    let bar = |row: &Sensitivity| {
        let variable = model.variable(row.input);
        let name = match size[0] < ROOM_FOR_LABELS * theme.scale {
            true => RichText::default().symbol(&variable.symbol),
            false => naming::name(variable, theme.language),
        };
        (name, row.elasticity.unwrap_or(f64::NAN))
    };
    let bars: Vec<_> = rows.iter().take(MOST_BARS).map(bar).collect();
    let scale = memory.settle(0, Scale::covering(bars.iter().map(|bar| bar.1).chain([-1.0, 1.0]), false));
    bar_chart(&bars, &Axis::new(scale, ELASTICITY.get(theme.language)), size, theme)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_terms_of_a_sum_have_shares() {
        let share = |formula: &str| {
            let model = Model::parse(&format!("state x = 1\nlet a = 1\nlet b = 3\nr0 = {formula}")).unwrap();
            share_of_r0(&model.defaults(), Quantity::Let(0))
        };
        assert_eq!(["a + b", "a * b", "b - a", "2 * a + b"].map(share), [Some(0.25), None, None, None]);
    }

    #[test]
    fn rows_that_are_shown_keep_their_places() {
        let row = |(index, elasticity)| Sensitivity {
            input: Quantity::Param(index),
            elasticity: Some(elasticity),
            critical: None,
        };
        let found: Vec<_> = [0.0, 0.0, 1.0, -2.0, -1.0].into_iter().enumerate().map(row).collect();
        assert_eq!(ranked(&[Quantity::Param(1)], &found), [1, 3, 2, 4].map(Quantity::Param));
    }
}
