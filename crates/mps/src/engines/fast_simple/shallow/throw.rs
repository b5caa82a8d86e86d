//! Throwing darts at the boxes of a batch, and keeping those that no older centre covers.

use std::array::from_fn;
use std::ops::Range;

use super::super::draws::{Address, DIGIT_BITS, Keys, Uniforms, digit, tag};
use super::super::list::{List, Slice, Tail};
use super::super::philox::Key;
use super::super::space::Dart;
use super::super::throw::{Target, Throw, Thrower, Volley};
use super::super::vector::operations::{LANES, Lanes, Vector, first_lanes, lanes};
use super::batch::Batch;
use super::boxes::{halves, in_cell, position};
use super::member::BATCH;
use super::stage::{Ruler, Stage, address_of};

/// The bits of a dart's number among those of its box.
const NUMBER_BITS: u32 = 5;

/// There must be room for the most darts that so many boxes can have.
const BOXES_PER_THROW: usize = 512;

/// A dart that no centre surely covers.
#[derive(Clone, Copy, Default)]
struct Free {
    /// Its position among all the darts, and its squared distance to the nearest centre.
    position: u32,
    nearest: u32,
}

/// The darts of a batch.
pub(super) struct Darts<const D: usize> {
    keys: Keys<D>,
    thrower: Thrower<3>,
    /// For each dart: its box's index, and the number of its member followed by its own.
    names: List<3>,
    /// Roughly where each is, in units.
    places: List<D>,
    /// The squared distance from each to the nearest centre.
    nearest: List<1>,
    /// The two numbers of each [`Free`] one, and then the same by member.
    free: List<2>,
    sorted: Vec<Free>,
}

impl<const D: usize> Darts<D> {
    pub(super) fn new(seed: u64) -> Self {
        Self {
            keys: Keys::new(seed),
            thrower: Thrower::default(),
            names: List::default(),
            places: List::default(),
            nearest: List::default(),
            free: List::default(),
            sorted: Vec::new(),
        }
    }

    fn key(&mut self, batch: &Batch<D>) -> Key {
        self.keys.of(&batch.region.map(i128::from))
    }

    /// Becomes those darts of some boxes whose times have certain leading digits. Returns how many it
    /// drew.
    #[inline(always)]
    pub(super) fn draw(
        &mut self,
        vector: impl Vector,
        stage: &Stage<'_, '_, D>,
        batch: &Batch<D>,
        boxes: Slice<'_, 3>,
        times: &Range<u32>,
    ) -> u64 {
        let key = &self.key(batch);
        let Self { thrower, names, places, .. } = self;
        let Stage { patch, epoch, .. } = stage;
        names.clear();
        places.clear();

        let sides = patch.space.box_sides(epoch.number);
        let rulers = from_fn(|axis| stage.ruler(axis, sides[axis] / f64::from(1 << DIGIT_BITS)));
        let throw = Throw { key, epoch: epoch.number, law: &patch.space.law };

        let mut drawn = 0;
        for start in (0..boxes.len()).step_by(BOXES_PER_THROW) {
            let some = boxes.slice(start..boxes.len().min(start + BOXES_PER_THROW));
            drawn += vector.apart(
                #[inline(always)]
                || {
                    let most = some.len() << NUMBER_BITS;
                    let mut landing = Landing {
                        bases: &batch.bases,
                        rulers,
                        times: times.clone(),
                        names: names.tail(most),
                        places: places.tail(most),
                    };
                    thrower.throw(vector, throw, some, &mut landing)
                },
            );
        }
        drawn
    }

    /// Adds those to `exact` that conflict with no sample and no kept point. Without lists of near
    /// centres, there must be no samples.
    #[inline(always)]
    pub(super) fn add_free(
        &mut self,
        vector: impl Vector,
        stage: &Stage<'_, '_, D>,
        batch: &Batch<D>,
        has_lists: bool,
        exact: &mut Vec<Dart<D>>,
    ) {
        if has_lists {
            vector.apart(
                #[inline(always)]
                || self.find_free(vector, stage, batch),
            );
        } else {
            // All are close calls if there are kept points, and otherwise none.
            let nearest = if stage.patch.has_kept() { 0 } else { u32::MAX };
            self.free.clear();
            let mut free = self.free.tail(self.names.len());
            for position in 0..self.names.len() {
                free.push([position as u32, nearest]);
            }
        }

        self.sort_free(batch.members.len());
        let key = &self.key(batch);
        vector.apart(
            #[inline(always)]
            || {
                for eight in self.sorted.chunks(LANES) {
                    self.draw_in_full(vector, stage, batch, key, eight, exact);
                }
            },
        );
    }

    #[inline(always)]
    fn find_free(&mut self, vector: impl Vector, stage: &Stage<'_, '_, D>, batch: &Batch<D>) {
        let count = self.names.len();
        let names = self.names.all().column(2);
        let places = self.places.slice(0..count);

        self.nearest.clear();
        let [nearest] = self.nearest.lengthen(count);
        let columns: [&[u32]; D] = from_fn(|axis| places.column(axis));

        for (position, nearest) in nearest[..count].iter_mut().enumerate() {
            let member = (names[position] >> NUMBER_BITS) as usize;
            let place = from_fn(|axis| columns[axis][position] as i16);
            *nearest = batch.near.nearest_squared(vector, member, &place) as u32;
        }

        self.free.clear();
        let mut free = self.free.tail(count);
        for start in (0..count).step_by(LANES) {
            let [nearest] = self.nearest.all().load(start);
            let covered = vector.below(nearest, stage.units.surely_inside as u32);

            let positions = lanes(|i| (start + i) as u32);
            free.push_lanes(vector, first_lanes(count - start) & !covered, [positions, nearest]);
        }
    }

