//! The fragments that a level line meets, from left to right, as it sweeps up a cell.
//!
//! From one slab to the next, only a few stretches of the line change. Any two neighbours outside them
//! are *apart*: further from each other than rounding can hide, all through the slab. Sorting the whole
//! line would leave those as they are, and find no crossing between them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::fragment::Fragment;

/// Fragments with more than this between them are apart.
const GAP: f64 = 64.0 * f64::EPSILON;

/// A part of the line that may change. No trapezoid reaches across its ends.
pub(super) struct Stretch {
    /// Where it is in the line as that was.
    pub(super) places: Range<usize>,
    /// Its fragments now: those that it had, in their order, and then those that start.
    pub(super) members: Vec<usize>,
    /// The winding number on its left.
    pub(super) winding_before: i32,
}

/// A fragment that may not be apart from the next one above some height.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Doubt {
    /// The bits of that height. It is not negative, so they are in its order.
    above: Reverse<u64>,
    left: usize,
}

pub(super) struct SweepLine<'a> {
    /// From the lowest start up.
    fragments: &'a [Fragment],
    /// How many of them have started, and those that have not ended, from the highest end down.
    started: usize,
    unended: Vec<usize>,
    line: Vec<usize>,
    /// The winding number left of the line, and right of each fragment in it.
    left_winding: i32,
    windings: Vec<i32>,
    doubts: BinaryHeap<Doubt>,
    /// A line of no more than this many is one stretch, and has no doubts kept for it.
    few: usize,
}

impl<'a> SweepLine<'a> {
    pub(super) fn new(fragments: &'a [Fragment], few: usize) -> Self {
        let mut unended: Vec<usize> = (0..fragments.len()).collect();
        unended.sort_by(|&a, &b| fragments[b].high[1].total_cmp(&fragments[a].high[1]));

        Self {
            fragments,
            started: 0,
            unended,
            line: Vec::new(),
            left_winding: 0,
            windings: vec![0; fragments.len()],
            doubts: BinaryHeap::new(),
            few,
        }
    }

    /// The stretches that may change in a slab, from left to right.
    pub(super) fn changing_stretches(
        &mut self,
        slab @ [bottom, _]: [f64; 2],
        left_winding: i32,
    ) -> Vec<Stretch> {
        let fragments = self.fragments;
        let unstarted = fragments[self.started..].iter();
        let starting =
            self.started..self.started + unstarted.take_while(|next| next.low[1] <= bottom).count();
        let unended = self.unended.partition_point(|&number| fragments[number].high[1] > bottom);

        let mut stretches = Vec::new();
        if self.line.len() > self.few {
            let marks = self.marks(slab, starting.clone(), unended, left_winding);
            stretches = self.stretches_round(marks, bottom, left_winding);
        }
        if self.line.len() <= self.few
            || !stretches.iter().all(|stretch| self.stands_alone(stretch, slab))
        {
            self.doubts.clear();
            stretches =
                vec![self.stretch(0..self.line.len(), starting.clone(), bottom, left_winding)];
        }

        self.started = starting.end;
        self.unended.truncate(unended);
        self.left_winding = left_winding;
        stretches
    }

    pub(super) fn old_members(&self, stretch: &Stretch) -> &[usize] {
        &self.line[stretch.places.clone()]
    }

    /// Puts stretches that have been sorted into the line, at the top of their slab.
    pub(super) fn replace(&mut self, stretches: Vec<Stretch>, top: f64) {
        let growth =
            |stretch: &Stretch| stretch.members.len() as isize - stretch.places.len() as isize;
        let is_long =
            self.line.len().saturating_add_signed(stretches.iter().map(growth).sum()) > self.few;

        for Stretch { places, members, mut winding_before } in stretches.into_iter().rev() {
            for &number in &members {
                winding_before += self.fragments[number].winding;
                self.windings[number] = winding_before;
            }

            let changed_pairs = places.start.saturating_sub(1)..places.start + members.len();
            self.line.splice(places, members);
            for place in changed_pairs.filter(|_| is_long) {
                self.note_doubt(place, top);
            }
        }
    }

    /// Notes from what height on the fragment at a place may not be apart from the next.
    fn note_doubt(&mut self, place: usize, y: f64) {
        let Some(&[left, right]) = self.line.get(place..place + 2) else { return };
        let end = self.fragments[left].high[1].min(self.fragments[right].high[1]);
        let [now, at_end] = [y, end].map(|y| self.gap(left, right, y));

        // The gap changes in proportion to the height.
        let above = match (now > 2.0 * GAP, at_end > 2.0 * GAP) {
            (true, true) => return,
            (true, false) => y + (end - y) * ((now - 2.0 * GAP) / (now - at_end)) - GAP,
            (false, _) => 0.0,
        };
        self.doubts.push(Doubt { above: Reverse(above.max(0.0).abs().to_bits()), left });
    }

