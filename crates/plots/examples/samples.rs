//! Prints a page with one of every kind of plot, to be judged by eye:
//! `cargo run -p limiar-plots --example samples -- 460 320 [dark] > samples.html`

#[path = "../tests/plots/samples.rs"]
mod samples;

use limiar_core::locale::Language;
use limiar_plots::{Theme, to_svg};

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let side = |index: usize, default| arguments.get(index).and_then(|text| text.parse().ok()).unwrap_or(default);
    let (size, dark) = ([side(0, 460.0), side(1, 320.0)], arguments.iter().any(|word| word == "dark"));
    let language = if dark { Language::Portuguese } else { Language::English };
    let theme = Theme { dark, scale: if size[0] > 900.0 { 1.6 } else { 1.0 }, language, ..Theme::default() };
    println!("<!doctype html><meta charset=utf-8><body style='background: #888'>");
    for picture in samples::all(size, &theme) {
        println!("{}", to_svg(&picture));
    }
}
