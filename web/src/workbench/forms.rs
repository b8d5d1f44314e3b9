//! The switch of a figure that its source drew with other equations than it prints. Every view follows it.

use leptos::prelude::*;
use limiar_catalog::figures::Form;
use limiar_core::locale::format_percent;
use limiar_plots::{Pen, Plot, Swatch, Theme};
use limiar_scenario::Scenario;
use limiar_views::FEW_INFECTED;

use super::{Bench, keep_place};
use crate::dom::focus_on;
use crate::state::{Scope, language, memo, say};
use crate::widgets::Toggle;

limiar_core::phrases! {
    EQUATIONS: "Equations to use", "Equações a usar";
    FROM_FEW: "starting with {share} as many infected", "partindo de {share} desses infectados";
    FAINT: "faint: {form}", "esmaecidas: {form}";
}

/// A bench has one model for life, so it has one form too.
pub fn form_of(bench: Bench) -> Option<Form> {
    bench.scenario.read_untracked().form()
}

/// An edit that may change the form, and so build the page anew. The control that made it keeps the focus.
pub fn edit_in_place(bench: Bench, control: &'static str, change: impl FnMut(&mut Scenario)) {
    keep_place();
    bench.edit(None, change);
    Scope::APP.next_frame(move || focus_on(control));
}

pub fn switch(bench: Bench) -> Option<AnyView> {
    let departure = bench.scenario.read_untracked().figure()?.departure()?;
    let toggle = |form: Form| {
        let choose =
            move |_: bool| edit_in_place(bench, ".forms [aria-pressed=true]", |scenario| scenario.set_form(form));
        view! { <Toggle label=form.name() is_on=Signal::stored(form_of(bench) == Some(form)) set=choose /> }
    };
    let bar = view! {
        <div class="forms" role="group" aria-label=say(EQUATIONS)>
            {Form::BOTH.map(toggle)}
            <p class="caption">{say(departure.change)}</p>
        </div>
    };
    Some(bar.into_any())
}

/// What the faint curves are, if there are any.
fn faint_name(bench: Bench) -> Option<String> {
    let other = form_of(bench).map(|form| form.other().name().get(language()).to_ascii_lowercase());
    let few = || FROM_FEW.fill(language(), &[("share", &format_percent(FEW_INFECTED, 2, language()))]);
    let name = other.or_else(|| bench.backdrop.has_few.get().then(few))?;
    Some(FAINT.fill(language(), &[("form", &name)]))
}

/// The faint curves' entry in a legend.
pub fn faint_key(bench: Bench) -> Option<AnyView> {
    untrack(|| faint_name(bench))?;
    let name = memo(move |_| faint_name(bench));
    Some(view! { <span class="key"><span class="faint-sample" />{name}</span> }.into_any())
}

/// The same, in a plot that leaves the page.
pub fn with_faint_keyed(bench: Bench, mut plot: Plot, theme: &Theme) -> Plot {
    if let Some(name) = theme.describes.then(|| faint_name(bench)).flatten() {
        let sample = Swatch::Line(Pen::new(theme.ink()).opacity(0.3).width(2.0));
        plot.picture.contents.key(sample, name.into());
    }
    plot
}
