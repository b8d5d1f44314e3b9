//! A picture as a PDF of one page, of the picture's own size, in lines and text.

mod font;

use limiar_core::locale::Language;
use miniz_oxide::deflate::compress_to_vec_zlib;
use pdf_writer::types::LineJoinStyle;
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Ref, Str};

use self::font::Font;
use super::text::RunStyle;
use super::{Label, Picture, Point, Raster, Rect, Shape};
use crate::Color;

/// A CSS pixel is 1/96 of an inch, and a point 1/72.
const POINTS_PER_PIXEL: f32 = 0.75;
/// The tangent of the angle by which the font's own oblique leans.
const SLANT: f64 = 0.194;
/// How far along its tangents the control points of a quarter circle lie, in radii.
const QUARTER_CIRCLE: f64 = 0.552_284_75;
const FONT: Name = Name(b"F");

limiar_core::phrases! {
    MISSING: "The PDF’s font has no “{character}”. Change the text, or save as SVG or PNG.",
        "A fonte do PDF não tem o caractere “{character}”. Mude o texto ou salve como SVG ou PNG.";
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MissingCharacter(pub char);

impl MissingCharacter {
    pub fn message(&self, language: Language) -> String {
        MISSING.fill(language, &[("character", &self.0.to_string())])
    }
}

limiar_core::english_error!(MissingCharacter);

struct Page<'a> {
    content: Content,
    font: Font,
    /// In 255ths. Each is a graphics state named by its place here, and so is each raster.
    opacities: Vec<u8>,
    opacity: u8,
    rasters: Vec<&'a Raster>,
}

pub fn to_pdf(picture: &Picture) -> Result<Vec<u8>, MissingCharacter> {
    let [width, height] = picture.size.map(|length| length as f32 * POINTS_PER_PIXEL);
    let mut page = Page {
        content: Content::new(),
        font: Font::new(),
        opacities: Vec::new(),
        opacity: u8::MAX,
        rasters: Vec::new(),
    };
    page.content.transform([POINTS_PER_PIXEL, 0.0, 0.0, -POINTS_PER_PIXEL, 0.0, height]);
    page.content.set_line_join(LineJoinStyle::RoundJoin);
    page.polygon(&Rect::of_size(picture.size).corners(), picture.background);
    for shape in &picture.shapes {
        page.draw(shape)?;
    }

    let (mut pdf, mut last) = (Pdf::new(), Ref::new(1));
    let mut next = || last.bump();
    let [catalog, tree, leaf, content] = [(); 4].map(|()| next());
    pdf.catalog(catalog).pages(tree);
    pdf.pages(tree).kids([leaf]).count(1);
    pdf.stream(content, &deflated(&page.content.finish())).filter(Filter::FlateDecode);
    let font = page.font.embed(&mut pdf, &mut next);
    let images: Vec<_> = page.rasters.iter().map(|raster| image(&mut pdf, raster, [next(), next()])).collect();
    let states: Vec<_> = page.opacities.iter().map(|_| next()).collect();
    for (&state, &opacity) in states.iter().zip(&page.opacities) {
        let alpha = f32::from(opacity) / 255.0;
        pdf.ext_graphics(state).stroking_alpha(alpha).non_stroking_alpha(alpha);
    }
    let mut leaf = pdf.page(leaf);
    leaf.media_box(pdf_writer::Rect::new(0.0, 0.0, width, height)).parent(tree).contents(content);
    let mut resources = leaf.resources();
    resources.fonts().pair(FONT, font);
    let names: Vec<_> = (0..images.len().max(states.len())).map(name_of).collect();
    let named = |objects: Vec<Ref>| names.iter().map(|name| Name(name.as_bytes())).zip(objects);
    resources.x_objects().pairs(named(images));
    resources.ext_g_states().pairs(named(states));
    resources.finish();
    leaf.finish();
    Ok(pdf.finish())
}

fn name_of(index: usize) -> String {
    format!("R{index}")
}

fn deflated(bytes: &[u8]) -> Vec<u8> {
    compress_to_vec_zlib(bytes, 6)
}

fn short(length: f64) -> f32 {
    ((length * 100.0).round() / 100.0) as f32
}

fn image(pdf: &mut Pdf, raster: &Raster, [colors, mask]: [Ref; 2]) -> Ref {
    let cells = raster.rgba.as_chunks::<4>().0;
    let rgb: Vec<_> = cells.iter().flat_map(|&[r, g, b, _]| [r, g, b]).collect();
    let alpha: Vec<_> = cells.iter().map(|cell| cell[3]).collect();
    for (id, bytes) in [(colors, deflated(&rgb)), (mask, deflated(&alpha))] {
        let mut image = pdf.image_xobject(id, &bytes);
        image.filter(Filter::FlateDecode);
        image.width(raster.columns as i32).height(raster.rows as i32).bits_per_component(8);
        if id == colors {
            image.s_mask(mask).color_space().device_rgb();
        } else {
            image.color_space().device_gray();
        }
    }
    colors
}

