//! Every pen shows on its background, and no two are alike.

use super::*;

/// The contrast ratio of WCAG 2.2.
fn contrast(a: Color, b: Color) -> f64 {
    let linear = |value: f64| if value <= 0.04045 { value / 12.92 } else { ((value + 0.055) / 1.055).powf(2.4) };
    let [a, b] = [a, b].map(|color| {
        let [r, g, b] = color.rgb.map(|channel| linear(f64::from(channel) / 255.0));
        0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05
    });
    a.max(b) / a.min(b)
}

#[test]
fn lines_have_a_contrast_of_three_and_text_of_four_and_a_half() {
    for theme in [false, true].map(|dark| Theme { dark, ..Theme::default() }) {
        let family = ColorScale { axis: Axis::new(Scale::linear(0.0, 1.0), ""), ramp: Ramp::Curves };
        let pens = theme.pens(&[(None, false); 48]).into_iter().map(|pen| pen.color);
        for color in pens.chain(family.axis.scale.nodes(20).map(|value| family.color(value, &theme))) {
            assert!(contrast(color, theme.surface()) >= 3.0, "{}", color.css());
        }
        assert!(contrast(theme.muted(), theme.surface()) >= 4.5);
    }
}

#[test]
fn series_of_one_role_get_different_pens_and_only_vectors_are_dashed() {
    let series: Vec<_> = (0..36).map(|index| (Some(Role::Infected), index % 2 == 1)).collect();
    let pens = Theme::default().pens(&series);
    for (index, pen) in pens.iter().enumerate() {
        assert!(!pens[..index].contains(pen));
        assert_eq!(matches!(pen.dash, Dash::Dashed | Dash::DashDot), series[index].1);
    }
}

#[test]
fn three_series_of_one_role_get_three_colours_and_a_host_shares_its_own_with_its_one_vector() {
    let infected = |is_vector| (Some(Role::Infected), is_vector);
    let pens = Theme::default().pens(&[infected(false), infected(false), infected(true)]);
    let apart =
        |a: usize, b: usize| (0..3).map(|k| pens[a].color.rgb[k].abs_diff(pens[b].color.rgb[k])).max() > Some(70);
    assert!(apart(0, 1) && apart(1, 2) && apart(0, 2));
    let pair = Theme::default().pens(&[infected(false), infected(true)]);
    assert_eq!(pair[0].color, pair[1].color);
}

#[test]
fn a_series_with_no_role_avoids_the_colours_of_the_roles_present() {
    let pens = Theme::default().pens(&[(None, false), (Some(Role::Susceptible), false), (Some(Role::Infected), false)]);
    assert!(pens[0].color != pens[1].color && pens[0].color != pens[2].color);
}
