//! Best-fit skyline: finds the least filled stretch of the page's outline, and picks the picture
//! that suits it best. It never returns to a hole, so its time is linear in the pictures.

use super::Size;

/// Which picture suits a gap that none fills exactly.
#[derive(Clone, Copy, Debug)]
pub enum Pick {
    Tallest,
    Widest,
    /// The tallest whose leftover another picture fills exactly, or is wide enough for any.
    Paired,
}

#[derive(Clone, Copy)]
struct Stretch {
    x: u32,
    y: u32,
    width: u32,
}

/// The waiting pictures of one width, each as its width and rank and its position in the input,
/// lowest first.
struct Pile<'a> {
    width: u32,
    /// The rank of the last.
    highest: u32,
    pictures: &'a [(Size, usize)],
}

impl<'a> Pile<'a> {
    fn of(pictures: &'a [(Size, usize)]) -> Option<Self> {
        pictures.last().map(|&([width, highest], _)| Self { width, highest, pictures })
    }
}

/// The corner of each of `sizes` on a page of size `page`, if all fit. `ranks` stand in for the
/// heights, where it chooses by those.
pub fn place(sizes: &[Size], ranks: &[u32], page: Size, pick: Pick) -> Option<Vec<[u32; 2]>> {
    let mut sorted: Vec<(Size, usize)> =
        sizes.iter().zip(ranks).map(|(size, &rank)| [size[0], rank]).zip(0..).collect();
    sorted.sort_by_key(|&([width, rank], _)| u64::from(width) << 32 | u64::from(rank));
    let mut piles: Vec<Pile> =
        sorted.chunk_by(|a, b| a.0[0] == b.0[0]).flat_map(Pile::of).collect();
    // For each width up to the widest, whether a gap of it is nothing or can be filled exactly.
    let mut is_exact = vec![false; piles.last().map_or(0, |pile| pile.width) as usize + 1];
    is_exact[0] = true;
    piles.iter().for_each(|pile| is_exact[pile.width as usize] = true);
    let mut outline = vec![Stretch { x: 0, y: 0, width: page[0] }];
    let mut places = vec![[0, 0]; sizes.len()];
    while !piles.is_empty() {
        let (at, &gap) = outline.iter().enumerate().min_by_key(|(_, stretch)| stretch.y)?;
        let left = at.checked_sub(1).map(|left| outline[left].y);
        let right = outline.get(at + 1).map(|right| right.y);
        if let Some(chosen) = choose(&piles, &is_exact, gap.width, pick) {
            let width = piles[chosen].width;
            let (&(_, id), others) = piles[chosen].pictures.split_last()?;
            let height = sizes[id][1];
            if gap.y + height > page[1] {
                return None;
            }
            match Pile::of(others) {
                Some(pile) => piles[chosen] = pile,
                None => is_exact[piles.remove(chosen).width as usize] = false,
            }
            // Against the higher wall, so that what is left lies next to the lower one.
            let on_left = left.unwrap_or(u32::MAX) >= right.unwrap_or(0);
            let rest = gap.width - width;
            let (x, rest_x) = if on_left { (gap.x, gap.x + width) } else { (gap.x + rest, gap.x) };
            places[id] = [x, gap.y];
            outline[at] = Stretch { x, y: gap.y + height, width };
            if rest > 0 {
                outline
                    .insert(at + usize::from(on_left), Stretch { x: rest_x, width: rest, ..gap });
            }
        } else {
            outline[at].y = left.into_iter().chain(right).min()?;
        }
        for next in (at.max(1)..outline.len().min(at + 3)).rev() {
            if outline[next - 1].y == outline[next].y {
                outline[next - 1].width += outline.remove(next).width;
            }
        }
    }
    Some(places)
}

fn choose(piles: &[Pile], is_exact: &[bool], gap: u32, pick: Pick) -> Option<usize> {
    let fitting = piles.partition_point(|pile| pile.width <= gap);
    let widest = fitting.checked_sub(1)?;
    match pick {
        Pick::Widest => Some(widest),
        Pick::Tallest if piles[widest].width == gap => Some(widest),
        Pick::Tallest => (0..fitting).max_by_key(|&index| piles[index].highest),
        Pick::Paired => {
            // The widest that waits is exact, and so stands for every leftover that is wider.
            let enough = piles[piles.len() - 1].width;
            // Much of a run is spent here, so this has no branch. Of equals, the widest wins.
            let score = |(pile, index): (&Pile, u64)| {
                let leaves_no_waste = is_exact[(gap - pile.width).min(enough) as usize];
                u64::from(u32::from(leaves_no_waste) * (pile.highest + 1)) << 32 | index
            };
            piles[..fitting].iter().zip(0..).map(score).max().map(|best| best as u32 as usize)
        }
    }
}
