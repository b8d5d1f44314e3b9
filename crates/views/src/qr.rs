//! A link as a QR code, for a class to scan from the projector.

use limiar_core::locale::Language;
use qrcodegen::{QrCode, QrCodeEcc};

/// What the largest code holds at the lowest error correction (ISO/IEC 18004, version 40-L).
const MOST_BYTES: usize = 2953;
/// The blank border that the standard asks for, in modules.
const QUIET_ZONE: i32 = 4;

limiar_core::phrases! {
    TOO_LONG: "This link is too long for a QR code: it has {length} characters, and {most} fit. Copy the link instead.",
        "Este link é longo demais para um código QR: tem {length} caracteres, e cabem {most}. Copie o link.";
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLongForQr {
    pub length: usize,
}

impl TooLongForQr {
    pub fn message(&self, language: Language) -> String {
        TOO_LONG.fill(language, &[("length", &self.length.to_string()), ("most", &MOST_BYTES.to_string())])
    }
}

limiar_core::english_error!(TooLongForQr);

/// Black on white in any theme, since many scanners read nothing else. A screen is never smudged, so the lowest error
/// correction serves, and it gives the largest modules. `--modules` tells a style sheet how many there are across.
pub fn qr_svg(text: &str) -> Result<String, TooLongForQr> {
    let code = QrCode::encode_binary(text.as_bytes(), QrCodeEcc::Low).or(Err(TooLongForQr { length: text.len() }))?;
    let mut path = String::new();
    for y in 0..code.size() {
        for x in (0..code.size()).filter(|&x| code.get_module(x, y) && !code.get_module(x - 1, y)) {
            let run = (x..).take_while(|&x| code.get_module(x, y)).count();
            path += &format!("M{} {}h{run}v1h-{run}z", x + QUIET_ZONE, y + QUIET_ZONE);
        }
    }
    let side = code.size() + 2 * QUIET_ZONE;
    Ok(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {side} {side}\" style=\"--modules:{side}\" \
         shape-rendering=\"crispEdges\">\
         <path fill=\"#fff\" d=\"M0 0h{side}v{side}H0z\"/><path fill=\"#000\" d=\"{path}\"/></svg>"
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_stated_limit_is_the_true_one() {
        assert!(qr_svg(&"a".repeat(MOST_BYTES)).unwrap().contains("0 0 185 185"));
        assert_eq!(qr_svg(&"a".repeat(MOST_BYTES + 1)), Err(TooLongForQr { length: MOST_BYTES + 1 }));
    }
}
