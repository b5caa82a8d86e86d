//! A capacity-constrained Voronoi tessellation of the torus (Balzer, Schlömer and Deussen 2009).
//!
//! Every site owns the same number of pixels. Two sites swap pixels while that lowers the sum of
//! squared distances, and then each moves to the centroid of its own.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use wide::f32x8;

/// Sites along a side of the torus, and pixels along a side of the square that each starts with.
const SITES_ACROSS: usize = 24;
const BLOCK: usize = 32;

/// The side of the torus, in pixels.
const SIDE: f32 = (SITES_ACROSS * BLOCK) as f32;

/// The sites first stay put, until no trace of the starting squares is left.
const STILL_ROUNDS: usize = 6;

/// Moving past the centroid reaches in these few rounds the spectrum of a converged set.
const MOVING_ROUNDS: usize = 150;
const OVERSHOOT: f32 = 1.9;

/// A swap must lower the sum of squared distances by more than this, in square pixels.
const LEAST_GAIN: f32 = 0.01;

const LANES: usize = 8;

struct Site {
    at: [f32; 2],
    /// The x and the y of its pixels, from the site.
    pixels: [Vec<f32>; 2],
    /// The distance to the furthest.
    radius: f32,
}

/// A pixel that a site would give to another.
struct Offer {
    pixel: usize,
    /// By how much its squared distance would fall.
    gain: f32,
}

/// 576 sites on the unit torus.
pub(crate) fn sites(seed: u64) -> Vec<[f64; 2]> {
    let mut sites = random_sites(seed);

    for round in 0..STILL_ROUNDS + MOVING_ROUNDS {
        for site in &mut sites {
            if round >= STILL_ROUNDS {
                site.move_to_centroid();
            }
            site.update_radius();
        }
        swap_all(&mut sites);
    }

    sites.iter().map(|site| site.at.map(|x| f64::from(x / SIDE).rem_euclid(1.0))).collect()
}

/// Independent sites, each with a square of pixels near it.
fn random_sites(seed: u64) -> Vec<Site> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut coordinate = || SIDE * random.random::<f32>();
    let mut places: Vec<[f32; 2]> =
        (0..SITES_ACROSS * SITES_ACROSS).map(|_| [coordinate(), coordinate()]).collect();

    // Sorting into rows, and then along each, puts the places in the order of the squares.
    places.sort_by(|a, b| a[1].total_cmp(&b[1]));
    let mut sites = Vec::new();
    for (row, places) in places.chunks_mut(SITES_ACROSS).enumerate() {
        places.sort_by(|a, b| a[0].total_cmp(&b[0]));
        for (column, &at) in places.iter().enumerate() {
            sites.push(Site::with_square(at, [column * BLOCK, row * BLOCK]));
        }
    }
    sites
}

/// Lets every two sites swap, if they are near enough for that to gain anything.
fn swap_all(sites: &mut [Site]) {
    for index in 1..sites.len() {
        let (earlier, later) = sites.split_at_mut(index);
        let site = &mut later[0];

        for other in earlier {
            let gap = [wrap(other.at[0] - site.at[0]), wrap(other.at[1] - site.at[1])];
            if length_squared(gap) < (site.radius + other.radius).powi(2) {
                swap(site, other, gap);
            }
        }
    }
}

/// Swaps pixels, the best first, while that gains anything. `gap` leads from `site` to `other`.
fn swap(site: &mut Site, other: &mut Site, gap: [f32; 2]) {
    let back = gap.map(|x| -x);
    let own_best = site.best_gain(gap);
    let other_best = other.best_gain(back);
    if own_best + other_best <= LEAST_GAIN {
        return;
    }

    // A pixel is worth offering only if the other site's best makes up for its loss.
    let own_offers = site.offers(gap, -other_best);
    let other_offers = other.offers(back, -own_best);

    for (given, taken) in own_offers.iter().zip(&other_offers) {
        if given.gain + taken.gain <= LEAST_GAIN {
            break;
        }
        for (axis, gap) in gap.into_iter().enumerate() {
            let given_offset = site.pixels[axis][given.pixel];
            let taken_offset = other.pixels[axis][taken.pixel];
            site.pixels[axis][given.pixel] = taken_offset + gap;
            other.pixels[axis][taken.pixel] = given_offset - gap;
        }
    }
}

