//! The font that a PDF carries with it, as theses and journals ask. `font/subset.sh` says what it holds.

use std::collections::BTreeMap;

use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Filter, Finish, Name, Pdf, Rect, Ref, Str};
use ttf_parser::{Face, GlyphId};

use super::{MissingCharacter, deflated};

static FILE: &[u8] = include_bytes!("../../../font/figure.ttf");
/// Six capitals and a plus sign mark a subset (ISO 32000-1, 9.6.4).
const NAME: Name = Name(b"LIMIAR+DejaVuSansCondensed");
const GLYPH_ORDER: SystemInfo = SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

pub(super) struct Font {
    face: Face<'static>,
    /// The glyphs that were drawn, and what they stand for.
    used: BTreeMap<u16, char>,
}

impl Font {
    pub fn new() -> Self {
        Self { face: Face::parse(FILE, 0).expect("the font is part of the program"), used: BTreeMap::new() }
    }

    /// A text as two bytes to a glyph, and its width in ems.
    pub fn shape(&mut self, text: &str) -> Result<(Vec<u8>, f64), MissingCharacter> {
        let (mut bytes, mut width) = (Vec::new(), 0.0);
        for character in text.chars() {
            let GlyphId(glyph) = self.face.glyph_index(character).ok_or(MissingCharacter(character))?;
            self.used.insert(glyph, character);
            bytes.extend(glyph.to_be_bytes());
            width += f64::from(self.advance(glyph)) / 1000.0;
        }
        Ok((bytes, width))
    }

    fn advance(&self, glyph: u16) -> f32 {
        self.in_thousandths(self.face.glyph_hor_advance(GlyphId(glyph)).unwrap_or(0))
    }

    fn in_thousandths(&self, units: impl Into<f32>) -> f32 {
        1000.0 * units.into() / f32::from(self.face.units_per_em())
    }

    pub fn embed(&self, pdf: &mut Pdf, next: &mut dyn FnMut() -> Ref) -> Ref {
        let [font, glyphs, descriptor, file, characters] = [(); 5].map(|()| next());
        pdf.type0_font(font)
            .base_font(NAME)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(glyphs)
            .to_unicode(characters);

        let mut cid_font = pdf.cid_font(glyphs);
        cid_font.subtype(CidFontType::Type2).base_font(NAME).system_info(GLYPH_ORDER).font_descriptor(descriptor);
        cid_font.cid_to_gid_map_predefined(Name(b"Identity"));
        let mut widths = cid_font.widths();
        // So that the text can be searched and copied.
        let mut map = UnicodeCmap::new(Name(b"Custom"), GLYPH_ORDER);
        for (&glyph, &character) in &self.used {
            widths.consecutive(glyph, [self.advance(glyph)]);
            map.pair(glyph, character);
        }
        widths.finish();
        cid_font.finish();
        pdf.cmap(characters, &map.finish());

        let bounds = self.face.global_bounding_box();
        let [left, bottom, right, top, ascent, descent] =
            [bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max, self.face.ascender(), self.face.descender()]
                .map(|units| self.in_thousandths(units));
        pdf.font_descriptor(descriptor)
            .name(NAME)
            .flags(FontFlags::SYMBOLIC)
            .bbox(Rect::new(left, bottom, right, top))
            .italic_angle(0.0)
            .ascent(ascent)
            .descent(descent)
            .cap_height(ascent)
            .stem_v(80.0)
            .font_file2(file);
        pdf.stream(file, &deflated(FILE)).filter(Filter::FlateDecode).pair(Name(b"Length1"), FILE.len() as i32);
        font
    }
}
