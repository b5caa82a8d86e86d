//! What each cell of a patch holds.

use super::coarse::{Coarse, CoarseBox, EMPTY};
use super::philox::Key;
use super::space::{Epoch, Offset};
use crate::engines::memory::in_huge_pages;
use crate::engines::stencil::CellSet;

#[derive(Clone, Copy, Debug)]
pub(super) struct Sample<const D: usize> {
    pub(super) offset: Offset<D>,
    pub(super) time: f64,
}

/// Which dart of which level a sample is. Its coarse place says which box it came from, so that is
/// enough to draw it again, and few samples are needed in full before the end.
#[derive(Clone, Copy, Default)]
pub(super) struct Origin(u32);

impl Origin {
    /// The bit that tells an origin from a position in a list.
    const MARK: u32 = 1 << 31;

    #[inline(always)]
    pub(super) fn new(level: u32, number: u32) -> Self {
        Self(Self::MARK | number << 4 | level)
    }

    #[inline(always)]
    pub(super) fn level(self) -> u32 {
        self.0 % 16
    }

    #[inline(always)]
    pub(super) fn number(self) -> u32 {
        (self.0 & !Self::MARK) >> 4
    }
}

/// A kept point, or on a torus a copy of one, in a cell of the patch.
pub(super) struct Kept<const D: usize> {
    pub(super) cell: u32,
    pub(super) offset: Offset<D>,
}

/// The arrays of a patch, which a thread keeps from tile to tile.
#[derive(Default)]
pub(super) struct Storage<const D: usize> {
    /// Each cell's sample, or [`EMPTY`] or [`IN_DOUBT`](super::coarse::IN_DOUBT).
    pub(super) coarse: Vec<Coarse<D>>,
    /// Each cell's [`Origin`], or where its sample is in `samples`, or its doubt in `doubts`.
    pub(super) slots: Vec<u32>,
    pub(super) samples: Vec<Sample<D>>,
    pub(super) doubts: Vec<CoarseBox<D>>,
    /// The epoch and the key of each level that an origin may name.
    pub(super) levels: Vec<(Epoch<D>, Key)>,
    /// In the order of their cells.
    pub(super) kept: Vec<Kept<D>>,
    pub(super) with_sample: CellSet,
    /// Those among them that have got theirs from the darts that are being settled.
    pub(super) with_new_sample: CellSet,
    pub(super) in_doubt: CellSet,
    pub(super) with_kept: CellSet,
}

impl<const D: usize> Storage<D> {
    pub(super) fn reset(&mut self, cells: usize) {
        if self.slots.len() < cells {
            // What they hold is stale, so the old arrays go before the new ones come.
            self.coarse = Vec::new();
            self.slots = Vec::new();
            self.coarse = in_huge_pages(Vec::with_capacity(cells));
            self.slots = in_huge_pages(vec![0; cells]);
        }
        self.coarse.clear();
        self.coarse.resize(cells, [EMPTY; D]);

        self.samples.clear();
        self.doubts.clear();
        self.levels.clear();
        self.kept.clear();
        for set in [
            &mut self.with_sample,
            &mut self.with_new_sample,
            &mut self.in_doubt,
            &mut self.with_kept,
        ] {
            set.reset(cells);
        }
    }

    /// The origin of a cell's sample, unless that is stored in full.
    #[inline(always)]
    pub(super) fn origin(&self, cell: usize) -> Option<Origin> {
        let slot = self.slots[cell];
        (slot & Origin::MARK != 0).then_some(Origin(slot))
    }

    /// Notes that a cell has a sample, whose coarse place it already has.
    #[inline(always)]
    pub(super) fn set_origin(&mut self, cell: usize, Origin(origin): Origin) {
        self.slots[cell] = origin;
        self.with_sample.insert(cell);
    }

    #[inline(always)]
    pub(super) fn epoch(&self, level: u32) -> &Epoch<D> {
        &self.levels[level as usize].0
    }
}
