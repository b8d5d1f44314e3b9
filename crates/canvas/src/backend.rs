//! A plotters backend that sends a colour, font or alignment only when it changes. plotters-canvas sends them anew for
//! each of a plot's hundreds of lines and labels, and cannot paint in a worker.

use std::convert::Infallible;
use std::f64::consts::{FRAC_PI_2, TAU};

use limiar_plots::{SUBPIXELS, Size};
use plotters_backend::text_anchor::HPos;
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind, FontStyle,
    FontTransform,
};
use web_sys::CanvasRenderingContext2d;

type Drawn = Result<(), DrawingErrorKind<Infallible>>;
type Ink = ((u8, u8, u8), f64);

/// Each `Option` is what the context was last told.
pub struct TerseBackend {
    context: CanvasRenderingContext2d,
    size: Size,
    stroke: Option<(Ink, u32)>,
    fill: Option<Ink>,
    /// Whether it is italic, and its size.
    font: Option<(bool, f64)>,
    align: Option<&'static str>,
}

impl TerseBackend {
    /// Nothing else may change the context's colours or font while this lives.
    pub fn new(context: CanvasRenderingContext2d, size: Size) -> Self {
        context.set_text_baseline("middle");
        Self { context, size, stroke: None, fill: None, font: None, align: None }
    }

    fn use_fill(&mut self, color: BackendColor) {
        if is_news(&mut self.fill, ink(color)) {
            self.context.set_fill_style_str(&css(ink(color)));
        }
    }

    fn begin(&self, path: impl IntoIterator<Item = BackendCoord>) {
        // In a new path, the first `line_to` only moves.
        self.context.begin_path();
        for (x, y) in path {
            self.context.line_to(x.into(), y.into());
        }
    }

    /// Fills the present path, or strokes it.
    fn finish(&mut self, color: BackendColor, stroke_width: Option<u32>) -> Drawn {
        match stroke_width {
            _ if color.alpha == 0.0 => {}
            Some(width) => {
                if is_news(&mut self.stroke, (ink(color), width)) {
                    self.context.set_stroke_style_str(&css(ink(color)));
                    self.context.set_line_width(width.into());
                }
                self.context.stroke();
            }
            None => {
                self.use_fill(color);
                self.context.fill();
            }
        }
        Ok(())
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
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        self.size.map(|length| (length * SUBPIXELS) as u32).into()
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        Ok(())
    }

    fn draw_pixel(&mut self, (x, y): BackendCoord, color: BackendColor) -> Drawn {
        self.draw_rect((x, y), (x + 1, y + 1), &color, true)
    }

    fn draw_rect<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, style: &S, fill: bool) -> Drawn {
        self.begin([from, (to.0, from.1), to, (from.0, to.1), from]);
        self.finish(style.color(), (!fill).then(|| style.stroke_width()))
    }

    fn draw_circle<S: BackendStyle>(&mut self, (x, y): BackendCoord, radius: u32, style: &S, fill: bool) -> Drawn {
        self.context.begin_path();
        _ = self.context.arc(x.into(), y.into(), radius.into(), 0.0, TAU);
        self.finish(style.color(), (!fill).then(|| style.stroke_width()))
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(&mut self, corners: I, style: &S) -> Drawn {
        self.begin(corners);
        self.finish(style.color(), None)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(&mut self, path: I, style: &S) -> Drawn {
        self.begin(path);
        self.finish(style.color(), Some(style.stroke_width()))
    }

    /// Pictures place all their text by its middle, in one family, and turn it only to read upwards.
    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, (x, y): BackendCoord) -> Drawn {
        self.use_fill(style.color());
        let context = &self.context;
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
