//! A canvas that fills its box, redraws whenever something that its drawing reads has changed, and reports the
//! pointer in the plot's own coordinates.

use std::sync::LazyLock;

use leptos::ev::PointerEvent;
use leptos::html::{Canvas, Div, Section};
use leptos::prelude::*;
use leptos::task::tick;
use leptos_use::use_device_pixel_ratio;
use limiar_canvas as canvas;
use limiar_plots::{Frame, Picture, Plot, Point, Size, Theme};
use wasm_bindgen::JsCast;
use web_sys::HtmlCanvasElement;

use crate::state::{Preferences, Scope};

/// Finer than the eye can see, and dearer than a cheap phone can paint.
const HIGHEST_DENSITY: f64 = 3.0;

/// While this context is true, every plot shows its axes alone.
#[derive(Clone, Copy)]
pub struct Veil(pub Memo<bool>);

/// A drawing, and where it was last drawn.
#[derive(Clone, Copy)]
pub struct PlotHandle {
    draw: Callback<(Size, Theme), Plot>,
    pub frames: RwSignal<Vec<Frame>>,
    /// While this is true, someone else paints the canvas.
    is_lent: RwSignal<bool>,
}

impl PlotHandle {
    pub fn new(draw: impl Fn(Size, &Theme) -> Plot + Send + Sync + 'static) -> Self {
        let draw = Callback::new(move |(size, theme)| draw(size, &theme));
        Self { draw, frames: RwSignal::default(), is_lent: RwSignal::default() }
    }

    /// Its canvas with that one's size and density, if it is showing.
    pub fn surface(self) -> Option<(HtmlCanvasElement, Size, f64)> {
        let (_, size, holder) = *SHOWN.read_untracked().iter().find(|(plot, ..)| plot.frames == self.frames)?;
        let size = size.try_get_untracked().filter(|size| size[0] * size[1] > 0.0)?;
        let canvas = holder.try_get_untracked()??.first_element_child()?.unchecked_into();
        Some((canvas, size, window().device_pixel_ratio().min(HIGHEST_DENSITY)))
    }

    pub fn set_lent(self, is_lent: bool) {
        self.is_lent.try_maybe_update(|was| (std::mem::replace(was, is_lent) != is_lent, ()));
    }

    pub fn set_frames(self, frames: Vec<Frame>) {
        self.frames.maybe_update(|shown| std::mem::replace(shown, frames) != *shown);
    }
}

type Shown = (PlotHandle, RwSignal<Size>, NodeRef<Div>);

/// Every plot on the page, with its size and its box.
static SHOWN: LazyLock<ArcRwSignal<Vec<Shown>>> = LazyLock::new(ArcRwSignal::default);

/// The plots within a section of the page. They are found by where they stand, so it does not matter who built them.
#[derive(Clone, Copy)]
pub struct ShownPlots(pub NodeRef<Section>);

impl ShownPlots {
    fn all(self) -> Vec<(PlotHandle, Size)> {
        let Some(section) = self.0.get() else { return Vec::new() };
        let within = |(plot, size, holder): &Shown| {
            let holder = holder.try_get_untracked()??;
            section.contains(Some(&holder)).then_some((*plot, size.try_get_untracked()?))
        };
        SHOWN.read().iter().filter_map(within).collect()
    }

    pub fn is_empty(self) -> bool {
        self.all().is_empty()
    }

    pub fn are_showing(self) -> bool {
        self.all().iter().any(|(_, size)| size[0] > 0.0)
    }

    /// Draws those that are showing afresh, so that one under another they fill a size.
    pub fn draw_within(self, [width, height]: Size, theme: &Theme) -> Vec<Picture> {
        let plots = self.showing();
        let size = [width, height / plots.len() as f64];
        plots.iter().filter_map(|(plot, _)| Some(plot.draw.try_run((size, *theme))?.picture)).collect()
    }

    /// A hidden plot is left out if another is showing.
    fn showing(self) -> Vec<(PlotHandle, Size)> {
        let mut plots = self.all();
        if self.are_showing() {
            plots.retain(|(_, size)| size[0] > 0.0);
        }
        plots
    }

