//! About how many points each part of a domain will hold.
//!
//! That is the integral of the density. The plot whose bounds on it are furthest apart is halved again and
//! again, which finds a small dense spot in a large map at little cost.
//!
//! The search for a count starts from the total, so changing this changes the points of such jobs.

use std::array::from_fn;
use std::collections::BinaryHeap;

use super::super::adaptive::tiles::Share;
use super::super::convex;
use super::field::Field;
use super::outline::Outline;
use crate::aabb::Aabb;
use crate::polygon::cutting::EVERYWHERE;
use crate::spec::density::{WALL_BONUS, density};

const MOST_HALVINGS: usize = 2048;

/// It is enough if the bounds on the total are within this share of each other. Its error is far less.
const TOLERANCE: f64 = 0.25;

/// A plot's estimate is the mean over so many pairs of opposite places.
const PAIRS: usize = 2;

/// The steps of a sequence that spreads evenly over the unit cube.
const STEPS: [f64; 3] = [0.819_172_513_396_164_4, 0.671_043_606_703_789_2, 0.549_700_477_901_970_2];

/// A box, some of which is in the domain.
#[derive(Clone, Copy)]
struct Plot<const D: usize> {
    bounds: Aabb<D>,
    /// The share of it that is.
    fill: f64,
    /// The length of outline in it, over its area.
    outline_density: f64,
}

/// A plot, with the fewest and the most points that its radii allow.
#[derive(Clone, Copy)]
struct Bracket<const D: usize> {
    plot: Plot<D>,
    fewest: f64,
    most: f64,
}

impl<const D: usize> Bracket<D> {
    fn width(&self) -> f64 {
        self.most - self.fewest
    }
}

struct Census<'a, const D: usize> {
    field: &'a Field<D>,
    wanted: &'a Aabb<D>,
}

/// Boxes that make up the wanted part of a field, each with about its number of points.
pub(super) fn shares<const D: usize>(field: &Field<D>, wanted: &Aabb<D>) -> Vec<Share<D>> {
    let census = Census { field, wanted };
    let plots = match &field.outline {
        Some(outline) => census.plots_of(outline),
        None => vec![Plot { bounds: *wanted, fill: 1.0, outline_density: 0.0 }],
    };

    let brackets = census.refined(plots.into_iter().map(|plot| census.bracket(plot)).collect());
    let share = |(number, bracket): (usize, &Bracket<D>)| Share {
        bounds: bracket.plot.bounds,
        points: census.estimate(&bracket.plot, number),
    };
    brackets.iter().enumerate().map(share).collect()
}

impl<const D: usize> Census<'_, D> {
    /// The runs of whole cells and the cut cells of a shape, as far as they are wanted.
    fn plots_of(&self, outline: &Outline) -> Vec<Plot<D>> {
        let boxes = &self.field.boxes;
        let side_bits = boxes.levels[outline.level as usize].side_bits;
        let cell_side = boxes.bounds(&[0; D], outline.level).longest_side();
        let corner =
            |cell: [i64; 2]| boxes.coordinates(&from_fn(|i| (cell[i] as u64) << side_bits[i]));

        let mut plots = Vec::new();
        for row in outline.cut.rows() {
            let mut add = |[start, end]: [i64; 2], fill: f64, outline_density: f64| {
                let whole = Aabb { low: corner([start, row]), high: corner([end, row + 1]) };
                if let Some(bounds) = whole.intersection(self.wanted).filter(|_| start < end) {
                    plots.push(Plot { bounds, fill, outline_density });
                }
            };

            for span in outline.cut.spans(row, EVERYWHERE[0].clone()) {
                let mut start = span.start;
                for (column, trapezoids) in outline.cut.cut_cells(row, span.clone()) {
                    let fill = trapezoids.iter().map(|corners| convex::area(corners)).sum();
                    add([start, column], 1.0, 0.0);
                    add([column, column + 1], fill, 1.0 / cell_side);
                    start = column + 1;
                }
                add([start, span.end], 1.0, 0.0);
            }
        }
        plots
    }

    fn refined(&self, mut brackets: Vec<Bracket<D>>) -> Vec<Bracket<D>> {
        // The bits of numbers that are not negative are in the same order as they are.
        let entry =
            |number: usize, bracket: &Bracket<D>| (bracket.width().max(0.0).to_bits(), number);
        let mut widest: BinaryHeap<_> =
            brackets.iter().enumerate().map(|(number, bracket)| entry(number, bracket)).collect();

        let mut width: f64 = brackets.iter().map(Bracket::width).sum();
        let mut most: f64 = brackets.iter().map(|bracket| bracket.most).sum();

        for _ in 0..MOST_HALVINGS {
            let Some((_, number)) = widest.pop().filter(|_| width > TOLERANCE * most) else {
                break;
            };
            let whole = brackets[number];
            let [lower, upper] = self.halves(&whole);

            width += lower.width() + upper.width() - whole.width();
            most += lower.most + upper.most - whole.most;

            widest.extend([entry(number, &lower), entry(brackets.len(), &upper)]);
            brackets[number] = lower;
            brackets.push(upper);
        }
        brackets
    }

    /// Halves a plot across its longest side, unless another is clearly better.
    fn halves(&self, whole: &Bracket<D>) -> [Bracket<D>; 2] {
        let Plot { bounds, .. } = whole.plot;
        let across = |axis: usize| {
            let halves = bounds.cut(axis, bounds.middle(axis));
            halves.map(|bounds| self.bracket(Plot { bounds, ..whole.plot }))
        };
        let width = |[lower, upper]: &[Bracket<D>; 2]| lower.width() + upper.width();

        let mut best = across(bounds.longest_axis());
        for axis in (0..D).filter(|&axis| axis != bounds.longest_axis()) {
            let other = across(axis);
            if width(&other) < 0.9 * width(&best) {
                best = other;
            }
        }
        best
    }

    fn bracket(&self, plot: Plot<D>) -> Bracket<D> {
        let radii = self.field.lookup.over(&plot.bounds);
        Bracket {
            plot,
            fewest: self.points(&plot, radii.largest),
            most: self.points(&plot, radii.least),
        }
    }

    /// The points of the plot with this number, by the radius at a few places in it.
    fn estimate(&self, plot: &Plot<D>, number: usize) -> f64 {
        let Aabb { low, high } = plot.bounds;
        let mut sum = 0.0;

        for pair in PAIRS * number..PAIRS * (number + 1) {
            let offset = |i: usize| (STEPS[i] * (pair + 1) as f64).fract() * plot.bounds.side(i);
            for place in [from_fn(|i| low[i] + offset(i)), from_fn(|i| high[i] - offset(i))] {
                sum += self.points(plot, self.field.lookup.at(&place));
            }
        }
        sum / (2 * PAIRS) as f64
    }

    /// The points that a plot would hold with one radius.
    fn points(&self, plot: &Plot<D>, radius: f64) -> f64 {
        if radius == f64::INFINITY {
            return 0.0;
        }

        let along_outline =
            WALL_BONUS * plot.outline_density * radius.min(self.wanted.longest_side());
        let mut points = density(D) * (plot.fill + along_outline);

        // A domain that is thinner than the radius holds as many points as if it were not.
        for axis in (0..D).filter(|&axis| self.wanted.side(axis) > 0.0) {
            points *= plot.bounds.side(axis) / radius.min(self.wanted.side(axis));
        }
        points
    }
}