impl Site {
    /// A site that owns the square of pixels with this lowest corner.
    fn with_square(at: [f32; 2], [left, bottom]: [usize; 2]) -> Self {
        let x = (0..BLOCK * BLOCK).map(|i| (left + i % BLOCK) as f32 - at[0]).collect();
        let y = (0..BLOCK * BLOCK).map(|i| (bottom + i / BLOCK) as f32 - at[1]).collect();
        Self { at, pixels: [x, y], radius: 0.0 }
    }

    /// The x and the y of its pixels, [`LANES`] at a time.
    fn batches(&self) -> impl Iterator<Item = [f32x8; 2]> {
        let (x, _) = self.pixels[0].as_chunks::<LANES>();
        let (y, _) = self.pixels[1].as_chunks::<LANES>();
        x.iter().zip(y).map(|(&x, &y)| [f32x8::from_array(x), f32x8::from_array(y)])
    }

    /// How much each pixel p would gain by belonging to a site at g: |p|² − |p − g|² = 2p·g − |g|².
    fn gains(&self, gap: [f32; 2]) -> impl Iterator<Item = f32x8> {
        self.batches()
            .map(move |[x, y]| x * (2.0 * gap[0]) + y * (2.0 * gap[1]) - length_squared(gap))
    }

    fn best_gain(&self, gap: [f32; 2]) -> f32 {
        greatest(self.gains(gap))
    }

    /// The pixels that would gain more than `least`, the best first.
    fn offers(&self, gap: [f32; 2], least: f32) -> Vec<Offer> {
        let mut offers = Vec::new();
        for (batch, gains) in self.gains(gap).enumerate() {
            if !gains.simd_gt(f32x8::splat(least)).any() {
                continue;
            }
            for (lane, gain) in gains.to_array().into_iter().enumerate() {
                if gain > least {
                    offers.push(Offer { pixel: LANES * batch + lane, gain });
                }
            }
        }

        offers.sort_by(|a, b| b.gain.total_cmp(&a.gain));
        offers
    }

    fn update_radius(&mut self) {
        self.radius = greatest(self.batches().map(|[x, y]| x * x + y * y)).sqrt();
    }

    fn move_to_centroid(&mut self) {
        let mut sums = [f32x8::ZERO; 2];
        for [x, y] in self.batches() {
            sums[0] += x;
            sums[1] += y;
        }

        for (axis, sum) in sums.into_iter().enumerate() {
            let offsets = &mut self.pixels[axis];
            let step = OVERSHOOT * sum.to_array().iter().sum::<f32>() / offsets.len() as f32;

            self.at[axis] = (self.at[axis] + step).rem_euclid(SIDE);
            for offset in offsets {
                *offset -= step;
            }
        }
    }
}

/// The greatest value in any lane. None may be NaN.
#[inline]
fn greatest(batches: impl Iterator<Item = f32x8>) -> f32 {
    let by_lane = batches.fold(f32x8::splat(f32::MIN), f32x8::fast_max);
    by_lane.to_array().into_iter().fold(f32::MIN, f32::max)
}

/// The shortest way round the torus, for a difference of less than its side. It has no branch.
#[inline]
fn wrap(gap: f32) -> f32 {
    let turns = f32::from(gap > SIDE / 2.0) - f32::from(gap < -SIDE / 2.0);
    gap - SIDE * turns
}

#[inline]
fn length_squared([x, y]: [f32; 2]) -> f32 {
    x * x + y * y
}
