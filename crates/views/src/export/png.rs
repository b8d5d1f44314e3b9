//! Writes into a PNG how large it is on paper, which a browser's canvas leaves out.

const SIGNATURE_BYTES: usize = 8;
const METRES_PER_INCH: f64 = 0.0254;

/// The same file with a `pHYs` chunk (ISO/IEC 15948, 11.3.5.3) after its header, in place of any that it had.
pub fn with_resolution(png: &[u8], dots_per_inch: f64) -> Option<Vec<u8>> {
    let dots_per_metre = ((dots_per_inch / METRES_PER_INCH).round() as u32).to_be_bytes();
    let chunk = [b"pHYs", &dots_per_metre[..], &dots_per_metre, &[1]].concat();
    let (signature, mut rest) = png.split_at_checked(SIGNATURE_BYTES)?;
    let mut file = signature.to_vec();
    while let Some(length) = rest.first_chunk() {
        // Round its data, a chunk has four bytes each of length, type and checksum.
        let (own, after) = rest.split_at_checked((u32::from_be_bytes(*length) as usize).checked_add(12)?)?;
        if &own[4..8] != b"pHYs" {
            file.extend(own);
        }
        if &own[4..8] == b"IHDR" {
            file.extend([&9_u32.to_be_bytes()[..], &chunk, &crc32fast::hash(&chunk).to_be_bytes()].concat());
        }
        rest = after;
    }
    Some(file)
}
