//! An sRGB colour with opacity.

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Color {
    pub rgb: [u8; 3],
    pub alpha: f64,
}

impl Color {
    pub const fn hex(code: u32) -> Self {
        let [_, r, g, b] = code.to_be_bytes();
        Self { rgb: [r, g, b], alpha: 1.0 }
    }

    pub fn with_alpha(self, alpha: f64) -> Self {
        Self { alpha, ..self }
    }

    /// Moves a share of the way to another colour.
    pub fn mixed(self, other: Self, share: f64) -> Self {
        let channel = |k: usize| f64::from(self.rgb[k]) * (1.0 - share) + f64::from(other.rgb[k]) * share;
        Self { rgb: [0, 1, 2].map(|k| channel(k).round() as u8), ..self }
    }

    pub fn css(self) -> String {
        let [r, g, b] = self.rgb;
        let opaque = format!("#{r:02x}{g:02x}{b:02x}");
        if self.alpha < 1.0 { format!("{opaque}{:02x}", (self.alpha * 255.0).round() as u8) } else { opaque }
    }
}
