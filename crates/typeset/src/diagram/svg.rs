//! Writes a laid-out diagram. Colours and line widths are left to the style sheet.

use super::arrows::has_box;
use super::layout::{LABEL_TYPE, Layout, STATE_TYPE};
use super::route::Link;
use super::{Arrow, Point};
use crate::words;
use limiar_core::locale::Language;
use limiar_core::locale::escape_markup;
use limiar_core::{Model, Quantity};

/// Shrunk further than this, the labels could not be read; the diagram's container should scroll instead.
const SMALLEST_SCALE: f64 = 0.6;

pub fn write(model: &Model, arrows: &[Arrow], layout: &Layout, links: &[Link], language: Language) -> String {
    let drawn = || layout.boxes.iter().zip(&model.states).enumerate().filter(|(index, _)| has_box(model, *index));
    let areas = drawn().map(|(_, ((area, _), _))| area).chain(layout.arrows.iter().map(|placed| &placed.label));
    let paths = layout.arrows.iter().map(|placed| &placed.path).chain(links.iter().map(|link| &link.path));
    let points: Vec<_> = areas.flat_map(|area| area.corners(0.0)).chain(paths.flatten().copied()).collect();
    let [left, top] = [0, 1].map(|k| points.iter().map(|point| point[k]).fold(f64::MAX, f64::min).floor() - 8.0);
    let [right, bottom] = [0, 1].map(|k| points.iter().map(|point| point[k]).fold(0.0, f64::max).ceil() + 8.0);
    let (width, height) = (right - left, bottom - top);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"flow-diagram\" role=\"group\" aria-label=\"{}\" \
         viewBox=\"{left} {top} {width} {height}\" width=\"{width}\" height=\"{height}\" style=\"min-width:{:.0}px\">",
        words::DIAGRAM.get(language),
        SMALLEST_SCALE * width,
    );
    for (index, (arrow, placed)) in arrows.iter().zip(&layout.arrows).enumerate() {
        let (flow, title) = (arrow.flow, escape_markup(&arrow.description));
        svg += &format!("<g class=\"flow\" data-flow=\"{flow}\" tabindex=\"0\" role=\"img\"><title>{title}</title>");
        svg += &format!("<path class=\"hit\" d=\"{}\"/>", rounded(&placed.path, 22.0));
        for link in links.iter().filter(|link| link.arrow == index) {
            svg += &pointing("link", &link.path, 9.0, 7.5);
            if link.is_branch {
                svg += &format!(
                    "<circle class=\"link-head\" cx=\"{}\" cy=\"{}\" r=\"2.5\"/>",
                    link.path[0][0], link.path[0][1]
                );
            }
        }
        svg += &pointing("shaft", &placed.path, 22.0, 10.0);
        svg += &arrow.label.svg(placed.label.centre, LABEL_TYPE);
        svg += "</g>";
    }
    // Boxes come last, over the starts of the links.
    for (index, ((area, symbol), state)) in drawn() {
        let role = model.role(Quantity::State(index)).map_or("none", |role| role.name());
        let vector = if state.attributes.vector { " vector" } else { "" };
        let meaning = state.label(language).map(|label| format!(": {label}")).unwrap_or_default();
        let ([[x, y], [_, foot]], [width, height]) = (area.corners(0.0), area.size);
        svg += &format!(
            "<g class=\"state role-{role}{vector}\" data-state=\"{index}\" role=\"img\"><title>{}</title>\
             <rect class=\"box\" x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height}\" rx=\"6\"/>\
             <rect class=\"level\" width=\"{:.1}\" height=\"0\" transform=\"translate({:.1} {:.1}) scale(1 -{})\"/>{}</g>",
            escape_markup(&(symbol.plain() + &meaning)),
            width - 6.0,
            x + 3.0,
            foot - 3.0,
            height - 6.0,
            symbol.svg(area.centre, STATE_TYPE),
        );
    }
    svg + "</svg>"
}

fn distance(a: Point, b: Point) -> f64 {
    (b[0] - a[0]).hypot(b[1] - a[1]).max(1e-9)
}

fn towards(from: Point, to: Point, length: f64) -> Point {
    [0, 1].map(|k| from[k] + (to[k] - from[k]) * length / distance(from, to))
}

fn pair([x, y]: Point) -> String {
    format!("{x:.1} {y:.1}")
}

fn rounded(path: &[Point], radius: f64) -> String {
    let mut data = format!("M{}", pair(path[0]));
    for (index, bend) in path.windows(3).enumerate() {
        // A stretch between two corners is shared by them; one at an end is not.
        let share = |is_end: bool| if is_end { 0.85 } else { 0.5 };
        let before = share(index == 0) * distance(bend[0], bend[1]);
        let radius = radius.min(before).min(share(index + 3 == path.len()) * distance(bend[1], bend[2]));
        let [enter, leave] = [bend[0], bend[2]].map(|end| pair(towards(bend[1], end, radius)));
        data += &format!("L{enter}Q{} {leave}", pair(bend[1]));
    }
    data + "L" + &pair(path[path.len() - 1])
}

/// A line and its head. Heads are shapes, not markers, which would need ids that two diagrams could clash on.
fn pointing(class: &str, path: &[Point], radius: f64, head: f64) -> String {
    let [start @ .., before, end] = path else { return String::new() };
    let (tip, base) = (towards(*end, *before, 1.0), towards(*end, *before, 1.0 + head));
    let barb = |side: f64| pair([base[0] + side * (tip[1] - base[1]), base[1] - side * (tip[0] - base[0])]);
    let line = rounded(&[start, &[*before, towards(*end, *before, head)]].concat(), radius);
    let head = format!("M{}L{}L{}Z", pair(tip), barb(0.4), barb(-0.4));
    format!("<path class=\"{class}\" d=\"{line}\"/><path class=\"{class}-head\" d=\"{head}\"/>")
}
