//! Drawing the darts of some parts, eight blocks of random numbers at a time.

use super::super::philox::{Block, Key};
use super::super::vector::operations::{LANES, Lanes, Vector};
use super::dice::{Uniforms, counters_of_dart, halves};
use super::ground::{Dart, Ground};

/// A dart that is still to be drawn.
#[derive(Clone, Copy, Default)]
struct Ticket {
    part: u32,
    number: u32,
}

/// The storage that throwing needs.
#[derive(Default)]
pub(super) struct Thrower {
    counters: Vec<Block>,
    tickets: Vec<Ticket>,
}

impl Thrower {
    /// Visits each dart that the parts get in an epoch.
    #[inline(always)]
    pub(super) fn throw<const D: usize, G: Ground<D>>(
        &mut self,
        vector: impl Vector,
        ground: &G,
        parts: &[G::Part],
        epoch: u32,
        mut visit: impl FnMut(Dart<D, G::Mark>),
    ) {
        let key = &ground.setting().dice.key;
        self.count_darts(vector, ground, parts, epoch);

        for tickets in self.tickets.chunks(LANES) {
            let mut counters = [[[0; LANES]; 4]; 2];
            for (lane, ticket) in tickets.iter().enumerate() {
                let own = counters_of_dart(self.counters[ticket.part as usize], ticket.number);
                put(&mut counters[0], lane, own[0]);
                put(&mut counters[1], lane, own[1]);
            }
            let first = vector.philox(key, counters[0]);
            let second = vector.philox(key, counters[1]);

            for (lane, ticket) in tickets.iter().enumerate() {
                let Uniforms { time, place } =
                    Uniforms::from_blocks([take(&first, lane), take(&second, lane)]);
                if let Some(landing) = ground.land(&parts[ticket.part as usize], epoch, place) {
                    visit(Dart { landing, time });
                }
            }
        }
    }

    /// Notes each part's counter, and makes a ticket for each of its darts.
    #[inline(always)]
    fn count_darts<const D: usize, G: Ground<D>>(
        &mut self,
        vector: impl Vector,
        ground: &G,
        parts: &[G::Part],
        epoch: u32,
    ) {
        let key: &Key = &ground.setting().dice.key;
        self.counters.clear();
        self.tickets.clear();

        for some in parts.chunks(LANES) {
            let first_part = self.counters.len();
            let mut counters = [[0; LANES]; 4];
            for (lane, part) in some.iter().enumerate() {
                let counter = ground.counter(part, epoch);
                put(&mut counters, lane, counter);
                self.counters.push(counter);
            }
            let blocks = vector.philox(key, counters);

            for (lane, part) in some.iter().enumerate() {
                let [uniform, _] = halves(take(&blocks, lane));
                let count = ground.dart_count(part, epoch, uniform);
                add_tickets(&mut self.tickets, (first_part + lane) as u32, count);
            }
        }
    }
}

/// There is no branch on the count, unless it is over four.
#[inline(always)]
fn add_tickets(tickets: &mut Vec<Ticket>, part: u32, count: u32) {
    let len = tickets.len() + count as usize;
    tickets.extend_from_slice(&[0, 1, 2, 3].map(|number| Ticket { part, number }));
    for number in 4..count {
        tickets.push(Ticket { part, number });
    }
    tickets.truncate(len);
}

#[inline(always)]
fn put(blocks: &mut [Lanes; 4], lane: usize, block: Block) {
    for word in 0..4 {
        blocks[word][lane] = block[word];
    }
}

#[inline(always)]
fn take(blocks: &[Lanes; 4], lane: usize) -> Block {
    [blocks[0][lane], blocks[1][lane], blocks[2][lane], blocks[3][lane]]
}
