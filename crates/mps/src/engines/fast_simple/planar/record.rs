//! A dart in one word: enough to sort it, nearly always to settle it, and to draw it again in full.

use super::super::coarse::{COARSE_BITS, CoarseBox};
use super::super::draws::Uniforms;
use super::super::space::{Dart, Space};
use super::super::vector::operations::DROPPED_BITS;
use super::frame::{Frame, PLACE_BITS, RADIUS};

/// The bits of a dart's place in its cell, along each axis.
pub(super) const FRACTION_BITS: u32 = 11;
const COORDINATE_BITS: u32 = PLACE_BITS + FRACTION_BITS;

/// The bits of its number among the darts of its box. Later darts get no record.
const NUMBER_BITS: u32 = 3;
pub(super) const DARTS_WITH_RECORDS: u32 = 1 << NUMBER_BITS;

/// The leading bits of its time.
pub(super) const TIME_BITS: u32 = 64 - 2 * COORDINATE_BITS - NUMBER_BITS;

/// The coarse units in one unit of a record.
const STEP: u32 = 1 << (COARSE_BITS - FRACTION_BITS);

/// A scaled distance from a record's place to a sample is within this of the true one.
///
/// Along each axis, either place is out by at most 2 coarse units, which is 1.42 after scaling.
/// Rounding the scale and the product adds 0.82, which makes 3.66 along an axis and 5.2 in all.
const ERROR: i32 = 6;

/// As `nearest_squared` gives them: a squared distance under the first of these is surely a conflict,
/// and one from the second on is surely none.
pub(super) const SURE_CONFLICT: u16 = ((RADIUS - ERROR).pow(2) >> DROPPED_BITS) as u16;
pub(super) const SURELY_FREE: u16 = ((RADIUS + ERROR).pow(2) >> DROPPED_BITS) as u16 + 1;

/// From the highest bits down: the time, the number, y and x.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Record(u64);

impl Record {
    /// The low word of the record of a dart at this place, in the units of a record.
    #[inline(always)]
    pub(super) fn low_word(x: u32, y: u32) -> u32 {
        y << COORDINATE_BITS | x
    }

    /// Its high word, given the leading 32 bits of its time.
    #[inline(always)]
    pub(super) fn high_word(y: u32, number: u32, time: u32) -> u32 {
        let time_shift = 32 - TIME_BITS;
        time >> time_shift << time_shift
            | number << (time_shift - NUMBER_BITS)
            | y >> (32 - COORDINATE_BITS)
    }

    #[inline(always)]
    pub(super) fn from_words(low: u32, high: u32) -> Self {
        Self(u64::from(high) << 32 | u64::from(low))
    }

    #[inline(always)]
    pub(super) fn time(self) -> u32 {
        leading_bits(self.0)
    }

    #[inline(always)]
    pub(super) fn ties_with(self, other: Self) -> bool {
        leading_bits(self.0 ^ other.0) == 0
    }

    #[inline(always)]
    pub(super) fn number(self) -> u32 {
        (self.0 >> (2 * COORDINATE_BITS)) as u32 % DARTS_WITH_RECORDS
    }

    #[inline(always)]
    pub(super) fn words(self) -> [u32; 2] {
        [self.0 as u32, (self.0 >> 32) as u32]
    }

    #[inline(always)]
    fn coordinates(self) -> [u32; 2] {
        coordinates_in(self.words())
    }

    /// The middle of where it may be, in coarse units from the patch's corner.
    #[inline(always)]
    pub(super) fn middle(self) -> [u32; 2] {
        middle_in(self.words())
    }

    /// Where in its cell it may be.
    #[inline(always)]
    pub(super) fn coarse_box(self) -> CoarseBox<2> {
        let low = self.coordinates().map(|x| (x % (1 << FRACTION_BITS) * STEP) as i16);
        CoarseBox { low, high: low.map(|x| x + STEP as i16 - 1) }
    }

    /// The column and row of its box.
    #[inline(always)]
    pub(super) fn its_box(self, frame: &Frame) -> [u32; 2] {
        let [x, y] = self.coordinates();
        [x >> (FRACTION_BITS - frame.level), y >> (FRACTION_BITS - frame.level)]
    }

    /// Draws it again in full.
    pub(super) fn dart(self, frame: &Frame, space: &Space<2>) -> Dart<2> {
        let its_box = self.its_box(frame);
        exact_dart(frame, space, its_box, &frame.stream(its_box).dart(self.number()))
    }
}

/// It takes the words one by one, since a vector holds twice as many of those.
#[inline(always)]
fn coordinates_in([low, high]: [u32; 2]) -> [u32; 2] {
    let y = low >> COORDINATE_BITS | high << (32 - COORDINATE_BITS);
    [low % (1 << COORDINATE_BITS), y % (1 << COORDINATE_BITS)]
}

/// [`Record::middle`] of the record with these words.
#[inline(always)]
pub(super) fn middle_in(words: [u32; 2]) -> [u32; 2] {
    let [x, y] = coordinates_in(words);
    [x * STEP + STEP / 2, y * STEP + STEP / 2]
}

/// As much of a time as a record holds.
#[inline(always)]
pub(super) fn leading_bits(time: u64) -> u32 {
    (time >> (64 - TIME_BITS)) as u32
}

/// The dart with these numbers in the box at this column and row.
#[inline(always)]
pub(super) fn exact_dart(
    frame: &Frame,
    space: &Space<2>,
    [x, y]: [u32; 2],
    uniforms: &Uniforms<2>,
) -> Dart<2> {
    let level = frame.level;
    let index = [u64::from(x % (1 << level)), u64::from(y % (1 << level))];
    Dart {
        cell: (y >> level) * frame.stride + (x >> level),
        offset: space.landing(&frame.epoch, index, uniforms),
        time: uniforms.time,
    }
}
