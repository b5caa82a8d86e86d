//! Throwing darts at the live boxes of some cells, and keeping those that no older centre covers.

use std::ops::Range;

use super::super::coarse::{CoarseBox, SURELY_INSIDE, SURELY_OUTSIDE};
use super::super::draws::{Address, DIGIT_BITS, Keys, Uniforms, digit, tag};
use super::super::list::{List, Slice, Tail};
use super::super::philox::Key;
use super::super::space::Dart;
use super::super::throw::{Target, Throw, Thrower, Volley};
use super::super::vector::operations::{LANES, Lanes, Vector, lanes};
use super::boxes::{Chunk, in_cell, position};
use super::near::{NearLists, Surroundings};
use super::stage::{Numbers, Stage, address_of};

/// About how many boxes or cells make a batch.
const BATCH: usize = 256;

/// The bits of a dart's number among those of its box.
const NUMBER_BITS: u32 = 5;

/// Every leading digit of a time.
pub(super) const ALL_TIMES: Range<u32> = 0..1 << DIGIT_BITS;

/// What an epoch found in a chunk.
#[derive(Default)]
pub(super) struct Found<const D: usize> {
    pub(super) darts: Vec<Dart<D>>,
    pub(super) drawn: u64,
    /// Cells in doubt, each with a box round what was live in it.
    pub(super) retired: Vec<(u32, CoarseBox<D>)>,
}

/// The storage that a thread keeps from chunk to chunk.
pub(super) struct Scratch<const D: usize> {
    pub(super) batch: Batch<D>,
    pub(super) surroundings: Surroundings<D>,
    /// What the chunk is to become.
    pub(super) refined: Chunk<D>,
}

impl<const D: usize> Scratch<D> {
    pub(super) fn new(seed: u64) -> Self {
        let batch = Batch {
            near: NearLists::default(),
            boxes: List::default(),
            slots: Vec::new(),
            region: [0; D],
            keys: Keys::new(seed),
            thrower: Thrower::default(),
            darts: List::default(),
            places: List::default(),
            free: Vec::new(),
        };
        Self { batch, surroundings: Surroundings::default(), refined: Chunk::default() }
    }
}

/// A cell of a batch.
struct Slot {
    cell: u32,
    base: Address,
    /// Its list of near centres, which may be 0..0 if nothing can be near.
    near: Range<u32>,
}

/// Boxes that share a key.
pub(super) struct Batch<const D: usize> {
    pub(super) near: NearLists<D>,
    /// Each box's index, and its cell's slot.
    pub(super) boxes: List<3>,
    slots: Vec<Slot>,
    region: [i64; D],
    keys: Keys<D>,
    thrower: Thrower<3>,
    /// For each dart: its box's index, and its cell's slot followed by its own number.
    darts: List<3>,
    /// Roughly where each dart is, as the bits of single-precision numbers.
    places: List<D>,
    /// The positions of the darts that nothing surely covers.
    free: Vec<u32>,
}

impl<const D: usize> Batch<D> {
    #[inline(always)]
    pub(super) fn is_full(&self) -> bool {
        self.boxes.len().max(self.slots.len()) >= BATCH
    }

    /// Whether a cell can join those that it has. If not, they must be thrown at first.
    #[inline(always)]
    pub(super) fn is_in_region(&self, numbers: &Numbers<D>) -> bool {
        (0..D).all(|axis| self.region[axis] == numbers.region[axis])
    }

    /// Returns the slot that the cell's boxes must name.
    #[inline(always)]
    pub(super) fn add_cell(&mut self, cell: u32, numbers: &Numbers<D>, near: Range<u32>) -> u32 {
        self.region = numbers.region;
        self.slots.push(Slot { cell, base: numbers.base, near });
        self.slots.len() as u32 - 1
    }

    /// Throws at the boxes, and takes them and their cells out. `times` are the leading digits of the
    /// times that are wanted.
    #[inline(always)]
    pub(super) fn throw(
        &mut self,
        vector: impl Vector,
        stage: &Stage<'_, '_, D>,
        times: &Range<u32>,
        found: &mut Found<D>,
    ) {
        if self.boxes.len() > 0 {
            let key = &self.keys.of(&self.region.map(i128::from));
            found.drawn += vector.apart(
                #[inline(always)]
                || self.draw_roughly(vector, stage, key, times),
            );

            // Before the first slice of the first epoch there are no samples, and no lists.
            let has_lists = stage.epoch.number > 0 || times.start > 0;
            if has_lists {
                vector.apart(
                    #[inline(always)]
                    || self.find_free(vector),
                );
            } else {
                self.free.clear();
                self.free.extend(0..self.darts.len() as u32);
            }
            vector.apart(
                #[inline(always)]
                || self.draw_free_in_full(vector, stage, key, has_lists, &mut found.darts),
            );
        }
        self.boxes.clear();
        self.slots.clear();
    }

    /// Lists the darts, and returns how many were drawn.
    #[inline(always)]
    fn draw_roughly(
        &mut self,
        vector: impl Vector,
        stage: &Stage<'_, '_, D>,
        key: &Key,
        times: &Range<u32>,
    ) -> u64 {
        let Self { boxes, slots, thrower, darts, places, .. } = self;
        let Stage { patch, epoch, .. } = stage;
        darts.clear();
        places.clear();

        let most = boxes.len() << NUMBER_BITS;
        let mut landing = Landing {
            slots,
            units: patch
                .space
                .box_sides(epoch.number)
                .map(|side| (side / f64::from(1 << DIGIT_BITS)) as f32),
            times: times.clone(),
            darts: darts.tail(most),
            places: places.tail(most),
        };
        let throw = Throw { key, epoch: epoch.number, law: &patch.space.law };
        thrower.throw(vector, throw, boxes.all(), &mut landing)
    }

