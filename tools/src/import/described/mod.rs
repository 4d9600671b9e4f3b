//! Sheets that come with a description of their frames: Aseprite's and TexturePacker's JSON,
//! libGDX's and Spine's `.atlas`, and Starling's XML.

mod gdx;
mod json;
mod own;
mod starling;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use image::imageops::{rotate90, rotate180, rotate270};
use mode13_formats::Frame;

use super::artwork::{Animation, Artwork, read_picture};
use super::aseprite::{SliceKey, Tag, mark};
use super::{DEFAULT_MILLIS, Still, is_image, sequence};
use crate::error::{InFile, Result};
use crate::picture::{Picture, check_size};
use crate::source::{Reader, Source, extension};

#[derive(Default)]
struct Description {
    /// The images' files. One that is empty is named as the description is.
    pages: Vec<String>,
    cuts: Vec<Cut>,
    /// Whether the frames are those of one animation, so that their names mean nothing.
    is_timeline: bool,
    tags: Vec<Tag>,
    slices: Vec<(String, Vec<SliceKey>)>,
    /// Each with its frames' names.
    animations: Vec<(String, Vec<String>)>,
    /// The descriptions of the atlas's other pages.
    related: Vec<String>,
}

#[derive(Default)]
struct Cut {
    name: String,
    page: usize,
    at: [u32; 2],
    /// Of the trimmed picture, upright.
    size: [u32; 2],
    /// The quarter turns clockwise with which it lies on the page.
    turns: u8,
    offset: [i32; 2],
    untrimmed: Option<[u32; 2]>,
    millis: Option<u32>,
    pivot: [i16; 2],
    center: Option<[u16; 4]>,
}

/// All the frames of a description, in its order.
#[derive(Clone)]
pub struct Described {
    pub artwork: Artwork,
    /// For each frame, unless they are those of one animation.
    pub names: Vec<String>,
    /// For each frame, even so.
    pub stated_names: Vec<String>,
    pub pages: Vec<PathBuf>,
    /// The descriptions of the atlas's other pages.
    pub related: Vec<PathBuf>,
}

/// `None` for a file of some other kind.
pub fn import(source: &Source, reader: &mut Reader) -> Result<Option<Described>> {
    let path = &source.path;
    let Ok(text) = reader.text(path) else { return Ok(None) };
    let description = match &*extension(path) {
        "json" if text.contains("\"frames\"") && text.contains("\"frame\"") => {
            json::read(path, text)?
        }
        "xml" if text.contains("<TextureAtlas") => Some(starling::read(path, &text)?),
        "json" | "xml" => None,
        _ => gdx::read(path, &text)?,
    };
    cut_up(source, description, reader)
}

/// An `atlas.ron`. To a game's bake, that is data.
pub fn import_own(source: &Source, reader: &mut Reader) -> Result<Option<Described>> {
    let description = own::read(&source.path, &reader.text(&source.path)?)?;
    cut_up(source, Some(description), reader)
}

fn cut_up(
    source: &Source,
    description: Option<Description>,
    reader: &mut Reader,
) -> Result<Option<Described>> {
    let path = &source.path;
    let Some(description) = description.filter(|it| !it.cuts.is_empty()) else { return Ok(None) };
    let find =
        |page: &String| find_page(path, page, reader).map_err(|it| it.needed_by(path, "image"));
    let pages = description.pages.iter().map(find).collect::<Result<Vec<_>>>()?;
    let read =
        |page: &PathBuf| read_picture(page, None, reader).map_err(|it| it.needed_by(path, "image"));
    let pictures = pages.iter().map(read).collect::<Result<Vec<_>>>()?;
    let still = |cut: &Cut| {
        cut.still(&pictures[cut.page]).map_err(|it| format!("the frame {:?} {it}", cut.name))
    };
    let stills = description.cuts.iter().map(still).collect::<Result<_, _>>().in_file(path)?;
    let mut artwork =
        Artwork { name: source.name().into(), path: path.clone(), stills, ..Artwork::default() };
    description.annotate(&mut artwork).in_file(path)?;
    let stated_names: Vec<_> =
        description.cuts.iter().map(|cut| without_extension(&cut.name).into()).collect();
    Ok(Some(Described {
        artwork,
        names: if description.is_timeline { Vec::new() } else { stated_names.clone() },
        stated_names,
        pages,
        related: description.related.iter().map(|it| crate::source::resolve(path, it)).collect(),
    }))
}

