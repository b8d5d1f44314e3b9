//! The Limiar app. Data flows one way: the address holds a scenario, results are derived from it, and plots from them.

mod app;
mod dom;
mod editor;
mod lazy;
mod pages;
mod state;
mod widgets;
mod workbench;

fn main() {
    leptos::mount::mount_to_body(app::App);
}
