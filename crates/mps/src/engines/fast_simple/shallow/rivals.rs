//! Finding each dart's *rivals*: the earlier darts of its epoch that it conflicts with.

use std::array::from_fn;
use std::ops::Range;

use super::super::coarse::COARSE_BITS;
use super::super::draws::DIGIT_BITS;
use super::super::list::{List, Tail};
use super::super::patch::Patch;
use super::super::space::{Dart, conflicts};
use super::super::vector::Pass;
use super::super::vector::operations::{SHORT_LANES, Vector, first_shorts};
use super::bricks::{Bricks, wrapped};
use super::units::{Units, distances_squared};
use crate::engines::memory::in_huge_pages;

/// How many darts have their rivals found as one task.
pub(super) const DARTS_PER_TASK: usize = 1024;

/// How many darts have the others round them gathered at once.
const BATCH: usize = 32;

/// Darts in 16-bit columns: three for the place as [`wrapped`] gives it, one for the leading bits of
/// the time, and two for the dart's number. In fewer dimensions some are not used.
type RoughDarts = List<6, i16>;

/// In more dimensions than these columns hold, too many rows of bins are in reach for this to pay.
pub(super) const MOST_AXES: usize = 3;

const TIME: usize = MOST_AXES;
const NUMBER: usize = MOST_AXES + 1;

/// The entry of a dart, or of its copy, whose cell is at this place.
#[inline(always)]
fn rough<const D: usize>(
    patch: &Patch<'_, D>,
    dart: &Dart<D>,
    number: usize,
    place: &[usize; D],
) -> [i16; 6] {
    let mut entry = [0; 6];
    entry[..D].copy_from_slice(&wrapped(place, &patch.scale.coarse(&dart.offset)));

    // The time is positive, and has room above it.
    entry[TIME] = (dart.time >> (64 - DIGIT_BITS + 2)) as i16;
    entry[NUMBER] = number as i16;
    entry[NUMBER + 1] = (number >> 16) as i16;
    entry
}

#[inline(always)]
fn number_of([low, high]: [i16; 2]) -> usize {
    usize::from(high as u16) << 16 | usize::from(low as u16)
}

/// Darts and their copies beyond the seams, in the order of their bins.
pub(super) struct BinnedDarts {
    /// Where each bin starts among them, and then where the last one ends.
    starts: Vec<u32>,
    darts: RoughDarts,
    /// The most that any bin has.
    most_in_bin: usize,
}

impl BinnedDarts {
    pub(super) fn new<const D: usize>(
        patch: &Patch<'_, D>,
        bricks: &Bricks<D>,
        all: &[Dart<D>],
    ) -> Self {
        let layout = &patch.layout;

        // The count of a bin is two places up. It becomes its start one place up, and then its end.
        let mut starts = in_huge_pages(vec![0; bricks.bin_count + 2]);
        for dart in all {
            layout.for_each_place(dart.cell, |place| starts[bricks.bin(place) as usize + 2] += 1);
        }
        let most_in_bin = starts.iter().copied().max().unwrap_or(0) as usize;

        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }

        let mut darts = List::default();
        let columns = darts.lengthen(total as usize);
        for (number, dart) in all.iter().enumerate() {
            layout.for_each_place(dart.cell, |place| {
                let next = &mut starts[bricks.bin(place) as usize + 1];
                for (column, short) in columns.iter_mut().zip(rough(patch, dart, number, place)) {
                    column[*next as usize] = short;
                }
                *next += 1;
            });
        }
        Self { starts, darts, most_in_bin }
    }
}

/// The rivals of all the darts, task by task.
pub(super) struct Rivals(pub(super) Vec<RivalsOfTask>);

impl Rivals {
    #[inline(always)]
    pub(super) fn of(&self, dart: usize) -> impl Iterator<Item = usize> {
        let RivalsOfTask { starts, numbers } = &self.0[dart / DARTS_PER_TASK];
        let in_task = dart % DARTS_PER_TASK;
        let numbers = numbers.all();

        (starts[in_task]..starts[in_task + 1])
            .map(move |rival| number_of(numbers.entry(rival as usize)))
    }
}

pub(super) struct RivalsOfTask {
    /// Where those of each dart start in `numbers`, and then where the last end.
    starts: Vec<u32>,
    numbers: List<2, i16>,
}

pub(super) struct FindRivals<'a, 'p, const D: usize> {
    pub(super) patch: &'a Patch<'p, D>,
    pub(super) bricks: &'a Bricks<D>,
    pub(super) units: &'a Units<D>,
    pub(super) all: &'a [Dart<D>],
    pub(super) binned: &'a BinnedDarts,
    /// The darts whose rivals are wanted.
    pub(super) task: Range<usize>,
    pub(super) scratch: &'a mut Scratch,
}

/// The storage that a thread keeps from task to task.
#[derive(Default)]
pub(super) struct Scratch {
    /// The darts round those of a batch.
    gathered: RoughDarts,
    numbers: List<2, i16>,
}