    /// Puts the free darts of each member together, so that the search for their rivals can be shared.
    #[inline(always)]
    fn sort_free(&mut self, members: usize) {
        let names = self.names.all().column(2);
        let free = self.free.all();
        let member = |position: u32| (names[position as usize] >> NUMBER_BITS) as usize % BATCH;

        let mut starts = [0u32; BATCH];
        for &position in free.column(0) {
            starts[member(position)] += 1;
        }
        let mut total = 0;
        for start in &mut starts[..members] {
            total += std::mem::replace(start, total);
        }

        self.sorted.resize(free.len(), Free::default());
        for (&position, &nearest) in free.column(0).iter().zip(free.column(1)) {
            let next = &mut starts[member(position)];
            self.sorted[*next as usize] = Free { position, nearest };
            *next += 1;
        }
    }

    /// Adds up to eight darts to `exact`, apart from the close calls that prove to be covered.
    #[inline(always)]
    fn draw_in_full(
        &self,
        vector: impl Vector,
        stage: &Stage<'_, '_, D>,
        batch: &Batch<D>,
        key: &Key,
        eight: &[Free],
        exact: &mut Vec<Dart<D>>,
    ) {
        let Stage { patch, epoch, bricks, .. } = stage;
        let all_names = self.names.all();

        let mut words = [[0; LANES]; 3];
        for (lane, free) in (0..LANES).zip(eight) {
            [words[0][lane], words[1][lane], words[2][lane]] =
                all_names.entry(free.position as usize);
        }
        let [first, second, names] = words;
        let members = lanes(|i| names[i] >> NUMBER_BITS);

        let [a, b, c] = addresses::<D>(&batch.bases, &[first, second, members]);
        let mut blocks = [[[0; LANES]; 4]; 4];
        for (number, block) in (0..).zip(&mut blocks[..Uniforms::<D>::BLOCKS]) {
            let tags = lanes(|i| tag(epoch.number, names[i] % (1 << NUMBER_BITS), number));
            *block = vector.philox(key, [a, b, c, tags]);
        }
        let all = Uniforms::<D>::deal_lanes(&blocks);

        for (lane, free) in (0..LANES).zip(eight) {
            let uniforms =
                Uniforms { place: from_fn(|i| all.place[i][lane]), time: all.time[lane] };
            let index = [first[lane], second[lane]];
            let brick = &batch.members[members[lane] as usize].brick;

            let dart = Dart {
                cell: bricks.cell(brick.first_cell, halves(index, &epoch.halvings)),
                offset: patch.space.landing(epoch, in_cell(index, &epoch.halvings), &uniforms),
                time: uniforms.time,
            };
            let is_close_call = free.nearest < stage.units.surely_outside as u32;
            if !(is_close_call && patch.rejects(&dart)) {
                exact.push(dart);
            }
        }
    }
}

/// The addresses of eight boxes.
#[inline(always)]
fn addresses<const D: usize>(
    bases: &[Address; BATCH],
    [first, second, members]: &[Lanes; 3],
) -> [Lanes; 3] {
    // A lane past the end of a list may name any member.
    let base = |i: usize| &bases[members[i] as usize % BATCH];
    let bases = [lanes(|i| base(i)[0]), lanes(|i| base(i)[1]), lanes(|i| base(i)[2])];

    let address =
        |i: usize| address_of::<D>(&[bases[0][i], bases[1][i], bases[2][i]], [first[i], second[i]]);
    [lanes(|i| address(i)[0]), lanes(|i| address(i)[1]), lanes(|i| address(i)[2])]
}

/// Lists the darts of some times.
struct Landing<'a, const D: usize> {
    bases: &'a [Address; BATCH],
    /// For the steps of a dart's first digit along each axis.
    rulers: [Ruler; D],
    times: Range<u32>,
    names: Tail<'a, 3>,
    places: Tail<'a, D>,
}

impl<const D: usize> Target<3> for Landing<'_, D> {
    #[inline(always)]
    fn addresses(&self, boxes: &[Lanes; 3]) -> [Lanes; 3] {
        addresses::<D>(self.bases, boxes)
    }

    #[inline(always)]
    fn land(&mut self, vector: impl Vector, volley: Volley<3>) {
        let Volley { number, mask, boxes: [first, second, members], blocks: [a, b, c, d] } = volley;
        let digit = |index: usize, i: usize| digit(&[a[i], b[i], c[i], d[i]], index);

        let since_start = lanes(|i| digit(D, i).wrapping_sub(self.times.start));
        let mask = mask & vector.below(since_start, self.times.end - self.times.start);

        let mut places = [[0; LANES]; D];
        for axis in 0..D {
            let step =
                |i: usize| position([first[i], second[i]], axis) << DIGIT_BITS | digit(axis, i);
            places[axis] = lanes(|i| self.rulers[axis].middle(step(i)));
        }

        let names = lanes(|i| members[i] << NUMBER_BITS | number);
        self.places.push_lanes(vector, mask, places);
        self.names.push_lanes(vector, mask, [first, second, names]);
    }
}
