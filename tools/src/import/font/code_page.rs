//! The characters that old fonts mean by their codes.

use encoding_rs::Encoding;
use ttf_parser::{Face, GlyphId, PlatformId};

/// BMFont's name for each of Windows's character sets, its number in a binary file, and its encoding.
const CHARACTER_SETS: [(&str, u8, &Encoding); 16] = [
    ("ANSI", 0, encoding_rs::WINDOWS_1252),
    ("DEFAULT", 1, encoding_rs::WINDOWS_1252),
    ("MAC", 77, encoding_rs::MACINTOSH),
    ("SHIFTJIS", 128, encoding_rs::SHIFT_JIS),
    ("HANGUL", 129, encoding_rs::EUC_KR),
    ("HANGEUL", 129, encoding_rs::EUC_KR),
    ("GB2312", 134, encoding_rs::GBK),
    ("CHINESEBIG5", 136, encoding_rs::BIG5),
    ("GREEK", 161, encoding_rs::WINDOWS_1253),
    ("TURKISH", 162, encoding_rs::WINDOWS_1254),
    ("VIETNAMESE", 163, encoding_rs::WINDOWS_1258),
    ("HEBREW", 177, encoding_rs::WINDOWS_1255),
    ("ARABIC", 178, encoding_rs::WINDOWS_1256),
    ("BALTIC", 186, encoding_rs::WINDOWS_1257),
    ("RUSSIAN", 204, encoding_rs::WINDOWS_1251),
    ("EASTEUROPE", 238, encoding_rs::WINDOWS_1250),
];
/// The upper half of DOS's code page 437, which BMFont calls `OEM`.
const DOS: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
    └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{a0}";

/// The character with this code in one of BMFont's character sets, given by its name or its number.
pub fn character(set: &str, code: u16) -> Option<char> {
    let is = |name: &str, number: u8| set.eq_ignore_ascii_case(name) || set.parse() == Ok(number);
    if is("OEM", 255) {
        return DOS.chars().nth(usize::from(code.checked_sub(128)?));
    }
    let known = CHARACTER_SETS.iter().find(|&&(name, number, _)| is(name, number)).map(|it| it.2);
    let encoding = known.or(is("THAI", 222).then_some(encoding_rs::WINDOWS_874))?;
    let bytes = &code.to_be_bytes()[usize::from(code < 256)..];
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes)?;
    text.chars().next().filter(|_| text.chars().count() == 1)
}

/// A character's glyph, by a font's Unicode map or else by the older ones.
pub fn glyph(face: &Face, character: char) -> Option<GlyphId> {
    let by_code = |table: ttf_parser::cmap::Subtable| {
        let encoding = match (table.platform_id, table.encoding_id) {
            (PlatformId::Windows, 0) => encoding_rs::WINDOWS_1252,
            (PlatformId::Windows, 2) => encoding_rs::SHIFT_JIS,
            (PlatformId::Windows, 3) => encoding_rs::GBK,
            (PlatformId::Windows, 4) => encoding_rs::BIG5,
            (PlatformId::Windows, 5) => encoding_rs::EUC_KR,
            (PlatformId::Macintosh, 0) => encoding_rs::MACINTOSH,
            _ => return None,
        };
        let mut text = [0; 4];
        let (bytes, _, is_unmapped) = encoding.encode(character.encode_utf8(&mut text));
        let code = bytes.iter().fold(0, |code, &byte| code << 8 | u32::from(byte));
        // A font of symbols keeps its codes in the area for private use.
        let codes = [code, 0xf000 | code].into_iter().take(if is_unmapped {
            0
        } else {
            1 + usize::from(code < 256)
        });
        codes.filter_map(|code| table.glyph_index(code)).find(|id| id.0 != 0)
    };
    let tables = face.tables().cmap?.subtables;
    // Some fonts have a Unicode map of only that private area.
    let is_modern = face.glyph_index('A').or(face.glyph_index('0')).is_some_and(|id| id.0 != 0);
    let old = || tables.into_iter().filter(|_| !is_modern).find_map(by_code);
    face.glyph_index(character).filter(|id| id.0 != 0).or_else(old)
}
