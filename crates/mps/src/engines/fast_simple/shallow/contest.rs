//! Settling many darts in the order of their places, which spares sorting them by time and reading
//! the patch at random.
//!
//! Take darts that no older centre covers. One of them is rejected if a [rival](super::rivals) is
//! accepted. Otherwise it is in doubt if a rival is, or if it is near older doubt. Any other is
//! accepted. That is the rule of [`doubt`](super::super::doubt), and it makes each outcome a function
//! of earlier ones. So they can be found in any order, and by several threads.

use std::ops::Range;
use std::sync::atomic::{AtomicU8, Ordering};

use super::super::coarse::CoarseBox;
use super::super::patch::Patch;
use super::super::space::{Dart, Epoch};
use super::rivals::Rivals;
use crate::engines::memory::reserve_in_huge_pages;

/// The outcomes, as numbers that an atomic can hold.
const UNKNOWN: u8 = 0;
const REJECTED: u8 = 1;
const IN_DOUBT: u8 = 2;
const ACCEPTED: u8 = 3;

pub(super) struct Contest<'a, const D: usize> {
    darts: &'a [Dart<D>],
    rivals: &'a Rivals,
    /// Two threads may both work one out, and then store the same.
    outcomes: Vec<AtomicU8>,
}

impl<'a, const D: usize> Contest<'a, D> {
    pub(super) fn new(darts: &'a [Dart<D>], rivals: &'a Rivals) -> Self {
        Self { darts, rivals, outcomes: darts.iter().map(|_| AtomicU8::new(UNKNOWN)).collect() }
    }

    /// Finds the outcomes of some darts.
    pub(super) fn decide(&self, patch: &Patch<'_, D>, darts: Range<usize>) {
        for dart in darts {
            self.outcome(patch, dart);
        }
    }

    #[inline(always)]
    fn outcome(&self, patch: &Patch<'_, D>, dart: usize) -> u8 {
        match self.outcomes[dart].load(Ordering::Relaxed) {
            UNKNOWN => self.work_out(patch, dart),
            known => known,
        }
    }

    /// Times fall all along the recursion, so it ends. They are random, so it is only about as deep as
    /// the logarithm of the number of darts.
    fn work_out(&self, patch: &Patch<'_, D>, dart: usize) -> u8 {
        let mut outcome = ACCEPTED;
        for rival in self.rivals.of(dart) {
            match self.outcome(patch, rival) {
                ACCEPTED => {
                    outcome = REJECTED;
                    break;
                }
                IN_DOUBT => outcome = IN_DOUBT,
                _ => {}
            }
        }

        if patch.has_doubt() && outcome == ACCEPTED {
            let Dart { cell, offset, .. } = &self.darts[dart];
            if patch.is_near_doubt(*cell, CoarseBox::at(patch.scale.coarse(offset))) {
                outcome = IN_DOUBT;
            }
        }

        self.outcomes[dart].store(outcome, Ordering::Relaxed);
        outcome
    }

    /// Tells the patch the outcomes, which must all be known.
    pub(super) fn carry_out(self, patch: &mut Patch<'_, D>, epoch: &Epoch<D>) {
        let outcomes: Vec<u8> = self.outcomes.into_iter().map(AtomicU8::into_inner).collect();

        // Listing them first spares a branch that cannot be predicted.
        let mut not_rejected = vec![0; outcomes.len()];
        let mut count = 0;
        for (dart, &outcome) in (0u32..).zip(&outcomes) {
            not_rejected[count] = dart;
            count += usize::from(outcome != REJECTED);
        }

        reserve_in_huge_pages(&mut patch.storage.samples, count + count / 2);
        for &number in &not_rejected[..count] {
            let dart = &self.darts[number as usize];
            match outcomes[number as usize] {
                ACCEPTED => patch.accept(dart, epoch),
                IN_DOUBT => {
                    patch.doubt_dart(dart.cell, CoarseBox::at(patch.scale.coarse(&dart.offset)))
                }
                _ => unreachable!("every dart has been decided"),
            }
        }
    }
}
