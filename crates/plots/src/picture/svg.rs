//! A picture as an SVG file. It is written directly because plotters-svg has no dashes and no styled runs of text,
//! and a file must lay out its subscripts in whatever font its reader has.

use super::text::RunStyle;
use super::{FONT_FAMILY, Label, Picture, Point, Raster, Shape};
use crate::Color;

pub fn to_svg(picture: &Picture) -> String {
    let [width, height] = picture.size.map(short);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"{FONT_FAMILY}\" fill=\"none\" stroke-linejoin=\"round\">\n\
         <rect width=\"{width}\" height=\"{height}\"{}/>\n",
        painted("fill", picture.background)
    );
    for shape in &picture.shapes {
        svg += &match shape {
            Shape::Path { points, stroke } => {
                let (color, width) = (painted("stroke", stroke.color), short(stroke.width));
                let dash = match stroke.dash {
                    [] => String::new(),
                    _ => format!(" stroke-dasharray=\"{}\"", stroke.dash_array()),
                };
                format!("<polyline points=\"{}\"{color} stroke-width=\"{width}\"{dash}/>\n", list(points))
            }
            Shape::Polygon { points, fill } => {
                format!("<polygon points=\"{}\"{}/>\n", list(points), painted("fill", *fill))
            }
            Shape::Disc { centre, radius, fill } => {
                let [x, y, r] = [centre[0], centre[1], *radius].map(short);
                format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"{r}\"{}/>\n", painted("fill", *fill))
            }
            Shape::Text(label) => text(label),
            Shape::Raster(raster) => cells(raster),
        };
    }
    svg + "</svg>\n"
}

fn short(length: f64) -> f64 {
    (length * 100.0).round() / 100.0
}

fn list(points: &[Point]) -> String {
    points.iter().map(|&[x, y]| format!("{},{}", short(x), short(y))).collect::<Vec<_>>().join(" ")
}

/// Opacity is a separate attribute, since drawing programs do not all read it from a colour.
fn painted(attribute: &str, color: Color) -> String {
    let opaque = format!(" {attribute}=\"{}\"", color.with_alpha(1.0).css());
    if color.alpha < 1.0 { format!("{opaque} {attribute}-opacity=\"{}\"", short(color.alpha)) } else { opaque }
}

fn text(label: &Label) -> String {
    let [x, y] = label.at.map(short);
    let turn = if label.turned { format!(" transform=\"rotate(-90 {x} {y})\"") } else { String::new() };
    let mut svg = format!(
        "<text x=\"{x}\" y=\"{}\" font-size=\"{}\" text-anchor=\"{}\" xml:space=\"preserve\"{}{turn}>",
        short(y + 0.35 * label.size),
        short(label.size),
        ["start", "middle", "end"][label.align as usize],
        painted("fill", label.color),
    );
    let mut level = 0.0;
    for run in &label.text.runs {
        let escaped = limiar_core::locale::escape_markup(&run.text);
        let (size, drop) = run.style.size_and_drop();
        let slant = if run.style == RunStyle::Italic { " font-style=\"italic\"" } else { "" };
        if run.style == RunStyle::Upright && level == 0.0 {
            svg += &escaped;
        } else {
            let [dy, size] = [drop - level, size].map(|share| short(share * label.size));
            svg += &format!("<tspan dy=\"{dy}\" font-size=\"{size}\"{slant}>{escaped}</tspan>");
        }
        level = drop;
    }
    svg + "</text>\n"
}

/// One rectangle for each stretch of a row that has one colour.
fn cells(Raster { rect, columns, rows, rgba }: &Raster) -> String {
    let mut svg = format!(
        "<g shape-rendering=\"crispEdges\" transform=\"translate({} {}) scale({} {})\">\n",
        short(rect.left),
        short(rect.top),
        rect.width() / *columns as f64,
        rect.height() / *rows as f64,
    );
    for (y, row) in rgba.as_chunks::<4>().0.chunks((*columns).max(1)).enumerate() {
        let mut x = 0;
        for stretch in row.chunk_by(|a, b| a == b) {
            let ([r, g, b, alpha], width) = (stretch[0], stretch.len());
            if alpha > 0 {
                let fill = painted("fill", Color { rgb: [r, g, b], alpha: f64::from(alpha) / 255.0 });
                svg += &format!("<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"1\"{fill}/>\n");
            }
            x += width;
        }
    }
    svg + "</g>\n"
}
