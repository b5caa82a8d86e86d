//! Putting records in order of time.

use super::super::coarse::COARSE_BITS;
use super::super::patch::Patch;
use super::frame::Frame;
use super::record::{Record, TIME_BITS};

/// A radix sort takes the time in two halves of this many bits.
const RADIX_BITS: u32 = TIME_BITS.div_ceil(2);
const BUCKETS: usize = 1 << RADIX_BITS;

/// Fewer records than this are sorted by comparison.
const FEW: usize = 400;

pub(super) fn by_time(
    frame: &Frame,
    patch: &Patch<'_, 2>,
    records: &mut [Record],
    spare: &mut Vec<Record>,
) {
    if records.len() < FEW {
        records.sort_unstable();
    } else {
        if spare.len() < records.len() {
            spare.resize(records.len(), Record::default());
        }
        radix_sort(records, &mut spare[..records.len()]);
    }

    // Where the leading bits of their times tie, darts are drawn in full to be put in order. Darts
    // that are far apart can go in any order.
    let mut start = 0;
    while let Some(gap) = first_tie(&records[start..]) {
        start += gap;
        let time = records[start].time();
        let count = records[start..].iter().take_while(|record| record.time() == time).count();
        let tied = &mut records[start..start + count];

        if patch.layout.has_seam || are_any_near(tied) {
            let exact = |record: &Record| record.dart(frame, patch.space);
            tied.sort_unstable_by(|a, b| exact(a).order(&exact(b)));
        }
        start += count;
    }
}

/// The position of the first record whose time is that of the next.
fn first_tie(records: &[Record]) -> Option<usize> {
    records.windows(2).position(|pair| pair[0].ties_with(pair[1]))
}

/// Whether any two are in cells that a disk, or a doubt, could reach from one another.
fn are_any_near(records: &[Record]) -> bool {
    let is_near = |a: &Record, b: &Record| {
        (0..2).all(|axis| a.middle()[axis].abs_diff(b.middle()[axis]) < 3 << COARSE_BITS)
    };
    (1..records.len())
        .any(|last| records[..last].iter().any(|other| is_near(other, &records[last])))
}

fn radix_sort(records: &mut [Record], spare: &mut [Record]) {
    let low = |record: Record| record.time() as usize % BUCKETS;
    let high = |record: Record| (record.time() >> RADIX_BITS) as usize % BUCKETS;

    let mut low_counts = [0; BUCKETS];
    let mut high_counts = [0; BUCKETS];
    for &record in records.iter() {
        low_counts[low(record)] += 1;
        high_counts[high(record)] += 1;
    }

    distribute(records, spare, &mut low_counts, low);
    distribute(spare, records, &mut high_counts, high);
}

/// Copies records into their buckets, given how many each bucket gets. Equal ones keep their order.
#[inline(always)]
fn distribute(
    from: &[Record],
    to: &mut [Record],
    counts: &mut [u32; BUCKETS],
    bucket: impl Fn(Record) -> usize,
) {
    // From here on, each count is where its bucket's next record goes.
    let mut total = 0;
    for count in counts.iter_mut() {
        total += std::mem::replace(count, total);
    }

    for &record in from {
        let next = &mut counts[bucket(record)];
        to[*next as usize] = record;
        *next += 1;
    }
}
