//! Gives every frame and animation its name, packs the frames, and records where each one went.

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};

use mode13_formats::{Frame, Region};

use super::formats::Format;
use super::input::ending;
use super::job::Job;
use crate::Error;
use crate::atlas::{Atlas, Page};
use crate::error::Problem;
use crate::import::Still;
use crate::import::artwork::Artwork;

/// Named frames that belong on one page: an animation, or else all the frames of one artwork.
pub struct Group {
    animation: Option<String>,
    folder: Option<PathBuf>,
    frames: Vec<(String, Still)>,
}

pub struct Catalog {
    pub pages: Vec<Page>,
    pub sprites: BTreeMap<String, Sprite>,
    pub animations: BTreeMap<String, Animation>,
    pub duplicates: usize,
    /// Those that were to stay on one page, and did not fit.
    pub split_folders: Vec<PathBuf>,
}

/// A frame whose region has the size of the upright picture, however that lies on the page.
#[derive(Clone)]
pub struct Sprite {
    pub frame: Frame,
    pub is_turned: bool,
}

pub struct Animation {
    /// Named as sprites, with the animation's own times, and the copies that lie on its page.
    pub frames: Vec<(String, Sprite)>,
    /// None if it is spread over several.
    pub page: Option<u16>,
}

impl Sprite {
    fn new(still: &Still, region: Region) -> Self {
        let size = still.picture.pixels.size().map(|side| side as u16);
        Self { frame: still.placed(Region { size, ..region }), is_turned: size != region.size }
    }

    /// The width and height that it takes on its page.
    pub fn stored_size(&self) -> [u16; 2] {
        let [width, height] = self.frame.region.size;
        if self.is_turned { [height, width] } else { [width, height] }
    }

    pub fn is_trimmed(&self) -> bool {
        self.frame.region.size != self.frame.size
    }

    /// What trimming took from the left, top, right and bottom.
    pub fn margins(&self) -> [u16; 4] {
        self.around(self.frame.offset, self.frame.region.size)
    }

    /// A nine-slice panel's left, top, right and bottom borders.
    pub fn borders(&self) -> Option<[u16; 4]> {
        self.frame.center.map(|[x, y, width, height]| self.around([x, y], [width, height]))
    }

    fn around(&self, at: [u16; 2], size: [u16; 2]) -> [u16; 4] {
        let after = |i: usize| self.frame.size[i].saturating_sub(at[i]).saturating_sub(size[i]);
        [at[0], at[1], after(0), after(1)]
    }

    /// `None` at the top left, which is where a frame with no pivot has it.
    pub fn pivot(&self) -> Option<[i16; 2]> {
        Some(self.frame.pivot).filter(|&pivot| pivot != [0, 0])
    }
}

impl Animation {
    /// The time of every frame, if all have the same.
    pub fn even_millis(&self) -> Option<u32> {
        let mut times = self.frames.iter().map(|(_, sprite)| sprite.frame.millis.max(1));
        times.next().filter(|&first| times.all(|millis| millis == first))
    }

    pub fn total_millis(&self) -> f64 {
        self.frames.iter().map(|(_, sprite)| f64::from(sprite.frame.millis)).sum::<f64>().max(1.0)
    }
}

/// Fails with `problems`, and those of files that would share a name, if there are any.
pub fn name_frames(
    artworks: &[Artwork],
    job: &Job,
    mut problems: Vec<Problem>,
) -> Result<Vec<Group>, Error> {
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
        let (count, ending) = (artwork.stills.len(), ending(job, &artwork.path));
        let name = |index: usize| match artwork.files.get(index) {
            Some(file) => file.0.clone(),
            None if count == 1 => format!("{}{ending}", artwork.name),
            None => format!("{}{ending}#{index}", artwork.name),
        };
        let names: Vec<String> =
            (0..count).map(|index| claim("sprite", name(index), index)).collect();
        let animation = (count > 1).then(|| claim("sequence", artwork.name.clone(), 0));
        groups.push(Group {
            animation,
            folder: artwork.path.parent().filter(|_| job.keep_folders).map(Into::into),
            frames: names.iter().cloned().zip(artwork.stills.clone()).collect(),
        });
        for part in &artwork.animations {
            let names = part.frames.iter().map(|&index| names[index].clone());
            groups.push(Group {
                animation: Some(claim("sequence", format!("{}/{}", artwork.name, part.name), 0)),
                folder: None,
                frames: names.zip(artwork.stills_of(part)).collect(),
            });
        }
    }
    Error::check(problems).map(|()| groups)
}

