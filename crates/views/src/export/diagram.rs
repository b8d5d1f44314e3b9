//! The flow diagram as a file. On the page a style sheet colours it; drawing programs need the colours written in.

use limiar_core::{Model, Quantity};
use limiar_plots::Theme;

const FONT: &str = "'STIX Two Text', Cambria, 'Noto Serif', 'Times New Roman', serif";

/// `diagram` is the model's, as the page shows it.
pub fn diagram_file(diagram: &str, model: &Model, theme: &Theme) -> String {
    let (ink, muted) = (theme.ink().css(), theme.muted().css());
    let looks = [
        ("flow-diagram", format!("font-family=\"{FONT}\" fill=\"{ink}\" xml:space=\"preserve\"")),
        ("hit", "fill=\"none\"".to_owned()),
        ("shaft", format!("fill=\"none\" stroke=\"{ink}\" stroke-width=\"1.5\"")),
        ("link", format!("fill=\"none\" stroke=\"{muted}\" stroke-width=\"1.25\" stroke-dasharray=\"4 3.5\"")),
        ("link-head", format!("fill=\"{muted}\"")),
    ];
    let styled =
        looks.iter().fold(diagram.to_owned(), |svg, (class, look)| svg.replace(&format!("class=\"{class}\""), look));

    // Not every state has a box, so each box is known by its state's number.
    let mut pieces = styled.split(" data-state=\"");
    let mut file = pieces.next().unwrap_or_default().to_owned();
    for (number, piece) in pieces.filter_map(|piece| piece.split_once('"')) {
        let index = number.parse().unwrap_or(0);
        let state = &model.states[index];
        let role = model.role(Quantity::State(index));
        let color = role.map_or(theme.muted(), |role| theme.role_pen(role).color);
        let dash = if state.attributes.vector { " stroke-dasharray=\"7 3.5\"" } else { "" };
        let (fill, stroke) = (theme.surface().mixed(color, 0.11).css(), color.css());
        let look = format!("fill=\"{fill}\" stroke=\"{stroke}\" stroke-width=\"2\"{dash}");
        file += &piece.replacen("class=\"box\"", &look, 1);
    }
    file
}
