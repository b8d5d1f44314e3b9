//! Prints a page with every model's diagram and equations, to be judged by eye:
//! `cargo run -p limiar-typeset --example sheet > sheet.html`, with `font/math.woff2` copied beside it.

#[path = "../tests/typeset/typed.rs"]
mod typed;

use limiar_core::Model;
use limiar_core::locale::Language::English;
use limiar_typeset::{diagram_caption, equations_html, flow_diagram, matrix_mathml};

const COLOURS: &str = "--ink: #1f2328; --muted: #59636e; --surface: #fff; --accent: #0969da; --susceptible: #0072b2; \
    --latent: #c08400; --infected: #c4361c; --recovered: #009470; --parasite: #b0529b; --total: #57606a";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let style = concat!(include_str!("../font/math.css"), include_str!("../../../style/diagram.css"));
    println!(
        "<!doctype html><meta charset=utf-8><style>{style}</style><body style='font-family: system-ui; {COLOURS}'>"
    );
    for (name, text) in typed::all() {
        let model = Model::parse(&text)?;
        let (diagram, caption) = (flow_diagram(&model, English), diagram_caption(&model, English));
        println!("<section><h3>{name}</h3>{diagram}<p>{caption}</p>{}</section>", equations_html(&model, English));
    }
    println!("{}", matrix_mathml(&[vec![-0.123_456, 2.5e-9], vec![12_000.0, 0.0]], 3, English));
    Ok(())
}