impl<'a> Page<'a> {
    fn draw(&mut self, shape: &'a Shape) -> Result<(), MissingCharacter> {
        match shape {
            Shape::Path { points, stroke } => {
                let [r, g, b] = self.ink(stroke.color);
                self.content.set_stroke_rgb(r, g, b).set_line_width(short(stroke.width));
                self.content.set_dash_pattern(stroke.dash.iter().map(|length| short(length * stroke.width)), 0.0);
                self.trace(points);
                self.content.stroke();
            }
            Shape::Polygon { points, fill } => self.polygon(points, *fill),
            Shape::Disc { centre, radius, fill } => self.disc(*centre, *radius, *fill),
            Shape::Text(label) => self.text(label)?,
            Shape::Raster(raster) => {
                self.ink(Color::hex(0));
                let rect = raster.rect;
                self.content
                    .save_state()
                    .transform([rect.width(), 0.0, 0.0, -rect.height(), rect.left, rect.bottom].map(short));
                self.content.x_object(Name(name_of(self.rasters.len()).as_bytes())).restore_state();
                self.rasters.push(raster);
            }
        }
        Ok(())
    }

    /// Sets the colour's opacity, and gives its channels.
    fn ink(&mut self, color: Color) -> [f32; 3] {
        let opacity = (color.alpha * 255.0).round() as u8;
        if std::mem::replace(&mut self.opacity, opacity) != opacity {
            let index = self.opacities.iter().position(|&known| known == opacity).unwrap_or(self.opacities.len());
            self.opacities.extend((index == self.opacities.len()).then_some(opacity));
            self.content.set_parameters(Name(name_of(index).as_bytes()));
        }
        color.rgb.map(|channel| f32::from(channel) / 255.0)
    }

    fn set_fill(&mut self, color: Color) {
        let [r, g, b] = self.ink(color);
        self.content.set_fill_rgb(r, g, b);
    }

    fn trace(&mut self, points: &[Point]) {
        for (index, &[x, y]) in points.iter().enumerate() {
            if index == 0 {
                self.content.move_to(short(x), short(y))
            } else {
                self.content.line_to(short(x), short(y))
            };
        }
    }

    fn polygon(&mut self, points: &[Point], fill: Color) {
        self.set_fill(fill);
        self.trace(points);
        self.content.fill_nonzero();
    }

    fn disc(&mut self, [x, y]: Point, radius: f64, fill: Color) {
        self.set_fill(fill);
        self.content.move_to(short(x + radius), short(y));
        for [dx, dy] in [[radius, 0.0], [0.0, radius], [-radius, 0.0], [0.0, -radius]] {
            let k = QUARTER_CIRCLE;
            let [x1, y1, x2, y2, x3, y3] =
                [x + dx - k * dy, y + dy + k * dx, x - dy + k * dx, y + dx + k * dy, x - dy, y + dx].map(short);
            self.content.cubic_to(x1, y1, x2, y2, x3, y3);
        }
        self.content.fill_nonzero();
    }

    fn text(&mut self, label: &Label) -> Result<(), MissingCharacter> {
        let runs = label.text.runs.iter().map(|run| Ok((run.style, self.font.shape(&run.text)?)));
        let runs = runs.collect::<Result<Vec<_>, _>>()?;
        let width_of = |style: RunStyle, ems: f64| ems * label.size * style.size_and_drop().0;
        let mut ahead = -label.align.share() * runs.iter().map(|(style, (_, ems))| width_of(*style, *ems)).sum::<f64>();
        // The way along the line, and the way up from it, on a page whose y runs down.
        let ([ax, ay], [ux, uy]) = if label.turned { ([0.0, -1.0], [-1.0, 0.0]) } else { ([1.0, 0.0], [0.0, -1.0]) };
        self.set_fill(label.color);
        self.content.begin_text();
        for (style, (glyphs, ems)) in runs {
            let (size, drop) = style.size_and_drop();
            let (below, slant) = (label.size * (0.35 + drop), if style == RunStyle::Italic { SLANT } else { 0.0 });
            let [x, y] = [label.at[0] + ahead * ax - below * ux, label.at[1] + ahead * ay - below * uy];
            self.content.set_font(FONT, short(label.size * size));
            self.content.set_text_matrix([ax, ay, ux + slant * ax, uy + slant * ay, x, y].map(short));
            self.content.show(Str(&glyphs));
            ahead += width_of(style, ems);
        }
        self.content.end_text();
        Ok(())
    }
}
