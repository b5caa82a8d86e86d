//! A capacity-constrained Voronoi tessellation of a picture (Balzer, Schlömer and Deussen 2009).
//!
//! The picture's darkness is a great many grains, and every site owns the same number. Two sites swap
//! grains while that lowers the sum of squared distances from grains to their sites, and then each site
//! moves to the centroid of its own. Both steps lower that sum, so the process ends.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Points;
use super::picture::Darkness;
use crate::lab::mean;
use crate::sketch::P;

/// The sites first stay where chance put them, until the way that the grains were dealt leaves no trace.
const STILL_ROUNDS: usize = 6;

pub(super) struct Tessellation {
    pub(super) sites: Points,
    pub(super) rounds: usize,
    /// Whether it ended because no two sites had anything to swap.
    pub(super) converged: bool,
}

struct Site {
    at: P,
    grains: Vec<P>,
    /// No grain is further away than this.
    reach: f64,
    /// The last round in which it moved or swapped.
    changed: usize,
}

/// A grain that a site could give to another.
struct Offer {
    grain: usize,
    /// By how much its squared distance would fall.
    gain: f64,
}

/// Places `count` sites with `capacity` grains each.
pub(super) fn tessellate(
    darkness: Darkness,
    count: usize,
    capacity: usize,
    most_rounds: usize,
) -> Tessellation {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let random_places = std::iter::repeat_with(|| random.random());
    let mut places = thinned(random_places, darkness, count);
    let mut grains = thinned(even_places(), darkness, count * capacity);

    let mut sites = Vec::new();
    deal(&mut places, &mut grains, &mut sites);

    let mut rounds = 0;
    let mut converged = false;
    while !converged && rounds < most_rounds {
        rounds += 1;
        let may_move = rounds > STILL_ROUNDS;
        for site in &mut sites {
            if may_move {
                site.move_to_centroid(rounds);
            }
            site.update_reach();
        }
        converged = !swap_all(&mut sites, rounds) && may_move;
    }

    let sites = sites.iter().map(|site| [site.at.x, site.at.y]).collect();
    Tessellation { sites, rounds, converged }
}

/// Places that fill the unit cube evenly, by steps of three powers of an irrational number.
fn even_places() -> impl Iterator<Item = [f64; 3]> {
    const ROOT: f64 = 1.220_744_084_605_759_6;
    (1..).map(|index: u32| [1, 2, 3].map(|power| (f64::from(index) / ROOT.powi(power)).fract()))
}

/// The first `count` places of the cube that are under the graph of the darkness, seen from above.
fn thinned(places: impl Iterator<Item = [f64; 3]>, darkness: Darkness, count: usize) -> Vec<P> {
    let kept = places.filter(|&[x, y, height]| height < darkness([x, y]));
    kept.map(|[x, y, _]| P::new(x, y)).take(count).collect()
}

/// Gives each place an equal share of grains that are near it, by halving both again and again.
fn deal(places: &mut [P], grains: &mut [P], sites: &mut Vec<Site>) {
    if let [at] = *places {
        sites.push(Site { at, grains: grains.to_vec(), reach: 0.0, changed: 0 });
        return;
    }

    let extent = |along: fn(&P) -> f64| {
        let coordinates = grains.iter().map(along);
        coordinates.clone().fold(0.0, f64::max) - coordinates.fold(1.0, f64::min)
    };
    let is_wide = extent(|point| point.x) > extent(|point| point.y);
    let compare = |a: &P, b: &P| if is_wide { a.x.total_cmp(&b.x) } else { a.y.total_cmp(&b.y) };

    let half = places.len() / 2;
    let their_grains = grains.len() / places.len() * half;
    places.select_nth_unstable_by(half, compare);
    grains.select_nth_unstable_by(their_grains, compare);

    deal(&mut places[..half], &mut grains[..their_grains], sites);
    deal(&mut places[half..], &mut grains[their_grains..], sites);
}

