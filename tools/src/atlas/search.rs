//! Finds a small layout for one page: every method at a spread of widths, then the best of those
//! at nearby widths, then MaxRects on pages smaller than the best so far.
//!
//! The number of trials comes from a budget of estimated work, so a small set is searched closely
//! and a large one, which wastes little anyway, stays near-linear in time.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::max_rects::{self, Fit, Order};
use super::skyline::{self, Pick};
use super::{Options, Size, area, shuffle, swapped};

/// The estimated steps that each method may spend on an atlas in one round.
const WORK_PER_METHOD: f64 = 1.5e6;
/// Past this, one run of MaxRects costs more than the whole search by skyline.
const MAX_RECTS_LIMIT: usize = 1_500;
/// More widths than this gain nothing that shows.
const MAX_WIDTHS: usize = 256;
/// How many of the first round's layouts are refined.
const FINALISTS: usize = 4;
/// A page whose sides differ by more than this factor gives way to a squarer one of nearly its area.
const SLIVER: f64 = 3.0;
const NEARLY: f64 = 1.01;
/// Shuffling parts the frames that look alike, which makes the file larger, so it must gain this much.
const WORTH_SHUFFLING: f64 = 0.995;

#[derive(Clone, Copy, Debug)]
enum Method {
    Skyline(Pick),
    MaxRects(Order, Fit),
}

/// These fill from the top, so they need only a width.
const OPEN_METHODS: [Method; 7] = [
    Method::Skyline(Pick::Paired),
    Method::Skyline(Pick::Tallest),
    Method::Skyline(Pick::Widest),
    Method::MaxRects(Order::Height, Fit::Topmost),
    Method::MaxRects(Order::Width, Fit::Topmost),
    Method::MaxRects(Order::Area, Fit::Topmost),
    Method::MaxRects(Order::LongSide, Fit::Topmost),
];

/// These spread over all the room they are given, so they need a tight page.
const CLOSED_METHODS: [Method; 4] = [
    Method::MaxRects(Order::Area, Fit::ShortSide),
    Method::MaxRects(Order::Height, Fit::ShortSide),
    Method::MaxRects(Order::LongSide, Fit::ShortSide),
    Method::MaxRects(Order::Width, Fit::Leftmost),
];

pub struct Layout {
    /// Each picture's corner, and its size as it lies.
    pub places: Vec<([u32; 2], Size)>,
    /// The size of the box around all pictures.
    pub used: Size,
    method: Method,
}

impl Layout {
    fn new(places: Vec<([u32; 2], Size)>, method: Method) -> Self {
        let far = |i: usize| places.iter().map(|(at, size)| at[i] + size[i]).max();
        Self { used: [0, 1].map(|i| far(i).unwrap_or(0)), places, method }
    }
}

fn sized(corners: Vec<[u32; 2]>, sizes: &[Size]) -> Vec<([u32; 2], Size)> {
    corners.into_iter().zip(sizes.iter().copied()).collect()
}

impl Method {
    fn run(self, sizes: &[Size], may_turn: &[bool], page: Size) -> Option<Layout> {
        let places = match self {
            Self::Skyline(pick) => {
                let heights: Vec<_> = sizes.iter().map(|size| size[1]).collect();
                sized(skyline::place(sizes, &heights, page, pick)?, sizes)
            }
            Self::MaxRects(order, fit) => max_rects::place(sizes, may_turn, page, order, fit)?,
        };
        Some(Layout::new(places, self))
    }

    /// How many widths to try it at, given a share of the budget.
    fn trials(self, count: usize, effort: f64) -> usize {
        let (steps, least) = match self {
            Self::Skyline(_) => (count * 100, 4),
            Self::MaxRects(..) if count > MAX_RECTS_LIMIT => return 0,
            Self::MaxRects(..) => (count * (count + 50), 1),
        };
        ((WORK_PER_METHOD * effort / steps.max(1) as f64) as usize).clamp(least, MAX_WIDTHS)
    }
}

