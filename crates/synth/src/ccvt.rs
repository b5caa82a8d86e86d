//! A capacity-constrained Voronoi tessellation of the torus (Balzer, Schlömer and Deussen 2009).
//!
//! Every site owns the same number of pixels. Two sites swap pixels while that lowers the sum of
//! squared distances, and then each moves to the centroid of its own.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use wide::f32x8;

/// Sites along a side of the torus, and pixels along a side of the square that each starts with.
const ACROSS: usize = 24;
const BLOCK: usize = 32;
const SIDE: f32 = (ACROSS * BLOCK) as f32;

/// The sites first stay put, until no trace of the starting squares is left.
const STILL_ROUNDS: usize = 6;

/// Moving past the centroid reaches in these few rounds the spectrum of a converged set.
const MOVING_ROUNDS: usize = 150;
const OVERSHOOT: f32 = 1.9;

struct Site {
    at: [f32; 2],
    /// The x and the y of its pixels, from the site.
    pixels: [Vec<f32>; 2],
    /// The distance to the furthest.
    reach: f32,
}

/// 576 sites on the unit torus.
pub(crate) fn sites(seed: u64) -> Vec<[f64; 2]> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut places: Vec<[f32; 2]> =
        (0..ACROSS * ACROSS).map(|_| [(); 2].map(|()| SIDE * random.random::<f32>())).collect();
    places.sort_by(|a, b| a[1].total_cmp(&b[1]));
    places.chunks_mut(ACROSS).for_each(|row| row.sort_by(|a, b| a[0].total_cmp(&b[0])));
    let site = |(index, at): (usize, [f32; 2])| {
        let pixel = |i: usize| {
            [
                (index % ACROSS * BLOCK + i % BLOCK) as f32 - at[0],
                (index / ACROSS * BLOCK + i / BLOCK) as f32 - at[1],
            ]
        };
        Site {
            at,
            pixels: [0, 1].map(|axis| (0..BLOCK * BLOCK).map(|i| pixel(i)[axis]).collect()),
            reach: 0.0,
        }
    };
    let mut sites: Vec<Site> = places.into_iter().enumerate().map(site).collect();
    for round in 0..STILL_ROUNDS + MOVING_ROUNDS {
        sites.iter_mut().filter(|_| round >= STILL_ROUNDS).for_each(Site::move_to_centroid);
        sites.iter_mut().for_each(Site::measure);
        swap_all(&mut sites);
    }
    sites.iter().map(|site| site.at.map(|x| f64::from(x / SIDE).rem_euclid(1.0))).collect()
}

fn swap_all(sites: &mut [Site]) {
    for index in 1..sites.len() {
        let (earlier, [site, ..]) = sites.split_at_mut(index) else { continue };
        for other in earlier {
            let wrapped = |gap: f32| {
                gap - SIDE * (f32::from(gap > SIDE / 2.0) - f32::from(gap < -SIDE / 2.0))
            };
            let gap = [0, 1].map(|i| wrapped(other.at[i] - site.at[i]));
            if dot(gap, gap) < (site.reach + other.reach).powi(2) {
                swap(site, other, gap);
            }
        }
    }
}

fn swap(site: &mut Site, other: &mut Site, gap: [f32; 2]) {
    const LEAST_GAIN: f32 = 0.01;
    let back = gap.map(|x| -x);
    let best = |site: &Site, towards| {
        site.gains(towards)
            .fold(f32x8::splat(f32::MIN), f32x8::fast_max)
            .to_array()
            .into_iter()
            .fold(f32::MIN, f32::max)
    };
    let (own_best, other_best) = (best(site, gap), best(other, back));
    if own_best + other_best <= LEAST_GAIN {
        return;
    }
    let pairs = site.offers(gap, -other_best).into_iter().zip(other.offers(back, -own_best));
    for ((own, _), (theirs, _)) in pairs.take_while(|(own, theirs)| own.1 + theirs.1 > LEAST_GAIN) {
        for (axis, gap) in gap.into_iter().enumerate() {
            let (given, taken) = (&mut site.pixels[axis][own], &mut other.pixels[axis][theirs]);
            (*given, *taken) = (*taken + gap, *given - gap);
        }
    }
}

impl Site {
    fn eights(&self) -> impl Iterator<Item = [f32x8; 2]> {
        let [x, y] = self
            .pixels
            .each_ref()
            .map(|axis| axis.as_chunks().0.iter().copied().map(f32x8::from_array));
        x.zip(y).map(<[f32x8; 2]>::from)
    }

    /// How much each pixel would gain by belonging to a site this far away.
    fn gains(&self, towards: [f32; 2]) -> impl Iterator<Item = f32x8> {
        self.eights().map(move |[x, y]| {
            x * (2.0 * towards[0]) + y * (2.0 * towards[1]) - dot(towards, towards)
        })
    }

    /// The pixels that would gain more than `least`, with their gains, the best first.
    fn offers(&self, towards: [f32; 2], least: f32) -> Vec<(usize, f32)> {
        let likely = self
            .gains(towards)
            .enumerate()
            .filter(|(_, gains)| gains.simd_gt(f32x8::splat(least)).any());
        let mut offers: Vec<_> = likely
            .flat_map(|(eight, gains)| (8 * eight..).zip(gains.to_array()))
            .filter(|offer| offer.1 > least)
            .collect();
        offers.sort_by(|a, b| b.1.total_cmp(&a.1));
        offers
    }

    fn measure(&mut self) {
        let squares = self.eights().map(|[x, y]| x * x + y * y).fold(f32x8::ZERO, f32x8::fast_max);
        self.reach = squares.to_array().into_iter().fold(0.0, f32::max).sqrt();
    }

    fn move_to_centroid(&mut self) {
        let sums = self.eights().fold([f32x8::ZERO; 2], |sums, [x, y]| [sums[0] + x, sums[1] + y]);
        for ((at, pixels), sum) in self.at.iter_mut().zip(&mut self.pixels).zip(sums) {
            let mean = OVERSHOOT * sum.to_array().iter().sum::<f32>() / pixels.len() as f32;
            *at = (*at + mean).rem_euclid(SIDE);
            pixels.iter_mut().for_each(|pixel| *pixel -= mean);
        }
    }
}

fn dot(a: [f32; 2], b: [f32; 2]) -> f32 {
    a[0] * b[0] + a[1] * b[1]
}
