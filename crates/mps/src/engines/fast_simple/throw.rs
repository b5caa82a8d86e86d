//! Drawing the darts of many boxes at once.
//!
//! Round k draws the first block of dart k for all boxes that have one. That block says roughly
//! where and when the dart lands, and few darts ever need their other blocks.

use super::draws::{MOST_DARTS, Poisson, Stream, tag};
use super::list::{List, Slice};
use super::philox::Key;
use super::vector::operations::{LANES, Lanes, Mask, Vector, first_lanes, lanes};

/// How many vectors of boxes go through each step of a round together. Short loops let the processor
/// work on several at once.
const VECTORS: usize = 32;

/// Eight boxes, and the first block of one dart of each.
pub(super) struct Volley<const N: usize> {
    /// Which of its box's darts each is.
    pub(super) number: u32,
    /// The lanes whose boxes have that dart.
    pub(super) mask: Mask,
    pub(super) boxes: [Lanes; N],
    pub(super) blocks: [Lanes; 4],
}

/// Whoever has a list of boxes, of `N` words each, and wants their darts.
pub(super) trait Target<const N: usize> {
    /// The words of the boxes' addresses.
    fn addresses(&self, boxes: &[Lanes; N]) -> [Lanes; 3];

    fn land(&mut self, vector: impl Vector, volley: Volley<N>);
}

/// The boxes that have a dart in one round.
#[derive(Default)]
struct Round<const N: usize> {
    boxes: List<N>,
    /// The first word of each one's dart 0, which is the high half of the number that decides its count.
    count_words: List<1>,
}

/// Storage for a throw.
#[derive(Default)]
pub(super) struct Thrower<const N: usize> {
    this_round: Round<N>,
    next_round: Round<N>,
    steps: Box<Steps>,
}

/// What the steps of a round pass on, for each vector.
#[derive(Default)]
struct Steps {
    addresses: [[Lanes; 3]; VECTORS],
    blocks: [[Lanes; 4]; VECTORS],
    count_words: [Lanes; VECTORS],
    /// The lanes whose boxes have the round's dart, and those that have the next too.
    having: [[Mask; 2]; VECTORS],
}

/// What all the boxes of a throw share.
#[derive(Clone, Copy)]
pub(super) struct Throw<'a> {
    pub(super) key: &'a Key,
    pub(super) epoch: u32,
    pub(super) law: &'a Poisson,
}

impl<const N: usize> Thrower<N> {
    /// Hands all the darts of some boxes to their target, and returns how many there were.
    #[inline(always)]
    pub(super) fn throw(
        &mut self,
        vector: impl Vector,
        throw: Throw<'_>,
        all: Slice<'_, N>,
        target: &mut impl Target<N>,
    ) -> u64 {
        let Self { this_round, next_round, steps } = self;
        let mut darts = 0;

        for number in 0..MOST_DARTS {
            std::mem::swap(this_round, next_round);
            let boxes = if number == 0 { all } else { this_round.boxes.all() };
            if boxes.len() == 0 {
                break;
            }

            next_round.boxes.clear();
            next_round.count_words.clear();
            for start in (0..boxes.len()).step_by(VECTORS * LANES) {
                let range = start..boxes.len().min(start + VECTORS * LANES);
                let some = boxes.slice(range.clone());
                let count_words = (number > 0).then(|| this_round.count_words.slice(range));

                steps.draw(vector, throw, number, some, target);
                steps.count(vector, throw, number, some.len(), count_words);
                darts += steps.hand_out(vector, number, some, next_round, target);
            }
        }
        darts
    }
}

impl Steps {
    /// Draws the first block of one dart of each box.
    #[inline(always)]
    fn draw<const N: usize>(
        &mut self,
        vector: impl Vector,
        throw: Throw<'_>,
        number: u32,
        boxes: Slice<'_, N>,
        target: &impl Target<N>,
    ) {
        let addresses = &mut self.addresses[..boxes.len().div_ceil(LANES)];
        for (index, addresses) in addresses.iter_mut().enumerate() {
            *addresses = target.addresses(&boxes.load(LANES * index));
        }
        philox_of_all(vector, throw.key, tag(throw.epoch, number, 0), addresses, &mut self.blocks);
    }

