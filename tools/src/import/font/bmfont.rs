//! AngelCode's BMFont. Its text, XML and binary forms are each read into one tree of tags.

use std::collections::BTreeMap;
use std::io::Read;
use std::path::Path;

use image::RgbaImage;
use serde_json::{Map, Value as Json, json};

use super::{LooseFont, LooseGlyph, code_page};
use crate::error::{InFile, Problem, Result};
use crate::import::artwork::read_image;
use crate::import::binary::{self, Fields};
use crate::import::described::region_beside;
use crate::import::node::{Attributes, LINE, Node, Tree};
use crate::picture::Picture;
use crate::source::{Reader, decode_text, parse_xml};

/// The fields of each tag, by the tag's name.
type Tags = BTreeMap<String, Vec<Json>>;

/// For descriptors whose extension is not `.fnt`.
pub fn looks_like_bmfont(path: &Path) -> bool {
    let mut start = Vec::new();
    let read = std::fs::File::open(path).and_then(|file| file.take(512).read_to_end(&mut start));
    start.retain(|&byte| byte != 0); // UTF-16.
    let start = String::from_utf8_lossy(&start);
    read.is_ok() && (start.starts_with("BMF\x03") || start.contains("info face="))
}

pub fn import(path: &Path, reader: &mut Reader) -> Result<LooseFont> {
    let tree = describe(path, &reader.bytes(path)?)?;
    let root = tree.root();
    let Some(common) = root.list("common").next() else {
        return Err(match root.get("info") {
            Some(_) => Problem::new(path, "the file is cut off"),
            None => {
                Problem::unusable(path, "it is not a BMFont file; export it as one, or as TrueType")
            }
        });
    };
    // Some generators deny Unicode and still use it, but those name no character set.
    let info = root.list("info").next().filter(|info| !info.flag("unicode", true));
    let character = |tag, key| character(tag, key, info.map_or("", |info| info.text("charset")));
    let (stated, found) = (root.list("chars").next(), root.list("char").count());
    // Some generators state one too many.
    if found == 0 || stated.map_or(Ok(0), |chars| chars.int::<usize>("count"))? > found + 1 {
        return Err(format!("the file is cut off after {found} characters")).in_file(path);
    }
    let mut pages = BTreeMap::<u16, RgbaImage>::new();
    let has_glyphs =
        |page: &Node| root.list("char").any(|tag| tag.int::<u16>("page") == page.int("id"));
    for page in root.list("page") {
        let is_beside = page.path("file").exists();
        let region = if is_beside { None } else { region_beside(path, page.text("file"), reader) };
        let mut image = match region {
            Some(region) => region.to_image(),
            None if !is_beside && !has_glyphs(&page) => continue,
            None => page.follow("file", "page", reader, read_image)?,
        };
        // White on black with no alpha: the grey is the coverage.
        if image.pixels().all(|&image::Rgba([r, g, b, alpha])| alpha == 255 && r == g && g == b) {
            keep_channel(&mut image, 0);
        }
        pages.insert(page.int("id")?, image);
    }
    let mut glyphs = BTreeMap::new();
    for tag in root.list("char") {
        let Some(character) = character(tag, "id")? else { continue };
        let page =
            pages.get(&tag.int("page")?).ok_or_else(|| tag.problem("its page is not listed"))?;
        let at = tag.ints::<u16>(["x", "y"])?.map(u32::from);
        let size = tag.ints::<u16>(["width", "height"])?.map(u32::from);
        let size = [size[0].min(page.width()), size[1].min(page.height())];
        let mut picture = Picture::cut(page, at, size);
        let channel = [4, 2, 1, 8].iter().position(|&bit| tag.int::<u8>("chnl") == Ok(bit));
        if let Some(channel) = channel.filter(|_| common.flag("packed", false)) {
            let mut image =
                image::imageops::crop_imm(page, at[0], at[1], size[0], size[1]).to_image();
            keep_channel(&mut image, channel);
            picture = Picture::new(&image);
        }
        let (offset, advance) =
            ([tag.rounded("xoffset")?, tag.rounded("yoffset")?], tag.rounded("xadvance")?);
        glyphs.insert(character, LooseGlyph { picture, offset, advance });
    }
    let mut kerning = BTreeMap::new();
    for tag in root.list("kerning") {
        if let (Some(first), Some(second)) = (character(tag, "first")?, character(tag, "second")?) {
            kerning.insert([first, second], tag.rounded("amount")?);
        }
    }
    Ok(LooseFont::new(common.rounded("lineHeight")?, glyphs, kerning))
}

fn character(tag: Node, key: &str, set: &str) -> Result<Option<char>> {
    Ok(match tag.int::<i64>(key)? {
        -1 => Some(char::REPLACEMENT_CHARACTER),
        code => {
            let in_set = u16::try_from(code).ok().and_then(|code| code_page::character(set, code));
            in_set.or(u32::try_from(code).ok().and_then(char::from_u32))
        }
    })
}