/// A dart of a batch.
#[derive(Clone, Default)]
struct Entrant {
    entry: [i16; 6],
    /// Which of the gathered darts are round it. It is one of them.
    others: Range<usize>,
}

impl<const D: usize> Pass for FindRivals<'_, '_, D> {
    type Output = RivalsOfTask;

    #[inline(always)]
    fn run(mut self, vector: impl Vector) -> RivalsOfTask {
        let mut starts = Vec::with_capacity(self.task.len() + 1);
        starts.push(0);
        let mut numbers = std::mem::take(&mut self.scratch.numbers);
        numbers.clear();
        let mut batch: [Entrant; BATCH] = Default::default();

        for first in self.task.clone().step_by(BATCH) {
            let batch = &mut batch[..BATCH.min(self.task.end - first)];
            vector.apart(
                #[inline(always)]
                || self.gather(first, batch),
            );

            let most: usize = batch.iter().map(|dart| dart.others.len()).sum();
            let mut rivals = numbers.tail(most + SHORT_LANES);
            for dart in &*batch {
                if self.add_sure_rivals(vector, dart, &mut rivals) {
                    rivals.truncate(starts[starts.len() - 1] as usize);
                    self.add_rivals_exactly(dart, &mut rivals);
                }
                starts.push(rivals.len() as u32);
            }
        }

        // A copy has no spare storage, and there are many tasks.
        let rivals = RivalsOfTask { starts, numbers: numbers.compacted() };
        self.scratch.numbers = numbers;
        rivals
    }
}

impl<const D: usize> FindRivals<'_, '_, D> {
    /// Makes a batch the darts from `first` on, and gathers the darts round each.
    #[inline(always)]
    fn gather(&mut self, first: usize, batch: &mut [Entrant]) {
        let Self { patch, bricks, all, binned, .. } = *self;
        let darts = binned.darts.all();

        self.scratch.gathered.clear();
        let most = batch.len() * bricks.bins_in_reach() * binned.most_in_bin;
        let mut gathered = self.scratch.gathered.tail(most);

        let mut last_brick = None;
        let mut start = 0;
        for (number, entrant) in (first..).zip(batch) {
            let place = patch.layout.place(all[number].cell);
            let brick = bricks.number(&place);

            if last_brick.replace(brick) != Some(brick) {
                start = gathered.len();
                for row in bricks.rows(brick, &binned.starts) {
                    gathered.push_range(darts, row);
                }
            }

            let entry = rough(patch, &all[number], number, &place);
            *entrant = Entrant { entry, others: start..gathered.len() };
        }
    }

    /// Adds the darts that are surely rivals of one, and says whether any other may be.
    #[inline(always)]
    fn add_sure_rivals(
        &self,
        vector: impl Vector,
        dart: &Entrant,
        rivals: &mut Tail<'_, 2, i16>,
    ) -> bool {
        let units = self.units;
        let others = self.scratch.gathered.slice(dart.others.clone());
        let place = from_fn(|axis| dart.entry[axis]);
        let time = dart.entry[TIME];

        let mut unsure = 0;
        for start in (0..others.len()).step_by(SHORT_LANES) {
            let columns = others.load_shorts(start);
            let places = units.measure(vector, &from_fn(|axis| columns[axis]), &place);
            let distances = distances_squared(vector, &places, &[0; D]);
            let real = first_shorts(others.len() - start);

            let sure = vector.shorts_below(distances, units.surely_inside)
                & vector.shorts_below(columns[TIME], time);
            let possible = vector.shorts_below(distances, units.surely_outside)
                & vector.shorts_below(columns[TIME], time + 1);

            rivals.push_shorts(vector, sure & real, &[columns[NUMBER], columns[NUMBER + 1]]);
            unsure += (possible & !sure & real).count_ones();
        }

        // One of those is the dart itself.
        unsure > 1
    }

    #[cold]
    fn add_rivals_exactly(&self, entrant: &Entrant, rivals: &mut Tail<'_, 2, i16>) {
        let dart_of = |entry: &[i16; 6]| &self.all[number_of([entry[NUMBER], entry[NUMBER + 1]])];
        let corner = |along: i16| along >> COARSE_BITS << COARSE_BITS;
        let dart = dart_of(&entrant.entry);

        for position in entrant.others.clone() {
            let entry = self.scratch.gathered.all().entry(position);
            let other = dart_of(&entry);

            // Cells are known only up to a multiple of eight. That confuses none that are in reach.
            let shift = from_fn(|i| {
                i32::from(corner(entry[i]).wrapping_sub(corner(entrant.entry[i])) >> COARSE_BITS)
            });
            let centre = self.patch.space.seen_from(&shift, &other.offset);

            if other.order(dart).is_lt() && conflicts(&dart.offset, &centre) {
                rivals.push([entry[NUMBER], entry[NUMBER + 1]]);
            }
        }
    }
}
