//! A stable radix sort of 32-bit keys.

#[derive(Default)]
pub(crate) struct RadixSort {
    items: Vec<(u32, u32)>,
    spare: Vec<(u32, u32)>,
}

impl RadixSort {
    /// The positions of `keys`, from the smallest key to the largest. Equal keys keep their order.
    pub fn sort(&mut self, keys: impl Iterator<Item = u32>) -> impl Iterator<Item = usize> {
        let Self { items, spare } = self;
        items.clear();
        items.extend(keys.zip(0..));
        spare.resize(items.len(), (0, 0));
        let differing = items.iter().fold(0, |bits, (key, _)| bits | (key ^ items[0].0));
        for shift in [0, 8, 16, 24].into_iter().filter(|shift| (differing >> shift) as u8 != 0) {
            let digit = |key: u32| usize::from((key >> shift) as u8);
            let mut starts = [0u32; 256];
            items.iter().for_each(|&(key, _)| starts[digit(key)] += 1);
            starts.iter_mut().fold(0, |total, start| total + std::mem::replace(start, total));
            for &item in &*items {
                let start = &mut starts[digit(item.0)];
                spare[*start as usize] = item;
                *start += 1;
            }
            std::mem::swap(items, spare);
        }
        items.iter().map(|&(_, position)| position as usize)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::Random;

    #[test]
    fn agrees_with_the_standard_stable_sort() {
        let (mut random, mut radix) = (Random::new(1), RadixSort::default());
        for mask in [0, 0x3, 0xff00, 0x0300_00ff, u32::MAX] {
            for count in [0, 1, 700] {
                let keys: Vec<u32> = (0..count).map(|_| random.bits() & mask).collect();
                let mut expected: Vec<usize> = (0..count).collect();
                expected.sort_by_key(|&position| keys[position]);
                assert_eq!(radix.sort(keys.iter().copied()).collect::<Vec<_>>(), expected);
            }
        }
    }
}
