//! libGDX's `.atlas`, in its old form and its new, which Spine also writes.
//!
//! A line with no colon names a page if it is the first or follows an empty one, and otherwise a
//! region. The lines after it are its fields.

use std::collections::BTreeMap;
use std::path::Path;

use super::{Cut, Description};
use crate::error::{Problem, Result};
use crate::import::is_image;

struct Region<'t> {
    name: &'t str,
    line: usize,
    page: usize,
    fields: BTreeMap<&'t str, &'t str>,
}

pub fn read(path: &Path, text: &str) -> Result<Option<Description>> {
    let (mut pages, mut regions, mut is_page_next) = (Vec::new(), Vec::<Region>::new(), true);
    for (line, number) in text.lines().map(str::trim).zip(1..) {
        match line.split_once(':') {
            _ if line.is_empty() => is_page_next = true,
            Some((key, value)) => {
                let region = regions.last_mut().filter(|region| region.page + 1 == pages.len());
                region
                    .into_iter()
                    .for_each(|region| _ = region.fields.insert(key.trim(), value.trim()));
            }
            None if is_page_next && is_image(Path::new(line)) => {
                pages.push(line.into());
                is_page_next = false;
            }
            None if pages.is_empty() => return Ok(None),
            None => {
                regions.push(Region {
                    name: line,
                    line: number,
                    page: pages.len() - 1,
                    fields: BTreeMap::new(),
                });
                is_page_next = false;
            }
        }
    }
    let fault = |it: &Region| {
        Problem::new(path, format!("{:?} has no place and size", it.name)).on_line(it.line)
    };
    // `mode13 pack` lists a sprite again, with a time, for each animation that shows it.
    let (mut frames, sprites): (Vec<_>, Vec<_>) = regions
        .iter()
        .partition(|it| it.fields.contains_key("millis") && it.fields.contains_key("index"));
    let cut = |region: &Region| region.cut().ok_or_else(|| fault(region));
    let cuts: Vec<Cut> = sprites.into_iter().map(cut).collect::<Result<_>>()?;
    let look = |cut: &Cut| (cut.page, cut.at, cut.size, cut.offset, cut.untrimmed);
    let places: BTreeMap<_, _> = cuts.iter().enumerate().map(|(at, it)| (look(it), at)).collect();
    let mut description = Description { pages, cuts, ..Description::default() };
    frames.sort_by_key(|it| (it.name, it.numbers::<1>("index")));
    for run in frames.chunk_by(|a, b| a.name == b.name) {
        let mut names = Vec::new();
        for region in run {
            let (frame, cuts) = (cut(region)?, &mut description.cuts);
            let at = places.get(&look(&frame)).copied().unwrap_or_else(|| {
                cuts.push(frame);
                cuts.len() - 1
            });
            cuts[at].millis = region.fields["millis"].parse().ok();
            names.push(cuts[at].name.clone());
        }
        description.animations.push((run[0].name.into(), names));
    }
    Ok(Some(description))
}

impl Region<'_> {
    fn numbers<const N: usize>(&self, key: &str) -> Option<[i16; N]> {
        let numbers = self.fields.get(key)?.split(',').map(|number| number.trim().parse().ok());
        numbers.collect::<Option<Vec<_>>>()?.try_into().ok()
    }

    /// Four numbers in one field, or else in the two that it replaced.
    fn pairs(&self, [both, first, second]: [&str; 3]) -> Option<[[i16; 2]; 2]> {
        let joined = self.numbers(both).map(|[a, b, c, d]| [[a, b], [c, d]]);
        joined.or_else(|| Some([self.numbers(first)?, self.numbers(second)?]))
    }

    fn cut(&self) -> Option<Cut> {
        let unsigned = |[x, y]: [i16; 2]| Some([x.try_into().ok()?, y.try_into().ok()?]);
        let [at, size] = self.pairs(["bounds", "xy", "size"])?;
        let [[left, below], whole] =
            self.pairs(["offsets", "offset", "orig"]).unwrap_or([[0; 2], size]);
        let center = self.numbers("split").and_then(|[left, right, top, bottom]| {
            let middle = [
                left,
                top,
                whole[0].checked_sub(left)?.checked_sub(right)?,
                whole[1].checked_sub(top)?.checked_sub(bottom)?,
            ];
            middle.iter().all(|&n| n >= 0).then(|| middle.map(|n| n as u16))
        });
        Some(Cut {
            name: match self.numbers("index") {
                Some([index @ 0..=i16::MAX]) => format!("{}_{index}", self.name),
                _ => self.name.into(),
            },
            page: self.page,
            at: unsigned(at)?,
            size: unsigned(size)?,
            // Its degrees run anticlockwise, and its offset is from the bottom.
            turns: match self.fields.get("rotate").copied() {
                Some("true" | "90") => 3,
                Some("180") => 2,
                Some("270") => 1,
                _ => 0,
            },
            offset: [left.into(), i32::from(whole[1]) - i32::from(size[1]) - i32::from(below)],
            untrimmed: Some(unsigned(whole)?),
            center,
            ..Cut::default()
        })
    }
}
