//! Bytes in an address: a version digit, then a zlib stream (RFC 1950, whose checksum tells a damaged link) in base64url.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

const VERSION: char = '1';
const COMPRESSION_LEVEL: u8 = 7;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    NewerVersion(char),
    TooLong,
    Damaged,
}

pub fn pack(bytes: &[u8]) -> String {
    format!("{VERSION}{}", URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(bytes, COMPRESSION_LEVEL)))
}

pub fn unpack(packed: &str, most_bytes: usize) -> Result<Vec<u8>, Fault> {
    let encoded = packed.strip_prefix(VERSION).ok_or_else(|| match packed.chars().next() {
        Some(version @ '2'..='9') => Fault::NewerVersion(version),
        _ => Fault::Damaged,
    })?;
    let stream = URL_SAFE_NO_PAD.decode(encoded).map_err(|_| Fault::Damaged)?;
    let fault = |status| if status == TINFLStatus::HasMoreOutput { Fault::TooLong } else { Fault::Damaged };
    decompress_to_vec_zlib_with_limit(&stream, most_bytes).map_err(|error| fault(error.status))
}