    #[inline(always)]
    fn find_free(&mut self, vector: impl Vector) {
        let Self { near, slots, darts, places, free, .. } = self;
        let near = near.all();
        let names = darts.all().column(2);
        let places = places.slice(0..names.len());

        free.resize(names.len(), 0);
        let mut count = 0;
        for (dart, name) in names.iter().enumerate() {
            let list = &slots[(name >> NUMBER_BITS) as usize].near;
            free[count] = dart as u32;
            count += usize::from(!near.has_any_within(
                vector,
                list,
                &place_of(places, dart),
                SURELY_INSIDE,
            ));
        }
        free.truncate(count);
    }

    /// Adds those of the free darts to `exact` that conflict with no sample and no kept point.
    #[inline(always)]
    fn draw_free_in_full(
        &self,
        vector: impl Vector,
        stage: &Stage<'_, '_, D>,
        key: &Key,
        has_lists: bool,
        exact: &mut Vec<Dart<D>>,
    ) {
        let Stage { patch, epoch, .. } = stage;
        let darts = self.darts.all();

        for eight in self.free.chunks(LANES) {
            let mut indices = [[0; 2]; LANES];
            let mut slots = [&self.slots[0]; LANES];
            let mut counters = [[0; LANES]; 4];

            for (lane, &dart) in eight.iter().enumerate() {
                let name = darts.column(2)[dart as usize];
                let slot = &self.slots[(name >> NUMBER_BITS) as usize];
                indices[lane] = [darts.column(0)[dart as usize], darts.column(1)[dart as usize]];
                slots[lane] = slot;

                [counters[0][lane], counters[1][lane], counters[2][lane]] =
                    address_of::<D>(&slot.base, indices[lane]);
                counters[3][lane] = tag(epoch.number, name % (1 << NUMBER_BITS), 0);
            }

            let mut blocks = [[[0; LANES]; 4]; 4];
            for (number, block) in blocks[..Uniforms::<D>::BLOCKS].iter_mut().enumerate() {
                let [a, b, c, tags] = counters;
                *block =
                    vector.philox(key, [a, b, c, lanes(|i| tags[i] | tag(0, 0, number as u32))]);
            }

            let all = Uniforms::<D>::deal_lanes(&blocks);
            for lane in 0..eight.len() {
                let uniforms = Uniforms {
                    place: std::array::from_fn(|i| all.place[i][lane]),
                    time: all.time[lane],
                };
                let offset =
                    patch.space.landing(epoch, in_cell(indices[lane], &epoch.halvings), &uniforms);
                let dart = Dart { cell: slots[lane].cell, offset, time: uniforms.time };

                let place = place_of(self.places.all(), eight[lane] as usize);
                let is_close_call = has_lists
                    && self.near.all().has_any_within(
                        vector,
                        &slots[lane].near,
                        &place,
                        SURELY_OUTSIDE,
                    );
                if !((is_close_call || patch.has_kept()) && patch.rejects(&dart)) {
                    exact.push(dart);
                }
            }
        }
    }
}

#[inline(always)]
fn place_of<const D: usize>(places: Slice<'_, D>, dart: usize) -> [f32; D] {
    let mut place = [0.0; D];
    for (axis, x) in place.iter_mut().enumerate() {
        *x = f32::from_bits(places.column(axis)[dart]);
    }
    place
}

/// Lists the darts of some times.
struct Landing<'a, const D: usize> {
    slots: &'a [Slot],
    /// One unit of a dart's first digit along each axis, in radii.
    units: [f32; D],
    times: Range<u32>,
    darts: Tail<'a, 3>,
    places: Tail<'a, D>,
}

impl<const D: usize> Target<3> for Landing<'_, D> {
    #[inline(always)]
    fn addresses(&self, [first, second, slots]: &[Lanes; 3]) -> [Lanes; 3] {
        let mut addresses = [[0; LANES]; 3];
        for lane in 0..LANES {
            // A lane past the end of a list may name any slot.
            let base = &self.slots[(slots[lane] as usize).min(self.slots.len() - 1)].base;
            [addresses[0][lane], addresses[1][lane], addresses[2][lane]] = *base;
        }
        let address = |i: usize| {
            address_of::<D>(
                &[addresses[0][i], addresses[1][i], addresses[2][i]],
                [first[i], second[i]],
            )
        };
        [lanes(|i| address(i)[0]), lanes(|i| address(i)[1]), lanes(|i| address(i)[2])]
    }

    #[inline(always)]
    fn land(&mut self, vector: impl Vector, volley: Volley<3>) {
        let Volley { number, mask, boxes: [first, second, slots], blocks: [a, b, c, d] } = volley;
        let digit = |index: usize, i: usize| digit(&[a[i], b[i], c[i], d[i]], index);

        let since_start = lanes(|i| digit(D, i).wrapping_sub(self.times.start));
        let mask = mask & vector.below(since_start, self.times.end - self.times.start);

        let mut places = [[0; LANES]; D];
        for axis in 0..D {
            let in_units =
                |i: usize| position([first[i], second[i]], axis) << DIGIT_BITS | digit(axis, i);
            places[axis] =
                lanes(|i| ((in_units(i) as i32 as f32 + 0.5) * self.units[axis]).to_bits());
        }

        self.places.push_lanes(vector, mask, places);
        self.darts.push_lanes(
            vector,
            mask,
            [first, second, lanes(|i| slots[i] << NUMBER_BITS | number)],
        );
    }
}
