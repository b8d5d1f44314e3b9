//! plotters-canvas, less its chatter. It formats and sends the colour, font and alignment anew for each of a plot's
//! hundreds of lines and labels, which took a third of a frame's script time. Here they are sent when they change.

use std::f64::consts::FRAC_PI_2;

use plotters_backend::text_anchor::HPos;
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind, FontStyle,
    FontTransform,
};
use plotters_canvas::CanvasBackend;
use web_sys::CanvasRenderingContext2d;

type CanvasError = <CanvasBackend as DrawingBackend>::ErrorType;
type Drawn = Result<(), DrawingErrorKind<CanvasError>>;
type Ink = ((u8, u8, u8), f64);

/// Each `Option` is what the context was last told.
pub struct TerseBackend {
    plain: CanvasBackend,
    context: CanvasRenderingContext2d,
    stroke: Option<(Ink, u32)>,
    fill: Option<Ink>,
    /// Whether it is italic, and its size.
    font: Option<(bool, f64)>,
    align: Option<&'static str>,
}

impl TerseBackend {
    /// Nothing else may change the context's colours or font while this lives.
    pub fn new(plain: CanvasBackend, context: CanvasRenderingContext2d) -> Self {
        context.set_text_baseline("middle");
        Self { plain, context, stroke: None, fill: None, font: None, align: None }
    }

    /// For the shapes that are too few to matter.
    fn plain(&mut self) -> &mut CanvasBackend {
        (self.stroke, self.fill) = (None, None);
        &mut self.plain
    }
}

fn is_news<T: Copy + PartialEq>(known: &mut Option<T>, value: T) -> bool {
    known.replace(value) != Some(value)
}

fn ink(color: BackendColor) -> Ink {
    (color.rgb, color.alpha)
}

fn css(((red, green, blue), alpha): Ink) -> String {
    format!("rgba({red},{green},{blue},{alpha})")
}

impl DrawingBackend for TerseBackend {
    type ErrorType = CanvasError;

    fn get_size(&self) -> (u32, u32) {
        self.plain.get_size()
    }

    fn ensure_prepared(&mut self) -> Drawn {
        self.plain.ensure_prepared()
    }

    fn present(&mut self) -> Drawn {
        self.plain.present()
    }

    fn draw_pixel(&mut self, point: BackendCoord, color: BackendColor) -> Drawn {
        self.plain().draw_pixel(point, color)
    }

    fn draw_rect<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, style: &S, fill: bool) -> Drawn {
        self.plain().draw_rect(from, to, style, fill)
    }

    fn draw_circle<S: BackendStyle>(&mut self, centre: BackendCoord, radius: u32, style: &S, fill: bool) -> Drawn {
        self.plain().draw_circle(centre, radius, style, fill)
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(&mut self, corners: I, style: &S) -> Drawn {
        self.plain().fill_polygon(corners, style)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(&mut self, path: I, style: &S) -> Drawn {
        let (context, color, width) = (&self.context, ink(style.color()), style.stroke_width());
        if color.1 == 0.0 {
            return Ok(());
        }
        if is_news(&mut self.stroke, (color, width)) {
            context.set_stroke_style_str(&css(color));
            context.set_line_width(width.into());
        }
        // In a new path, the first `line_to` only moves.
        context.begin_path();
        path.into_iter().for_each(|(x, y)| context.line_to(x.into(), y.into()));
        context.stroke();
        Ok(())
    }

    /// Pictures place all their text by its middle, in one family, and turn it only to read upwards.
    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, (x, y): BackendCoord) -> Drawn {
        let context = &self.context;
        if is_news(&mut self.fill, ink(style.color())) {
            context.set_fill_style_str(&css(ink(style.color())));
        }
        if is_news(&mut self.font, (matches!(style.style(), FontStyle::Italic), style.size())) {
            let slant = if matches!(style.style(), FontStyle::Italic) { "italic " } else { "" };
            let font = format!("{slant}{}px {}", style.size(), style.family().as_str());
            // It may stand from the last frame, and setting it is dear.
            if context.font() != font {
                context.set_font(&font);
            }
        }
        let align = match style.anchor().h_pos {
            HPos::Left => "start",
            HPos::Center => "center",
            HPos::Right => "end",
        };
        if is_news(&mut self.align, align) {
            context.set_text_align(align);
        }
        if matches!(style.transform(), FontTransform::None) {
            _ = context.fill_text(text, x.into(), y.into());
        } else {
            context.save();
            _ = context.rotate(-FRAC_PI_2).and_then(|()| context.fill_text(text, f64::from(-y), x.into()));
            context.restore();
        }
        Ok(())
    }
}