    /// Finds which of so many boxes have that dart and the next. The words that decide it come with
    /// the first round's blocks, and are known in the others.
    #[inline(always)]
    fn count(
        &mut self,
        vector: impl Vector,
        throw: Throw<'_>,
        number: u32,
        boxes: usize,
        known_words: Option<Slice<'_, 1>>,
    ) {
        let this = throw.threshold(number);
        let next = throw.threshold(number + 1);
        let vectors = boxes.div_ceil(LANES).min(VECTORS);

        // The high half of the uniform number decides, unless it is a threshold's own.
        let mut undecided = 0;
        for index in 0..vectors {
            let words = match known_words {
                Some(words) => words.load(LANES * index)[0],
                None => self.blocks[index][0],
            };
            self.count_words[index] = words;
            self.having[index] = [vector.below(words, this), vector.below(words, next)];
            undecided |= vector.below(lanes(|i| (words[i] ^ this).min(words[i] ^ next)), 1);
        }
        if undecided != 0 {
            self.count_exactly(throw, number, vectors);
        }

        for having in &mut self.having[vectors - 1] {
            *having &= first_lanes(boxes - LANES * (vectors - 1));
        }
    }

    #[cold]
    fn count_exactly(&mut self, throw: Throw<'_>, number: u32, vectors: usize) {
        for (having, addresses) in self.having[..vectors].iter_mut().zip(&self.addresses) {
            *having = [0; 2];
            for lane in 0..LANES {
                let address = addresses.map(|word| word[lane]);
                let count = Stream { key: *throw.key, address, first_tag: tag(throw.epoch, 0, 0) }
                    .count(throw.law);
                having[0] |= Mask::from(count > number) << lane;
                having[1] |= Mask::from(count > number + 1) << lane;
            }
        }
    }

    /// Hands the darts to their target, and the boxes that have another to the next round. Returns
    /// how many darts there were.
    #[inline(always)]
    fn hand_out<const N: usize>(
        &self,
        vector: impl Vector,
        number: u32,
        boxes: Slice<'_, N>,
        next: &mut Round<N>,
        target: &mut impl Target<N>,
    ) -> u64 {
        let vectors = boxes.len().div_ceil(LANES).min(VECTORS);

        let mut next_boxes = next.boxes.tail(boxes.len());
        let mut next_words = next.count_words.tail(boxes.len());
        for index in 0..vectors {
            let [_, with_another] = self.having[index];
            next_boxes.push_lanes(vector, with_another, boxes.load(LANES * index));
            next_words.push_lanes(vector, with_another, [self.count_words[index]]);
        }

        let mut darts = 0;
        for index in 0..vectors {
            let [mask, _] = self.having[index];
            darts += u64::from(mask.count_ones());
            target.land(
                vector,
                Volley {
                    number,
                    mask,
                    boxes: boxes.load(LANES * index),
                    blocks: self.blocks[index],
                },
            );
        }
        darts
    }
}

/// Philox's blocks for some addresses with one tag. All throws share this one copy of the loop.
#[inline(always)]
fn philox_of_all(
    vector: impl Vector,
    key: &Key,
    tag: u32,
    addresses: &[[Lanes; 3]],
    blocks: &mut [[Lanes; 4]],
) {
    vector.apart(
        #[inline(always)]
        || {
            for (blocks, &[a, b, c]) in blocks.iter_mut().zip(addresses) {
                *blocks = vector.philox(key, [a, b, c, [tag; LANES]]);
            }
        },
    );
}

impl Throw<'_> {
    /// The high half of the chance that a box has the dart with this number.
    #[inline(always)]
    fn threshold(self, number: u32) -> u32 {
        let chance = self.law.more_than.get(number as usize).copied().unwrap_or(0);
        (chance >> 32) as u32
    }
}
