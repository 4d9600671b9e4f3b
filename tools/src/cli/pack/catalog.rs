//! Gives every frame and animation its name, packs the frames, and records where each one went.

use std::collections::{BTreeMap, HashSet};
use std::path::Path;

use mode13_formats::{Frame, Region};

use crate::Error;
use crate::atlas::{Atlas, Options, Page};
use crate::error::Problem;
use crate::import::Still;
use crate::import::artwork::Artwork;

/// Named frames that belong on one page: an animation, or else all the frames of one artwork.
pub struct Group {
    animation: Option<String>,
    frames: Vec<(String, Still)>,
}

pub struct Catalog {
    pub pages: Vec<Page>,
    pub sprites: BTreeMap<String, Frame>,
    pub animations: BTreeMap<String, Animation>,
    pub duplicates: usize,
}

pub struct Animation {
    /// Named as sprites, with the animation's own times, and the copies that lie on its page.
    pub frames: Vec<(String, Frame)>,
    /// None if it is spread over several.
    pub page: Option<u16>,
}

/// Fails with `problems`, and those of files that would share a name, if there are any.
pub fn name_frames(artworks: &[Artwork], mut problems: Vec<Problem>) -> Result<Vec<Group>, Error> {
    let mut owners = BTreeMap::<(&str, String), &Path>::new();
    let mut groups = Vec::new();
    for artwork in artworks {
        let mut claim = |kind, name: String, index| {
            let path = artwork.path_of(index);
            if let Some(other) = owners.insert((kind, name.clone()), path) {
                let cause = format!(
                    "it and {} both give a {kind} of one name; rename one",
                    other.display()
                );
                problems.push(Problem::new(path, cause));
            }
            name
        };
        let count = artwork.stills.len();
        let name = |index: usize| match artwork.files.get(index) {
            Some(file) => file.0.clone(),
            None if count == 1 => artwork.name.clone(),
            None => format!("{}#{index}", artwork.name),
        };
        let names: Vec<String> =
            (0..count).map(|index| claim("sprite", name(index), index)).collect();
        let animation = (count > 1).then(|| claim("sequence", artwork.name.clone(), 0));
        groups.push(Group {
            animation,
            frames: names.iter().cloned().zip(artwork.stills.clone()).collect(),
        });
        for part in &artwork.animations {
            let names = part.frames.iter().map(|&index| names[index].clone());
            groups.push(Group {
                animation: Some(claim("sequence", format!("{}/{}", artwork.name, part.name), 0)),
                frames: names.zip(artwork.stills_of(part)).collect(),
            });
        }
    }
    Error::check(problems).map(|()| groups)
}

impl Catalog {
    pub fn pack(groups: Vec<Group>, options: &Options) -> Result<Self, String> {
        let pixels = groups
            .iter()
            .map(|group| group.frames.iter().map(|(_, s)| &s.picture.pixels).collect());
        let Atlas { pages, regions } = Atlas::pack(&pixels.collect::<Vec<_>>(), options)?;
        let mut catalog =
            Self { pages, sprites: BTreeMap::new(), animations: BTreeMap::new(), duplicates: 0 };
        let mut seen = HashSet::new();
        for (group, regions) in groups.into_iter().zip(regions) {
            let page = Some(regions[0].page).filter(|&page| regions.iter().all(|r| r.page == page));
            let mut place = |((name, still), region): ((String, Still), Region)| {
                let frame = still.placed(region);
                catalog.sprites.entry(name.clone()).or_insert_with(|| {
                    catalog.duplicates += usize::from(!seen.insert(still.picture.pixels));
                    frame.clone()
                });
                (name, frame)
            };
            let frames = group.frames.into_iter().zip(regions).map(&mut place).collect();
            catalog
                .animations
                .extend(group.animation.map(|name| (name, Animation { frames, page })));
        }
        Ok(catalog)
    }
}