/// Any layout within `limit`.
pub fn first_fit(sizes: &[Size], limit: Size) -> Option<Layout> {
    if sizes.iter().copied().map(area).sum::<u64>() > area(limit) {
        return None;
    }
    let methods = OPEN_METHODS[..4].iter().chain(&CLOSED_METHODS[..1]);
    // Paging asks many times for each page, so only small sets get the slow methods.
    let is_quick = |method: &&Method| matches!(method, Method::Skyline(_)) || sizes.len() <= 400;
    methods.filter(is_quick).find_map(|method| method.run(sizes, &[], limit))
}

/// The layout whose `page_size` is least, or a squarer one if that is a sliver. `boxes` are sizes
/// for which [`first_fit`] has a layout, and whether each may be turned. `effort` is this page's
/// share of the work, from 0 to 1.
pub fn smallest(
    boxes: &[(Size, bool)],
    limit: Size,
    options: &Options,
    page_size: &(impl Fn(Size) -> Size + Sync),
    effort: f64,
) -> Layout {
    let (sizes, may_turn): (Vec<Size>, Vec<bool>) = boxes.iter().copied().unzip();
    let mut found = vec![first_fit(&sizes, limit).expect("paging checked that these fit")];
    // The upright search comes first, so that leave to turn never makes a page larger.
    found.extend(search(&sizes, &[], limit, options, page_size, effort));
    if options.is_thorough && !options.power_of_two {
        let least = found.iter().map(|layout| area(page_size(layout.used))).min().unwrap_or(0);
        let corners = shuffle::place(&sizes, limit, page_size, effort);
        let layout =
            corners.map(|it| Layout::new(sized(it, &sizes), Method::Skyline(Pick::Paired)));
        found.extend(
            layout.filter(|it| area(page_size(it.used)) as f64 <= least as f64 * WORTH_SHUFFLING),
        );
    }
    for long_side in [0, 1].into_iter().filter(|_| may_turn.contains(&true)) {
        let lay = |&(size, may_turn): &(Size, bool)| match size[long_side] < size[1 - long_side] {
            true if may_turn => swapped(size),
            _ => size,
        };
        let sizes: Vec<_> = boxes.iter().map(lay).collect();
        found.extend(search(&sizes, &may_turn, limit, options, page_size, effort));
    }
    found.sort_by_key(|layout| cost(page_size(layout.used)));
    let page = |layout: &Layout| page_size(layout.used);
    let most = area(page(&found[0])) as f64 * NEARLY;
    found.retain(|layout| area(page(layout)) as f64 <= most);
    let shape = |layout: &Layout| slenderness(page(layout)).max(SLIVER);
    found.into_iter().min_by(|a, b| shape(a).total_cmp(&shape(b))).expect("the least is kept")
}

fn cost([width, height]: Size) -> (u64, u32, u32) {
    (area([width, height]), width.max(height), height)
}

fn slenderness([width, height]: Size) -> f64 {
    f64::from(width.max(height)) / f64::from(width.min(height))
}

