//! Sorting by a key that is usually spread evenly.

use std::cmp::Ordering;

/// There are about so many buckets for each item.
const BUCKETS_PER_ITEM: usize = 2;

/// The positions of some items, in order. `key` must never fall along that order. It takes linear time if
/// the keys are spread evenly, and n log n at worst.
pub(super) fn sorted_positions<T>(
    items: &[T],
    key: impl Fn(&T) -> u64,
    order: impl Fn(&T, &T) -> Ordering,
) -> Vec<u32> {
    let len = u32::try_from(items.len()).expect("a patch has under 2³² darts");
    let buckets = BUCKETS_PER_ITEM * items.len();
    let bucket = |item: &T| ((u128::from(key(item)) * buckets as u128) >> 64) as usize;

    let mut next = vec![0u32; buckets];
    for item in items {
        next[bucket(item)] += 1;
    }

    // Each count becomes the start of its bucket, and the buckets with several items are listed.
    let mut crowded = vec![0..0; items.len() / 2 + 1];
    let mut crowded_count = 0;
    let mut start = 0;
    for slot in &mut next {
        let count = std::mem::replace(slot, start);
        crowded[crowded_count] = start..start + count;
        crowded_count += usize::from(count > 1);
        start += count;
    }

    let mut positions = vec![0; items.len()];
    for (position, item) in (0..len).zip(items) {
        let slot = &mut next[bucket(item)];
        positions[*slot as usize] = position;
        *slot += 1;
    }

    for range in &crowded[..crowded_count] {
        let in_bucket = &mut positions[range.start as usize..range.end as usize];
        in_bucket.sort_unstable_by(|&a, &b| order(&items[a as usize], &items[b as usize]));
    }
    positions
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::sorted_positions;

    #[test]
    fn it_sorts_even_and_clumped_keys() {
        let mut random = ChaCha8Rng::seed_from_u64(1);
        for (len, shift) in [(0, 0), (1, 0), (2, 63), (1000, 0), (1000, 5), (1000, 60)] {
            let items = Vec::from_iter((0..len).map(|_| random.random::<u64>() >> shift));
            let mut positions = sorted_positions(&items, |&item| item, u64::cmp);

            assert!(positions.is_sorted_by_key(|&position| items[position as usize]));
            positions.sort();
            assert!(positions.into_iter().eq(0..len));
        }
    }
}
