//! Asks the worker for the plots on screen, and shows what it has painted.

use leptos::prelude::*;
use limiar_plots::Theme;
use limiar_scenario::keys;
use limiar_views::remote::{Asked, Commission, FixedRun, Rendered, Sheet, Subject};
use web_sys::{HtmlCanvasElement, ImageBitmap};

use crate::widgets::PlotHandle;
use crate::workbench::Bench;
use crate::workbench::forms::form_of;
use crate::workbench::state::SteadyAxes;

pub struct Offer {
    pub plot: PlotHandle,
    pub axes: SteadyAxes,
    pub subject: Box<dyn Fn() -> Option<Subject> + Send + Sync>,
}

impl Offer {
    fn sheet(&self) -> Option<(Sheet, HtmlCanvasElement)> {
        let (canvas, size, density) = self.plot.surface()?;
        Some((((self.subject)()?, size, density), canvas))
    }
}

/// `None` where the plots are veiled, or have runs behind them that the worker cannot make.
fn commission(bench: Bench, theme: Theme, drag: u32) -> Option<Commission> {
    let (backdrop, scenario) = (bench.backdrop, bench.scenario.read());
    let is_sweeping = !backdrop.reach.read().is_empty() || !backdrop.trails.read().is_empty();
    if is_sweeping || form_of(bench).is_some() || scenario.get(keys::PREDICT) == Some(true) {
        return None;
    }
    let mut fixed = vec![FixedRun::of(scenario.base(), &scenario.base_options().adaptive())?];
    for (instance, options) in backdrop.pinned.read().iter() {
        fixed.push(FixedRun::of(instance, options)?);
    }
    Some(Commission::new(drag, theme, fixed, backdrop.has_few.get()))
}

pub fn ask(bench: Bench, theme: Theme, drag: u32) -> Option<Asked> {
    let offers = bench.offload.offers.read_value();
    let sheets = offers.iter().filter_map(|offer| Some((offer.sheet()?.0, offer.axes.now())));
    Some((commission(bench, theme, drag)?, sheets.collect()))
}

/// A plot that has changed in any other way since it was asked for is left to the page.
pub fn show(bench: Bench, theme: Theme, asked: Option<&Asked>, rendered: Rendered, bitmaps: &[ImageBitmap]) {
    let asked = asked.filter(|(asked, _)| Some(asked) == commission(bench, theme, asked.drag).as_ref());
    let sheets = asked.map_or(&[][..], |(_, sheets)| sheets);
    for offer in bench.offload.offers.read_value().iter() {
        let painted = offer.sheet().and_then(|(sheet, canvas)| {
            let index = sheets.iter().position(|(asked, _)| *asked == sheet)?;
            let (frames, memory) = rendered.1.get(index)?.clone();
            limiar_canvas::show_bitmap(&canvas, bitmaps.get(index)?)?;
            offer.plot.set_frames(frames);
            offer.axes.memory.set_value(memory);
            Some(())
        });
        offer.plot.set_lent(painted.is_some());
    }
}

/// The page paints every plot again.
pub fn take_back(bench: Bench) {
    for offer in bench.offload.offers.read_value().iter() {
        offer.plot.set_lent(false);
    }
}