/// The smallest layouts, and then each that is squarer than all smaller ones.
fn search(
    sizes: &[Size],
    may_turn: &[bool],
    limit: Size,
    options: &Options,
    page_size: &(impl Fn(Size) -> Size + Sync),
    effort: f64,
) -> Vec<Layout> {
    let mut finalists = Vec::new();
    let run = |finalists: &mut Vec<Layout>, trials: Vec<(Method, Size)>| {
        let run = |(method, page): &(Method, Size)| method.run(sizes, may_turn, *page);
        finalists.par_extend(trials.par_iter().filter_map(run));
        finalists.sort_by_key(|layout| cost(page_size(layout.used)));
        finalists.dedup_by_key(|layout| layout.used);
        let (mut rank, mut squarest) = (0, f64::MAX);
        finalists.retain(|layout| {
            let shape = slenderness(page_size(layout.used)).max(SLIVER);
            let is_squarer = shape < squarest;
            (rank, squarest) = (rank + 1, squarest.min(shape));
            rank <= FINALISTS || is_squarer
        });
    };
    let widths = Widths::new(sizes, limit, options);
    let spread = |method: Method| {
        widths.spread(method.trials(sizes.len(), effort)).into_iter().map(move |w| (method, w))
    };
    let open = |(method, width)| (method, [width, limit[1]]);
    run(&mut finalists, OPEN_METHODS.into_iter().flat_map(spread).map(open).collect());

    if !options.power_of_two {
        let nearby = |&Layout { method, used, .. }: &Layout| {
            let reach = method.trials(sizes.len(), effort) as u32 / 4;
            let near = used[0].saturating_sub(reach)..=(used[0] + reach).min(widths.most);
            near.filter(|&width| width >= widths.least).map(move |width| (method, width))
        };
        let trials = finalists.iter().flat_map(nearby).map(open).collect();
        run(&mut finalists, trials);
    }

    let floor: u64 = sizes.iter().copied().map(area).sum();
    for share_of_waste in [3, 2] {
        let Some(best) = finalists.first() else { break };
        let best = area(page_size(best.used).map(|side| side + options.padding));
        let goal = floor + best.saturating_sub(floor) * share_of_waste / 4;
        let closed = |(method, width): (Method, u32)| {
            let mut height = (goal / u64::from(width)).min(limit[1].into()) as u32;
            if options.square {
                height = width;
            } else if options.power_of_two {
                height =
                    (1 << height.checked_sub(options.padding)?.checked_ilog2()?) + options.padding;
            }
            (area([width, height]) >= floor).then_some((method, [width, height]))
        };
        let worthwhile = |method: &Method| method.trials(sizes.len(), effort) > 1;
        let methods = CLOSED_METHODS.into_iter().filter(worthwhile);
        run(&mut finalists, methods.flat_map(spread).filter_map(closed).collect());
    }
    finalists
}

/// The page widths that could hold a set of pictures.
struct Widths {
    least: u32,
    most: u32,
    /// The width of picture that covers most area. Its multiples leave no strip at the edge.
    commonest: u32,
    /// The width at which a page with no waste would be square.
    square: u32,
    /// The padding, if a page's width must be a power of two.
    power_of_two: Option<u32>,
}

impl Widths {
    fn new(sizes: &[Size], limit: Size, options: &Options) -> Self {
        let mut areas = BTreeMap::<u32, u64>::new();
        sizes.iter().for_each(|&size| *areas.entry(size[0]).or_default() += area(size));
        let widest = areas.keys().next_back().map_or(1, |&width| width);
        let least = widest.max(areas.values().sum::<u64>().div_ceil(limit[1].into()) as u32);
        // A square page is never narrower than the root of its pictures' area.
        let root = areas.values().sum::<u64>().isqrt() as u32;
        let least = if options.square { least.max(root).min(limit[0]) } else { least };
        let limit = if options.square { limit.map(|side| side.min(least * 2)) } else { limit };
        let one_row: u64 = sizes.iter().map(|size| u64::from(size[0])).sum();
        Self {
            least,
            square: root,
            most: (one_row.min(limit[0].into()) as u32).max(least),
            commonest: areas.iter().max_by_key(|(_, area)| **area).map_or(1, |(&width, _)| width),
            power_of_two: options.power_of_two.then_some(options.padding),
        }
    }

    /// About `count` widths, evenly spread, starting with the most.
    fn spread(&self, count: usize) -> Vec<u32> {
        let count = count as u32;
        let width = |step: u32| {
            let width = self.most - (self.most - self.least) * step / (count - 1).max(1);
            let snapped = width - width % self.commonest;
            match self.power_of_two {
                Some(padding) => width.saturating_sub(padding).next_power_of_two() + padding,
                None if step % 2 == 1 && snapped >= self.least => snapped,
                None => width,
            }
        };
        let mut widths: Vec<u32> = (0..count).map(width).collect();
        // Small pages are square at a width that an even spread would pass over.
        widths.extend(
            (count > 1 && self.power_of_two.is_none())
                .then(|| self.square.clamp(self.least, self.most)),
        );
        widths.sort_unstable();
        widths.dedup();
        widths
    }
}
