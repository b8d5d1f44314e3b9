//! Reads a file's bytes as text, however Notepad, Excel or an old editor saved it.

/// What Windows-1252 has at 0x80 to 0x9F, where it differs from Latin-1.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Takes UTF-8 and UTF-16, with or without a byte-order mark, and otherwise Windows-1252, the code page of Western
/// Windows. Returns `None` for what is no text, such as a workbook or a picture. Line ends are left as they are.
pub fn decode_text(bytes: &[u8]) -> Option<String> {
    let text = match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => String::from_utf8_lossy(rest).into_owned(),
        [0xFF, 0xFE, rest @ ..] => utf_16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf_16(rest, u16::from_be_bytes),
        _ if has_zeros_from(1, bytes) => utf_16(bytes, u16::from_le_bytes),
        _ if has_zeros_from(0, bytes) => utf_16(bytes, u16::from_be_bytes),
        _ => str::from_utf8(bytes).map_or_else(|_| bytes.iter().map(windows_1252).collect(), str::to_owned),
    };
    (!text.contains(|c| matches!(c, '\0'..='\u{8}'))).then_some(text)
}

/// In UTF-16, every other byte of a mostly Latin text is zero.
fn has_zeros_from(first: usize, bytes: &[u8]) -> bool {
    4 * bytes.iter().skip(first).step_by(2).filter(|byte| **byte == 0).count() > bytes.len()
}

fn utf_16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = (1..bytes.len()).step_by(2).map(|second| unit([bytes[second - 1], bytes[second]]));
    char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn windows_1252(byte: &u8) -> char {
    let special = byte.checked_sub(0x80).and_then(|place| WINDOWS_1252.chars().nth(place.into()));
    special.unwrap_or(char::from(*byte))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_usual_encoding_gives_the_same_text() {
        let text = "“infecção” – 3\r\n";
        let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [
            text.as_bytes(),
            &[b"\xEF\xBB\xBF", text.as_bytes()].concat(),
            &[b"\xFF\xFE", &little[..]].concat(),
            &[b"\xFE\xFF", &big[..]].concat(),
            &little,
            &big,
            b"\x93infec\xE7\xE3o\x94 \x96 3\r\n",
        ] {
            assert_eq!(decode_text(bytes).as_deref(), Some(text));
        }
    }

    #[test]
    fn a_workbook_is_no_text_and_an_empty_file_is_an_empty_one() {
        assert_eq!(decode_text(b"PK\x03\x04\x14\x00\x06\x00"), None);
        assert_eq!(decode_text(b"").as_deref(), Some(""));
    }
}
