//! Paints the plots of a drag for the page.

use std::cell::RefCell;

use limiar_canvas::{LayeredPainter, make_opaque, new_canvas};
use limiar_data::Parcel;
use limiar_jobs::frame::{Frame, Limits};
use limiar_views::remote::{Asked, Rendered, Studio, verdict};
use web_sys::HtmlCanvasElement;

thread_local! {
    static STUDIO: RefCell<Studio> = RefCell::default();
    static CANVASES: RefCell<Vec<(HtmlCanvasElement, LayeredPainter)>> = RefCell::default();
    static PAINTED: RefCell<Vec<HtmlCanvasElement>> = RefCell::default();
}

/// The canvases of the last frame. Their pictures cannot go in a report's bytes, so they are handed over beside them.
pub fn take_painted() -> Vec<HtmlCanvasElement> {
    PAINTED.take()
}

/// Where a worker has no canvas, nothing is painted, and the page paints for itself.
pub fn render(frame: &Frame, limits: Limits, asked: &Parcel) -> Parcel {
    let Some((commission, mut sheets)) = asked.unpack::<Asked>() else { return Parcel::default() };
    let plots = STUDIO.with_borrow_mut(|studio| studio.draw(frame, limits, &commission, &mut sheets));
    let mut rendered: Rendered = (verdict(frame, commission.theme.language), Vec::new());
    for (index, (plot, ((.., density), memory))) in plots.into_iter().flatten().zip(sheets).enumerate() {
        let frames = plot.frames.clone();
        let painted = CANVASES.with_borrow_mut(|canvases| {
            if canvases.len() == index {
                canvases.push((new_canvas().inspect(make_opaque)?, LayeredPainter::default()));
            }
            let (canvas, painter) = &mut canvases[index];
            painter.paint(canvas, plot, density)?;
            Some(canvas.clone())
        });
        let Some(canvas) = painted else { break };
        PAINTED.with_borrow_mut(|painted| painted.push(canvas));
        rendered.1.push((frames, memory));
    }
    Parcel::pack(&rendered)
}
