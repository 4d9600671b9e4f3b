//! Decides which pictures share a page.
//!
//! Groups that have a picture in common are joined into one unit, so that it is stored once. A
//! unit too large for a page falls apart into its groups, and such a group into its pictures. Each
//! page then takes as many of the tallest units as fit, and fills up with the shortest.

use std::cmp::Reverse;
use std::collections::{BTreeMap, VecDeque};

use super::search::first_fit;
use super::{Size, area};

/// The pictures of each page, as sorted positions in `sizes`. There is at least one page.
pub fn share(sizes: &[Size], groups: &[Vec<usize>], limit: Size) -> Vec<Vec<usize>> {
    let fits = |members: &[usize]| {
        first_fit(&members.iter().map(|&id| sizes[id]).collect::<Vec<_>>(), limit).is_some()
    };
    let all: Vec<usize> = (0..sizes.len()).collect();
    if fits(&all) {
        return vec![all];
    }
    let mut units = units(sizes.len(), groups, &fits);
    let tallest = |unit: &[usize]| unit.iter().map(|&id| [sizes[id][1], sizes[id][0]]).max();
    units.sort_by_cached_key(|unit| Reverse(tallest(unit)));
    let mut units = VecDeque::from(units);
    let mut pages = Vec::new();
    while let Some(mut page) = units.pop_front() {
        let taken = take_most(&mut page, units.iter(), sizes, limit, &fits);
        units.drain(..taken);
        let taken = take_most(&mut page, units.iter().rev(), sizes, limit, &fits);
        units.truncate(units.len() - taken);
        pages.push(page);
    }
    pages
}

fn union<'u>(units: impl IntoIterator<Item = &'u Vec<usize>>) -> Vec<usize> {
    let mut members: Vec<usize> = units.into_iter().flatten().copied().collect();
    members.sort_unstable();
    members.dedup();
    members
}

/// Adds the first of `units` to `page`, as many as fit, and returns how many.
fn take_most<'u>(
    page: &mut Vec<usize>,
    units: impl Iterator<Item = &'u Vec<usize>>,
    sizes: &[Size],
    limit: Size,
    fits: &impl Fn(&[usize]) -> bool,
) -> usize {
    let mut seen = std::collections::BTreeSet::new();
    let mut new_area = |unit: &[usize]| -> u64 {
        unit.iter().filter(|&&id| seen.insert(id)).map(|&id| area(sizes[id])).sum()
    };
    let mut used = new_area(page);
    let within_area = |unit: &&Vec<usize>| {
        used += new_area(unit);
        used <= area(limit)
    };
    let units: Vec<&Vec<usize>> = units.take_while(within_area).collect();
    let with = |count: usize| union(units[..count].iter().copied().chain([&*page]));
    let (mut good, mut bad) = (0, units.len() + 1);
    while bad - good > 1 {
        let middle = (good + bad).div_ceil(2);
        if fits(&with(middle)) { good = middle } else { bad = middle }
    }
    *page = with(good);
    good
}

/// Sets of pictures that each fit on a page, and that between them hold every picture.
fn units(count: usize, groups: &[Vec<usize>], fits: &impl Fn(&[usize]) -> bool) -> Vec<Vec<usize>> {
    fn root(parents: &mut [usize], mut id: usize) -> usize {
        while parents[id] != id {
            parents[id] = parents[parents[id]];
            id = parents[id];
        }
        id
    }
    let mut parents: Vec<usize> = (0..count).collect();
    for pair in groups.iter().flat_map(|group| group.windows(2)) {
        let (a, b) = (root(&mut parents, pair[0]), root(&mut parents, pair[1]));
        parents[a.max(b)] = a.min(b);
    }
    let mut families = BTreeMap::<usize, Vec<Vec<usize>>>::new();
    for group in groups.iter().filter(|group| !group.is_empty()) {
        families.entry(root(&mut parents, group[0])).or_default().push(union([group]));
    }
    let (mut units, mut holders) = (Vec::<Vec<usize>>::new(), vec![Vec::new(); count]);
    for mut family in families.into_values() {
        let whole = union(&family);
        if fits(&whole) {
            family = vec![whole];
        } else {
            family.sort_by(|a, b| (b.len(), a).cmp(&(a.len(), b)));
            family.retain(|group| group.len() > 1 && fits(group));
        }
        for group in family {
            // A group that lies within a larger one is on one page already.
            let holds_it =
                |&unit: &usize| group.iter().all(|id| units[unit].binary_search(id).is_ok());
            if !holders[group[0]].iter().any(holds_it) {
                group.iter().for_each(|&id| holders[id].push(units.len()));
                units.push(group);
            }
        }
    }
    units.extend((0..count).filter(|&id| holders[id].is_empty()).map(|id| vec![id]));
    units
}