/// A sheet and its description are often renamed together, so an image of the description's own
/// name is likelier than one of the stated name in some other folder.
fn find_page(path: &Path, stated: &str, reader: &mut Reader) -> Result<PathBuf> {
    let twin = path.with_extension("png");
    if crate::source::resolve(path, stated).is_file() || !twin.is_file() {
        return reader.locate(path, stated);
    }
    Ok(twin)
}

fn without_extension(name: &str) -> &str {
    name.rsplit_once('.').filter(|_| is_image(Path::new(name))).map_or(name, |(stem, _)| stem)
}

impl Cut {
    fn still(&self, page: &Picture) -> Result<Still, String> {
        let mut stored = self.size;
        stored.rotate_left(usize::from(self.turns % 2));
        if (0..2).any(|i| self.at[i].saturating_add(stored[i]) > page.size[i]) {
            return Err("reaches outside its image; export the two again".into());
        }
        let mut picture = page.part(self.at, stored);
        if let Some(turn_back) =
            [None, Some(rotate270 as fn(&_) -> _), Some(rotate180), Some(rotate90)]
                [usize::from(self.turns)]
        {
            picture = Picture::new(&turn_back(&picture.to_image()));
        }
        let size = self.untrimmed.unwrap_or(self.size);
        check_size(size).map_err(|cause| format!("of {cause}"))?;
        // Starling lets a frame cut into its picture, with an offset below zero.
        let hidden = self.offset.map(|n| n.min(0).unsigned_abs());
        let shift = self.offset.map(|n| n.max(0) as u32);
        picture = picture.part(hidden, [0, 1].map(|i| size[i].saturating_sub(shift[i])));
        let offset = [0, 1]
            .map(|i| if picture.pixels.is_empty() { 0 } else { picture.offset[i] + shift[i] });
        let picture = Picture { offset, size, ..picture };
        let (millis, center) =
            (self.millis.unwrap_or(DEFAULT_MILLIS), self.center.filter(|&it| picture.holds(it)));
        Ok(Still {
            picture,
            frame: Frame { millis, pivot: self.pivot, center, ..Frame::default() },
        })
    }
}

impl Description {
    fn annotate(&self, artwork: &mut Artwork) -> Result<(), String> {
        for tag in &self.tags {
            artwork.add_tag(str::to_owned, tag, self.cuts.len());
        }
        for (index, still) in artwork.stills.iter_mut().enumerate() {
            for (name, keys) in &self.slices {
                let key = keys.iter().rfind(|key| key.frame as usize <= index);
                key.filter(|key| key.size.iter().all(|&side| side > 0))
                    .inspect(|key| mark(still, name, key));
            }
        }
        let places: BTreeMap<&str, usize> =
            self.cuts.iter().map(|cut| &*cut.name).zip(0..).collect();
        for (name, frames) in self.animations.iter().filter(|(_, frames)| !frames.is_empty()) {
            let place = |frame: &String| {
                places.get(&**frame).copied().ok_or(format!("it has no frame {frame:?}"))
            };
            let frames = frames.iter().map(place).collect::<Result<_, _>>()?;
            artwork.animations.push(Animation { name: name.clone(), frames, millis: None });
        }
        let mut runs = BTreeMap::<&str, Vec<_>>::new();
        for (name, &index) in places.iter().filter(|_| !self.is_timeline) {
            if let Some((base, number)) = sequence::split(without_extension(name)) {
                runs.entry(base).or_default().push((number.len(), number, index));
            }
        }
        artwork.animations.iter().for_each(|animation| _ = runs.remove(&*animation.name));
        places.keys().for_each(|name| _ = runs.remove(without_extension(name)));
        for (name, mut run) in runs.into_iter().filter(|(_, run)| run.len() > 1) {
            run.sort();
            let frames = run.into_iter().map(|(.., index)| index).collect();
            artwork.animations.push(Animation { name: name.into(), frames, millis: None });
        }
        Ok(())
    }
}

/// A font's page that a libGDX skin keeps in an atlas beside it, under the page's name.
pub fn region_beside(font: &Path, page: &str, reader: &mut Reader) -> Option<Picture> {
    let wanted = without_extension(page.rsplit(['/', '\\']).next()?);
    let beside = font.with_file_name("").join(".").read_dir().ok()?.flatten();
    let mut atlases: Vec<_> = beside.map(|entry| font.with_file_name(entry.file_name())).collect();
    atlases.retain(|path| extension(path) == "atlas");
    atlases.sort();
    atlases.iter().find_map(|atlas| {
        let Described { artwork, names, pages, .. } =
            import(&Source::lone(atlas), reader).ok()??;
        reader.pictures.extend(pages);
        let index = names.iter().position(|name| name.rsplit('/').next() == Some(wanted))?;
        Some(artwork.stills[index].picture.clone())
    })
}