fn keep_channel(image: &mut RgbaImage, channel: usize) {
    image.pixels_mut().for_each(|pixel| pixel.0 = [255, 255, 255, pixel.0[channel]]);
}

fn describe(path: &Path, bytes: &[u8]) -> Result<Tree> {
    let tags = match bytes.strip_prefix(b"BMF") {
        Some(rest) => from_binary(Fields(rest)).in_file(path)?,
        None if is_other_binary(bytes) => Tags::new(),
        None => {
            // The face's name, and each `letter`, may be in the code page of the machine that saved it.
            let text = decode_text(path, bytes).or_else(|_| {
                decode_text(
                    path,
                    encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0.as_bytes(),
                )
            })?;
            if text.trim_start().starts_with('<') {
                from_xml(path, &text)?
            } else {
                from_text(&text)
            }
        }
    };
    Ok(Tree { path: path.into(), json: tags.into_iter().collect(), text: String::new() })
}

/// Windows and many games have fonts of their own that are called `.fnt`. Their zeros are not UTF-16's.
fn is_other_binary(bytes: &[u8]) -> bool {
    let letters: Vec<_> = bytes.iter().copied().filter(|&byte| byte != 0).collect();
    let has = |word: &[u8]| letters.windows(word.len()).any(|it| it == word);
    bytes.windows(4).any(|it| it == [0; 4])
        && !letters.is_empty()
        && !has(b"face=")
        && !has(b"char id=")
}

fn from_xml(path: &Path, text: &str) -> Result<Tags> {
    let (mut tags, attributes) = (Tags::new(), Attributes::new(text));
    for element in parse_xml(path, text)?.descendants().filter(|node| node.is_element()) {
        tags.entry(element.tag_name().name().into())
            .or_default()
            .push(attributes.of(element).into());
    }
    Ok(tags)
}

fn from_text(text: &str) -> Tags {
    let mut tags = Tags::new();
    for (line, number) in text.lines().zip(1_usize..) {
        let Some((tag, mut rest)) = line.trim().split_once(char::is_whitespace) else { continue };
        let mut fields = Map::from_iter([(LINE.into(), number.into())]);
        while let Some((key, after)) = rest.split_once('=') {
            // Generators write the quote itself as `letter="""`: only a quote before a space ends.
            let (value, after) = match after.strip_prefix('"') {
                Some(quoted) => {
                    let is_end = |&at: &usize| {
                        quoted[at + 1..].chars().next().is_none_or(char::is_whitespace)
                    };
                    let end = quoted.match_indices('"').map(|(at, _)| at).find(is_end);
                    end.map_or((quoted, ""), |end| (&quoted[..end], &quoted[end + 1..]))
                }
                None => after.split_once(char::is_whitespace).unwrap_or((after, "")),
            };
            fields.insert(key.trim().into(), value.into());
            rest = after;
        }
        tags.entry(tag.into()).or_default().push(fields.into());
    }
    tags
}

fn from_binary(mut file: Fields) -> binary::Result<Tags> {
    if file.u8()? != 3 {
        return Err("only version 3 of binary BMFont is supported".into());
    }
    let mut tags = Tags::new();
    let mut add = |tag: &str, fields| tags.entry(tag.into()).or_default().push(fields);
    while !file.0.is_empty() {
        let (kind, length) = (file.u8()?, file.u32()?);
        let mut block = Fields(file.take(length as usize)?);
        match kind {
            1 => {
                let [_, _, flags, set] = block.array()?;
                // The format counts its bits from the top, and some programs from the bottom.
                add("info", json!({ "unicode": flags & 0x42, "charset": set.to_string() }));
            }
            2 => {
                let (line_height, [.., flags]) = (block.u16()?, block.array::<9>()?);
                add("common", json!({ "lineHeight": line_height, "packed": flags & 0x81 }));
            }
            3 => {
                for (id, name) in
                    String::from_utf8_lossy(block.0).split_terminator('\0').enumerate()
                {
                    add("page", json!({ "id": id, "file": name }));
                }
            }
            4 => {
                while !block.0.is_empty() {
                    let mut fields = json!({ "id": block.i32()? });
                    for key in ["x", "y", "width", "height", "xoffset", "yoffset", "xadvance"] {
                        fields[key] = block.i16()?.into();
                    }
                    (fields["page"], fields["chnl"]) = (block.u8()?.into(), block.u8()?.into());
                    add("char", fields);
                }
            }
            5 => {
                while !block.0.is_empty() {
                    let (first, second, amount) = (block.i32()?, block.i32()?, block.i16()?);
                    add("kerning", json!({ "first": first, "second": second, "amount": amount }));
                }
            }
            _ => {}
        }
    }
    Ok(tags)
}
