//! How large a workbook is once unpacked, found before it is read: a few kilobytes can stand for gigabytes.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use limiar_data::MOST_BYTES;
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use crate::{WorkbookError, unreadable};

const MOST_UNPACKED: u64 = 100 << 20;
/// An .ods sheet is held as one rectangle, of 32 bytes a cell.
const MOST_ODS_CELLS: u64 = 3_000_000;

pub enum Format {
    Xlsx,
    Ods,
}

pub fn check(bytes: &[u8]) -> Result<Format, WorkbookError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    if archive.decompressed_size().is_some_and(|stated| stated > MOST_UNPACKED.into()) {
        return Err(WorkbookError::TooLarge);
    }
    // The stated sizes may be false.
    let mut room = MOST_UNPACKED;
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(unreadable)?.take(room + 1);
        let size = io::copy(&mut part, &mut io::sink()).map_err(unreadable)?;
        room = room.checked_sub(size).ok_or(WorkbookError::TooLarge)?;
    }
    match archive.by_name("content.xml") {
        Ok(content) => check_repeats(BufReader::new(content)).map(|()| Format::Ods),
        Err(_) => Ok(Format::Xlsx),
    }
}

/// What the cells of an .ods file come to, with each as often as it says that it is repeated.
#[derive(Default)]
struct Extent {
    row: u64,
    column: u64,
    /// The present row's repeats, and the present cell's.
    repeats: [u64; 2],
    /// The rectangle that holds the present sheet's values.
    corner: [u64; 2],
    earlier_cells: u64,
    bytes: u64,
}

impl Extent {
    fn fill(&mut self, bytes: u64) {
        let [rows, columns] = self.repeats;
        self.corner = [self.corner[0].max(self.row), self.corner[1].max(self.column)];
        self.bytes = self.bytes.saturating_add(bytes.saturating_mul(rows * columns));
    }

    fn cells(&self) -> u64 {
        self.earlier_cells.saturating_add(self.corner[0].saturating_mul(self.corner[1]))
    }

    fn open(&mut self, tag: &BytesStart) {
        let attribute = |name: &str| tag.try_get_attribute(name).ok().flatten();
        let count = |name: &str| {
            let count = attribute(name).and_then(|it| it.value.trim_matches(char::is_whitespace).parse::<u64>().ok());
            count.unwrap_or(1).min(1 << 24)
        };
        match tag.name().as_ref() {
            "table:table" => *self = Self { earlier_cells: self.cells(), bytes: self.bytes, ..Self::default() },
            "table:table-row" => {
                self.repeats[0] = count("table:number-rows-repeated");
                self.row += self.repeats[0];
                self.column = 0;
            }
            "table:table-cell" | "table:covered-table-cell" => {
                self.repeats[1] = count("table:number-columns-repeated");
                self.column += self.repeats[1];
                let held = tag
                    .attributes()
                    .flatten()
                    .filter(|it| it.key.as_ref().starts_with("office:") || it.key.as_ref() == "table:formula");
                if let bytes @ 1.. = held.map(|it| it.value.len() as u64).sum() {
                    self.fill(bytes);
                }
            }
            "text:s" => self.fill(count("text:c")),
            _ => {}
        }
    }
}

fn check_repeats(content: impl BufRead) -> Result<(), WorkbookError> {
    let mut reader = quick_xml::Reader::from_reader(content);
    let mut extent = Extent::default();
    let mut buffer = Vec::new();
    loop {
        match reader.read_event_into(&mut buffer).map_err(unreadable)? {
            Event::Start(tag) | Event::Empty(tag) => extent.open(&tag),
            Event::Text(text) if !text.trim().is_empty() => extent.fill(text.len() as u64),
            Event::Eof => return Ok(()),
            _ => {}
        }
        if extent.cells() > MOST_ODS_CELLS || extent.bytes > 2 * MOST_BYTES as u64 {
            return Err(WorkbookError::TooLarge);
        }
        buffer.clear();
    }
}