impl Catalog {
    pub fn pack(groups: &[Group], job: &Job) -> Result<Self, String> {
        let mut folders = BTreeMap::<&Path, Vec<&(String, Still)>>::new();
        for group in groups {
            group.folder.iter().for_each(|it| folders.entry(it).or_default().extend(&group.frames));
        }
        let sets: Vec<Vec<_>> = folders
            .values()
            .cloned()
            .chain(groups.iter().map(|it| it.frames.iter().collect()))
            .collect();
        let pixels = sets.iter().map(|set| set.iter().map(|it| &it.1.picture.pixels).collect());
        let panels = sets.iter().flatten().filter(|it| it.1.frame.center.is_some());
        let upright = panels.map(|it| &it.1.picture.pixels).collect();
        let Atlas { pages, regions } =
            Atlas::pack(&pixels.collect::<Vec<_>>(), &upright, &job.options())?;

        let page_of = |regions: &[Region]| {
            Some(regions[0].page).filter(|&page| regions.iter().all(|it| it.page == page))
        };
        let split = folders.keys().zip(&regions).filter(|(_, regions)| page_of(regions).is_none());
        let mut catalog = Self {
            pages,
            sprites: BTreeMap::new(),
            animations: BTreeMap::new(),
            duplicates: 0,
            split_folders: split.map(|(&folder, _)| folder.into()).collect(),
        };
        let mut seen = HashSet::new();
        let animations =
            folders.keys().map(|_| None).chain(groups.iter().map(|it| it.animation.clone()));
        for ((set, regions), animation) in sets.iter().zip(&regions).zip(animations) {
            let mut frames = Vec::new();
            for (&(name, still), &region) in set.iter().zip(regions) {
                let sprite = Sprite::new(still, region);
                catalog.sprites.entry(name.clone()).or_insert_with(|| {
                    catalog.duplicates += usize::from(!seen.insert(&still.picture.pixels));
                    sprite.clone()
                });
                frames.push((name.clone(), sprite));
            }
            let page = page_of(regions);
            catalog.animations.extend(animation.map(|name| (name, Animation { frames, page })));
        }
        catalog.enlarge_pages(job);
        Ok(catalog)
    }

    fn enlarge_pages(&mut self, job: &Job) {
        let largest = [0, 1].map(|i| self.pages.iter().fold(1, |most, it| it.size[i].max(most)));
        for page in &mut self.pages {
            if job.fixed {
                page.size = job.options().page_limit();
            } else if job.built_in() == Some(Format::Defold) {
                // Defold loads the pages as the layers of one texture.
                page.size = largest;
            }
        }
    }

    /// The sprites of each page.
    pub fn by_page(&self) -> Vec<Vec<(&str, &Sprite)>> {
        let mut pages = vec![Vec::new(); self.pages.len()];
        for (name, sprite) in &self.sprites {
            pages[usize::from(sprite.frame.region.page)].push((&**name, sprite));
        }
        pages
    }

    /// The share of the pages' area that pictures take, out of 100.
    pub fn percent_filled(&self) -> f64 {
        let area = |[width, height]: [u32; 2]| f64::from(width) * f64::from(height);
        let pictures = self.pages.iter().flat_map(|page| &page.pictures);
        let used = pictures.fold(0.0, |sum, (pixels, _)| sum + area(pixels.size()));
        100.0 * used / self.pages.iter().map(|page| area(page.size)).sum::<f64>()
    }
}