    /// The places at which something happens, from left to right, each with the fragment that starts there.
    fn marks(
        &mut self,
        [bottom, top]: [f64; 2],
        starting: Range<usize>,
        unended: usize,
        left_winding: i32,
    ) -> Vec<Mark> {
        let mut marks = Vec::new();
        if left_winding != self.left_winding {
            marks.push(Mark { places: 0..0, starts: None });
        }

        for number in starting {
            let place = self.first_place_near(number, bottom);
            marks.push(Mark { places: place..place, starts: Some(number) });
        }
        for place in
            self.unended[unended..].iter().filter_map(|&number| self.place_of(number, bottom))
        {
            marks.push(Mark { places: place..place + 1, starts: None });
        }

        while let Some(&Doubt { above: Reverse(above), left }) = self.doubts.peek()
            && f64::from_bits(above) < top
        {
            self.doubts.pop();
            if self.fragments[left].high[1] >= bottom
                && let Some(place) = self.place_of(left, bottom)
            {
                marks.push(Mark { places: place..self.line.len().min(place + 2), starts: None });
            }
        }

        marks.sort_by_key(|mark| mark.places.start);
        marks
    }

    /// Widens each mark until it ends outside the shape, and joins those that touch.
    fn stretches_round(&self, marks: Vec<Mark>, bottom: f64, left_winding: i32) -> Vec<Stretch> {
        let mut groups: Vec<(Range<usize>, Vec<usize>)> = Vec::new();

        for Mark { mut places, starts } in marks {
            let last_end = groups.last().map_or(0, |(last, _)| last.end);
            while places.start > last_end && self.winding_before(places.start) > 0 {
                places.start -= 1;
            }

            let mut starting = Vec::new();
            if let Some((last, started)) = groups.pop_if(|_| places.start <= last_end) {
                places = last.start..last.end.max(places.end);
                starting = started;
            }
            while places.end < self.line.len() && self.winding_before(places.end) > 0 {
                places.end += 1;
            }

            starting.extend(starts);
            groups.push((places, starting));
        }

        let stretch = |(places, mut starting): (Range<usize>, Vec<usize>)| {
            starting.sort_unstable();
            self.stretch(places, starting, bottom, left_winding)
        };
        groups.into_iter().map(stretch).collect()
    }

    fn stretch(
        &self,
        places: Range<usize>,
        starting: impl IntoIterator<Item = usize>,
        bottom: f64,
        left_winding: i32,
    ) -> Stretch {
        let goes_on = |&number: &usize| self.fragments[number].high[1] > bottom;
        let members =
            self.line[places.clone()].iter().copied().filter(goes_on).chain(starting).collect();

        let winding_before =
            if places.start == 0 { left_winding } else { self.winding_before(places.start) };
        Stretch { places, members, winding_before }
    }

    /// Whether a stretch is apart from the rest of the line, and leaves its winding numbers as they are.
    fn stands_alone(
        &self,
        Stretch { places, members, winding_before }: &Stretch,
        slab: [f64; 2],
    ) -> bool {
        let before = places.start.checked_sub(1).map(|place| self.line[place]);
        let after = self.line.get(places.end).copied();
        let are_apart = |left: Option<usize>, right: Option<usize>| {
            left.zip(right)
                .is_none_or(|(left, right)| slab.iter().all(|&y| self.gap(left, right, y) > GAP))
        };

        let turns: i32 = members.iter().map(|&number| self.fragments[number].winding).sum();
        (after.is_none() || winding_before + turns == self.winding_before(places.end))
            && are_apart(before, after)
            && members
                .iter()
                .all(|&member| are_apart(before, Some(member)) && are_apart(Some(member), after))
    }

    fn gap(&self, left: usize, right: usize, y: f64) -> f64 {
        self.fragments[right].x_at(y) - self.fragments[left].x_at(y)
    }

    fn winding_before(&self, place: usize) -> i32 {
        place.checked_sub(1).map_or(self.left_winding, |last| self.windings[self.line[last]])
    }

    fn first_place_near(&self, number: usize, y: f64) -> usize {
        let x = self.fragments[number].x_at(y) - GAP;
        self.line.partition_point(|&other| self.fragments[other].x_at(y) < x)
    }

    fn place_of(&self, number: usize, y: f64) -> Option<usize> {
        let near = self.first_place_near(number, y);
        (near..self.line.len()).chain(0..near).find(|&place| self.line[place] == number)
    }
}

/// Some places of the line at which something happens.
struct Mark {
    places: Range<usize>,
    starts: Option<usize>,
}