    /// Draws them afresh, at their size on the screen or the least size, which they share.
    pub fn draw(self, least: Size, theme: &Theme) -> Vec<Picture> {
        let plots = self.showing();
        let draw = |(plot, [width, height]): &(PlotHandle, Size)| {
            let size = [width.max(least[0]), height.max((least[1] / plots.len() as f64).round())];
            Some(plot.draw.try_run((size, *theme))?.picture)
        };
        plots.iter().filter_map(draw).collect()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PointerPhase {
    Hover,
    Down,
    Drag,
    Up,
    Leave,
}

#[derive(Clone, Copy)]
pub struct Pointer {
    pub phase: PointerPhase,
    pub pixel: Point,
    /// Of the picture on the screen.
    pub size: Size,
    /// The frame under the pointer or, in a drag, the one in which the drag began.
    pub frame: Option<Frame>,
    pub is_touch: bool,
}

impl Pointer {
    /// The nearest place within the frame, in data coordinates.
    pub fn data(&self) -> Option<Point> {
        let (frame, [x, y]) = (self.frame?, self.pixel);
        Some(frame.to_data([x.clamp(frame.rect.left, frame.rect.right), y.clamp(frame.rect.top, frame.rect.bottom)]))
    }
}

#[derive(Default)]
struct Easel {
    painter: canvas::LayeredPainter,
    unpainted: Option<(Plot, f64)>,
}

/// Paints before the next frame, but after the effects that are under way. Text on a canvas makes the browser lay the
/// page out, and it would have to do so again for whatever they changed afterwards.
fn paint_last(
    scope: Scope,
    easel: StoredValue<Easel, LocalStorage>,
    surface: HtmlCanvasElement,
    plot: Plot,
    density: f64,
) {
    if easel.write_value().unpainted.replace((plot, density)).is_some() {
        return;
    }
    scope.when(tick(), move |()| {
        let mut easel = easel.write_value();
        if let Some((plot, density)) = easel.unpainted.take() {
            easel.painter.paint(&surface, plot, density);
        }
    });
}

/// `label` describes the picture to a screen reader. The children are laid over it.
#[component]
pub fn PlotCanvas(
    plot: PlotHandle,
    #[prop(into)] label: Signal<String>,
    #[prop(optional)] on_pointer: Option<Callback<Pointer>>,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    let (holder, surface) = (NodeRef::<Div>::new(), NodeRef::<Canvas>::new());
    let (theme, density, size) = (Preferences::get().theme, use_device_pixel_ratio(), RwSignal::new([0.0; 2]));
    Effect::new(move || SHOWN.write().push((plot, size, holder)));
    on_cleanup(move || SHOWN.write().retain(|(_, other, _)| *other != size));
    let scope = Scope::current();
    scope.on_resize(holder, move |lengths| {
        plot.set_lent(false);
        size.set(lengths.map(f64::floor));
    });
    surface.on_load(|surface| canvas::make_opaque(&surface));
    let easel = StoredValue::new_local(Easel::default());
    let veil = use_context::<Veil>();
    // A plot that is hidden has no size, and costs nothing.
    Effect::new(move || {
        let size = size.get();
        let Some(surface) = surface.get().filter(|_| size[0] * size[1] > 0.0 && !plot.is_lent.get()) else { return };
        let theme = theme.get();
        let draw = || plot.draw.try_run((size, theme)).unwrap_or_else(|| Plot::blank(size, &theme));
        let drawn = if veil.is_some_and(|veil| veil.0.get()) { Plot::veiled(&draw) } else { draw() };
        let frames = drawn.frames.clone();
        paint_last(scope, easel, surface, drawn, density.get().min(HIGHEST_DENSITY));
        plot.set_frames(frames);
    });

    // The frame is kept for a whole drag: if the axes grew under the pointer, the value would run away.
    let dragged_frame = StoredValue::new(None::<Option<Frame>>);
    let report = move |event: PointerEvent, phase: PointerPhase| {
        let (Some(on_pointer), Some(surface)) = (on_pointer, surface.get_untracked()) else { return };
        let pixel = [f64::from(event.offset_x()), f64::from(event.offset_y())];
        let under = plot.frames.read_untracked().iter().copied().find(|frame| frame.rect.grown(10.0).contains(pixel));
        if phase == PointerPhase::Down && event.button() == 0 {
            _ = surface.set_pointer_capture(event.pointer_id());
            dragged_frame.set_value(Some(under));
        }
        let dragged = dragged_frame.get_value();
        let phase = match (phase, dragged) {
            (PointerPhase::Hover, Some(_)) => PointerPhase::Drag,
            (PointerPhase::Down | PointerPhase::Up, None) => return,
            _ => phase,
        };
        if matches!(phase, PointerPhase::Up | PointerPhase::Leave) {
            dragged_frame.set_value(None);
        }
        on_pointer.run(Pointer {
            phase,
            pixel,
            size: size.get_untracked(),
            frame: dragged.unwrap_or(under),
            is_touch: event.pointer_type() == "touch",
        });
    };
    view! {
        <div class="plot" node_ref=holder>
            <canvas
                node_ref=surface
                role="img"
                aria-label=label
                style:width=move || format!("{}px", size.get()[0])
                style:height=move || format!("{}px", size.get()[1])
                on:pointerdown=move |event| report(event, PointerPhase::Down)
                on:pointermove=move |event| report(event, PointerPhase::Hover)
                on:pointerup=move |event| report(event, PointerPhase::Up)
                on:pointercancel=move |event| report(event, PointerPhase::Leave)
                on:pointerleave=move |event| report(event, PointerPhase::Leave)
            />
            {children.map(|children| children())}
        </div>
    }
}