/// Lets every two sites swap whose reaches overlap, and says whether any did. Two that have not changed
/// since they last met are passed over.
fn swap_all(sites: &mut [Site], round: usize) -> bool {
    let left_end = |site: &Site| site.at.x - site.reach;
    sites.sort_by(|a, b| left_end(a).total_cmp(&left_end(b)));

    let mut has_swapped = false;
    for index in 1..sites.len() {
        let (earlier, later) = sites.split_at_mut(index);
        let site = &mut earlier[index - 1];
        let right_end = site.at.x + site.reach;

        for other in later.iter_mut().take_while(|other| left_end(other) < right_end) {
            let has_changed = site.changed.max(other.changed) + 1 >= round;
            let overlaps = site.at.distance_squared(&other.at) < (site.reach + other.reach).powi(2);

            if has_changed && overlaps && swap(site, other) {
                site.changed = round;
                other.changed = round;
                has_swapped = true;
            }
        }
    }
    has_swapped
}

/// Swaps grains, the best first, while that gains anything. It says whether it did.
fn swap(site: &mut Site, other: &mut Site) -> bool {
    let own_best = site.gains(other.at).fold(f64::MIN, f64::max);
    let other_best = other.gains(site.at).fold(f64::MIN, f64::max);
    if own_best + other_best <= 0.0 {
        return false;
    }

    // A grain is worth offering only if the other site's best makes up for its loss.
    let given = site.offers(other.at, -other_best);
    let taken = other.offers(site.at, -own_best);
    for (given, taken) in given.iter().zip(&taken) {
        if given.gain + taken.gain <= 0.0 {
            break;
        }
        std::mem::swap(&mut site.grains[given.grain], &mut other.grains[taken.grain]);
    }
    true
}

impl Site {
    /// What each grain would gain by belonging to a site at another place.
    fn gains(&self, place: P) -> impl Iterator<Item = f64> {
        let gain =
            move |grain: &P| grain.distance_squared(&self.at) - grain.distance_squared(&place);
        self.grains.iter().map(gain)
    }

    /// The grains that would gain more than `least`, the best first.
    fn offers(&self, place: P, least: f64) -> Vec<Offer> {
        let all = self.gains(place).enumerate().map(|(grain, gain)| Offer { grain, gain });
        let mut offers: Vec<Offer> = all.filter(|offer| offer.gain > least).collect();
        offers.sort_by(|a, b| b.gain.total_cmp(&a.gain));
        offers
    }

    fn move_to_centroid(&mut self, round: usize) {
        let x = mean(self.grains.iter().map(|grain| grain.x));
        let y = mean(self.grains.iter().map(|grain| grain.y));

        let centroid = P::new(x, y);
        if centroid != self.at {
            self.at = centroid;
            self.changed = round;
        }
    }

    fn update_reach(&mut self) {
        let squares = self.grains.iter().map(|grain| grain.distance_squared(&self.at));
        self.reach = squares.fold(0.0, f64::max).sqrt();
    }
}

#[cfg(test)]
mod tests {
    use analysis::{Ensemble, Frame};

    use super::{STILL_ROUNDS, tessellate};

    /// PSA's example of this method has a mean distance of 0.872 hexagonal spacings to the nearest site.
    /// With few grains the swaps end early and it is less: 0.83 with 256 for each site, and 0.855 with 1,024.
    #[test]
    fn on_an_even_picture_it_nears_the_published_spacing_and_its_start_does_not() {
        let mean_nearest = |most_rounds| {
            let found = tessellate(|_| 1.0, 600, 1024, most_rounds);
            let ensemble = Ensemble::new(&[found.sites.as_flattened()], &Frame::new([1.0; 2]));
            let report = ensemble.unwrap().report().unwrap();
            (report.figure("mean_nearest_distance").unwrap(), found.converged)
        };

        let (spacing, converged) = mean_nearest(500);
        assert!(converged && (spacing - 0.872).abs() < 0.025, "{spacing}");
        assert!(mean_nearest(STILL_ROUNDS).0 < 0.6);
    }

    #[test]
    fn each_strip_of_a_ramp_gets_its_share() {
        let sites = tessellate(|[x, _]| x, 1000, 64, 500).sites;

        for strip in 0..4 {
            let found = sites.iter().filter(|[x, _]| (4.0 * x) as usize == strip).count();
            let share = 1000.0 * (2 * strip + 1) as f64 / 16.0;
            assert!((found as f64 - share).abs() < 10.0, "{found} for {share}");
        }
    }
}
