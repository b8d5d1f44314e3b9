//! The look of every plot: one colour for each role, in a light and a dark version, at any scale.

use super::{Color, Dash, Pen};
use crate::Stroke;
pub use limiar_core::language::Role;
use limiar_core::locale::Language;

/// The roles' colours, then two spare ones. The hues are those of Okabe and Ito's colour-blind-safe palette, made
/// darker or lighter to stand out from each background.
const LIGHT: [u32; 8] = [0x0072b2, 0xc08400, 0xc4361c, 0x009470, 0xb0529b, 0x57606a, 0x4b3ba8, 0x7a5230];
const DARK: [u32; 8] = [0x56b4e9, 0xf2c94c, 0xff7557, 0x35c7a0, 0xe39ad3, 0xaab2bd, 0x9d92f7, 0xc49a6c];
/// The order in which series with no role take them.
const CYCLE: [usize; 8] = [0, 2, 3, 1, 4, 6, 7, 5];
/// For a role's further series: last come the colours that would suggest the opposite of infected.
const SPARES_FIRST: [usize; 8] = [6, 1, 4, 7, 5, 3, 0, 2];

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Theme {
    pub dark: bool,
    /// Multiplies type sizes and line widths: 1 on a desk, about 1.6 on a projector.
    pub scale: f64,
    pub language: Language,
    /// Whether pictures carry their [`Contents`](crate::Contents). A plot on the screen does without.
    pub describes: bool,
}

impl Default for Theme {
    fn default() -> Self {
        Self { dark: false, scale: 1.0, language: Language::English, describes: false }
    }
}

impl Theme {
    fn either(&self, light: u32, dark: u32) -> Color {
        Color::hex(if self.dark { dark } else { light })
    }

    pub fn surface(&self) -> Color {
        self.either(0xffffff, 0x1c2026)
    }

    pub fn ink(&self) -> Color {
        self.either(0x1f2328, 0xe6e8eb)
    }

    pub fn muted(&self) -> Color {
        self.either(0x59636e, 0xa3acb7)
    }

    pub fn role_pen(&self, role: Role) -> Pen {
        Pen::new(self.either(LIGHT[role as usize], DARK[role as usize]))
    }

    /// For the `index`th of several things that have no role, such as trajectories.
    pub fn cycle_pen(&self, index: usize) -> Pen {
        let slot = CYCLE[index % CYCLE.len()];
        Pen::new(self.either(LIGHT[slot], DARK[slot]))
    }

    /// Thin, grey and dashed: for rules and other guides.
    pub fn guide_pen(&self) -> Pen {
        Pen::new(self.muted()).width(1.25).dash(Dash::Dashed)
    }

    /// A pen for each series, given its role and whether it belongs to a vector. Hosts are solid and vectors dashed.
    /// A role's colour goes to its first host, and to both if it has just one host and one vector. Any other series
    /// takes the colour used least, and where colours must repeat it changes shade and pattern too.
    pub fn pens(&self, series: &[(Option<Role>, bool)]) -> Vec<Pen> {
        let of_role = |role: Role| series.iter().filter(move |(other, _)| *other == Some(role));
        let mut demand = [0_usize; 8];
        for role in series.iter().filter_map(|(role, _)| *role) {
            demand[role as usize] = 1;
        }
        let mut seen = [[0_usize; 2]; 8];
        let pen = |(index, &(role, is_vector)): (usize, &(Option<Role>, bool))| {
            let first_host = series.iter().position(|other| *other == (role, false));
            let is_first = first_host.or_else(|| series.iter().position(|(other, _)| *other == role)) == Some(index);
            let is_pair =
                |role| of_role(role).count() == 2 && of_role(role).filter(|(_, is_vector)| *is_vector).count() == 1;
            let slot = match role {
                Some(role) if is_first || is_pair(role) => role as usize,
                _ => {
                    let order = if role.is_some() { SPARES_FIRST } else { CYCLE };
                    let slot = order.into_iter().min_by_key(|&slot| demand[slot]).unwrap_or_default();
                    demand[slot] += 1;
                    slot
                }
            };
            let repeat = seen[slot][usize::from(is_vector)];
            seen[slot][usize::from(is_vector)] += 1;
            let dashes = if is_vector { [Dash::Dashed, Dash::DashDot] } else { [Dash::Solid, Dash::Dotted] };
            // Shades move towards the ink, which can only raise their contrast.
            let color = self.either(LIGHT[slot], DARK[slot]).mixed(self.ink(), [0.0, 0.28, 0.55][repeat % 3]);
            Pen::new(color).dash(dashes[repeat % 2]).width([2.25, 1.25, 3.5][repeat / 6 % 3])
        };
        series.iter().enumerate().map(pen).collect()
    }

    /// For one of several groups whose total has this pen: a shade of its colour, in their order. Few differ in
    /// pattern too.
    pub fn member_pen(&self, total: Pen, place: usize, count: usize) -> Pen {
        const DASHES: [Dash; 4] = [Dash::Solid, Dash::Dashed, Dash::Dotted, Dash::DashDot];
        let shade = place as f64 / count.max(2).saturating_sub(1) as f64;
        if count <= DASHES.len() {
            return Pen::new(total.color.mixed(self.ink(), 0.4 * shade)).dash(DASHES[place % DASHES.len()]).width(1.9);
        }
        let palest = total.color.mixed(self.either(0xffffff, 0x000000), 0.35);
        Pen::new(palest.mixed(total.color.mixed(self.ink(), 0.65), shade)).width(1.4)
    }

    /// A length at this theme's scale.
    pub(crate) fn px(&self, length: f64) -> f64 {
        length * if self.scale.is_nan() { 1.0 } else { self.scale.clamp(0.25, 8.0) }
    }

    pub(crate) fn small_type(&self) -> f64 {
        self.px(12.0)
    }

    pub(crate) fn title_type(&self) -> f64 {
        self.px(13.5)
    }

    pub(crate) fn grid_stroke(&self) -> Stroke {
        Stroke::solid(self.either(0xeaedf0, 0x2c323a), 1.0)
    }

    pub(crate) fn axis_stroke(&self) -> Stroke {
        Stroke::solid(self.either(0x858e98, 0x737d89), self.px(1.0))
    }
}
