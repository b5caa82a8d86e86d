//! The exact algorithms give the distribution of dart throwing, and the same tests fail the others.
//!
//! Each test is a number of standard deviations, and the limit is 4.

use std::f64::consts::{FRAC_PI_4, PI};

use analysis::{Frame, spacing};
use chockfull_mps::{Algorithm, Domain, Sampler, Samples};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub(crate) const LIMIT: f64 = 4.0;
pub(crate) const COVERAGE: [f64; 5] = [0.7475979, 0.5470735, 0.3841307, 0.2600781, 0.1707761];

/// The count's variance over its mean, rounded up. It is under this in 1 to 5 dimensions.
pub(crate) const VARIANCE_RATIO: f64 = 0.06;

/// A whole number of the cells of Deterministic-MPS, so that they would show if they could.
const CELL: f64 = 181.0 / 256.0;
const SIDE: f64 = 640.0 * CELL;

type Tune = fn(Sampler) -> Sampler;

fn exact() -> impl Iterator<Item = Algorithm> {
    Algorithm::ALL.iter().copied().filter(|one| one.is_maximal() && one.is_unbiased())
}

/// A large set, on a torus where the algorithm can.
struct Large {
    samples: Samples,
    periodic: bool,
}

impl Large {
    fn new(algorithm: Algorithm, tune: Tune) -> Self {
        let periodic = algorithm.can_be_periodic();
        let sampler =
            Sampler::new(Domain::new([SIDE, SIDE]).periodic(periodic), 1.0).algorithm(algorithm);
        Self { samples: tune(sampler).seed(1).sample().unwrap(), periodic }
    }

    /// Walls are kept out by a weight that rises slowly, so that its edge adds no variance.
    fn weight(&self, point: &[f64]) -> f64 {
        let along = |x: &f64| ((x.min(SIDE - x) - 5.0) / 20.0).clamp(0.0, 1.0);
        if self.periodic { 1.0 } else { point.iter().map(along).product() }
    }

    fn coverage(&self) -> f64 {
        let area = if self.periodic { SIDE * SIDE } else { (SIDE - 30.0).powi(2) };
        let expected = COVERAGE[1] * area / FRAC_PI_4;
        let count: f64 = self.samples.iter().map(|point| self.weight(point)).sum();
        (count - expected).abs() / (VARIANCE_RATIO * expected).sqrt()
    }

    /// The worst of the quantiles of 100 runs of the paper's program.
    fn nearest_distances(&self) -> f64 {
        let reference: serde_json::Value =
            serde_json::from_str(include_str!("../data/mps-reference.json")).unwrap();
        let column = |name| {
            serde_json::from_value::<Vec<f64>>(reference["nearest_neighbour"][name].clone())
                .unwrap()
        };
        let frame = Frame::new([SIDE, SIDE]).periodic(self.periodic);
        let all = spacing(self.samples.coordinates(), &frame)
            .unwrap()
            .nearest
            .into_iter()
            .zip(&self.samples);
        let nearest: Vec<f64> = all
            .filter(|(_, point)| self.weight(point) > 0.0)
            .map(|(distance, _)| distance)
            .collect();
        let ours = nearest.len() as f64;
        let theirs = 100.0 * reference["mean_count"].as_f64().unwrap();
        let deviation = |(quantile, distance): (f64, f64)| {
            let share = nearest.iter().filter(|&&nearest| nearest < distance).count() as f64 / ours;
            // Most distances occur twice, once from each end.
            (share - quantile).abs()
                / (2.0 * quantile * (1.0 - quantile) * (1.0 / ours + 1.0 / theirs)).sqrt()
        };
        column("quantile").into_iter().zip(column("distance")).map(deviation).fold(0.0, f64::max)
    }
}

/// How unevenly points fall in the 8 × 8 parts of a cell.
fn grid_shows(points: impl Iterator<Item = [f64; 2]>) -> f64 {
    let mut bins = [0.0; 64];
    for [x, y] in points.map(|point| point.map(|x| ((x / CELL).fract() * 8.0) as usize)) {
        bins[8 * y + x] += 1.0;
    }
    let mean = bins.iter().sum::<f64>() / 64.0;
    (bins.iter().map(|count| (count - mean).powi(2) / mean).sum::<f64>() - 63.0) / 126f64.sqrt()
}

#[test]
fn exact_algorithms_have_the_known_coverage_and_distances_and_hide_their_grid() {
    for algorithm in exact() {
        let large = Large::new(algorithm, |sampler| sampler);
        let inner = large.samples.iter().filter(|point| large.weight(point) > 0.0);
        let found =
            [large.coverage(), large.nearest_distances(), grid_shows(inner.map(|p| [p[0], p[1]]))];
        println!("{algorithm}: {found:.2?}");
        assert!(found.iter().all(|&sigmas| sigmas < LIMIT), "{algorithm}: {found:?}");
    }
}

#[test]
fn bridson_and_few_sided_polygons_fail_the_same_tests() {
    let biased: [(Algorithm, Tune); 2] =
        [(Algorithm::Bridson, |s| s), (Algorithm::GridInner, |s| s.sides(12))];
    for (algorithm, tune) in biased {
        let large = Large::new(algorithm, tune);
        let found = [large.coverage(), large.nearest_distances()];
        println!("{algorithm}: {found:.2?}");
        assert!(found.iter().all(|&sigmas| sigmas > 3.0 * LIMIT), "{algorithm}: {found:?}");
    }
}

#[test]
fn scallop_is_maximal_and_still_has_the_wrong_coverage() {
    let large = Large::new(Algorithm::Scallop, |sampler| sampler);
    let frame = Frame::new([SIDE, SIDE]).periodic(true);
    assert!(analysis::verify(large.samples.coordinates(), &frame, 1.0).unwrap().passes());

    assert!(large.coverage() > LIMIT, "{}", large.coverage());
}

#[test]
fn many_sided_polygons_pass_for_disks() {
    assert!(Large::new(Algorithm::GridInner, |sampler| sampler.sides(128)).coverage() < LIMIT);
}

#[test]
fn points_drawn_slightly_towards_the_middle_of_their_cells_show_the_grid() {
    let large = Large::new(Algorithm::Deterministic, |sampler| sampler);
    let pulled = |x: f64| x + 0.02 * (CELL / 2.0 - x % CELL);
    assert!(
        grid_shows(large.samples.iter().map(|point| [pulled(point[0]), pulled(point[1])])) > LIMIT
    );
}

#[test]
fn simple_and_fast_simple_have_the_known_coverage_in_one_to_five_dimensions() {
    let balls = [2.0, PI, 4.0 / 3.0 * PI, PI * PI / 2.0, 8.0 / 15.0 * PI * PI];

    for algorithm in [Algorithm::Simple, Algorithm::FastSimple] {
        for (index, side) in [300_000.0, 400.0, 36.0, 9.0, 4.5f64].into_iter().enumerate() {
            let dimension = index + 1;
            let torus = Domain::new(vec![side; dimension]).periodic(true);
            let samples = Sampler::new(torus, 1.0).algorithm(algorithm).seed(2).sample().unwrap();

            let expected = COVERAGE[index] * (2.0 * side).powi(dimension as i32) / balls[index];
            let sigmas = (samples.len() as f64 - expected) / (VARIANCE_RATIO * expected).sqrt();
            assert!(sigmas.abs() < LIMIT, "{algorithm} in {dimension}-D: {sigmas:.2} sigma");
        }
    }
}

/// Dart throwing that shares nothing with the samplers. A gap that 2,000 darts miss is so small that
/// it does not matter where in it the point goes.
fn count_by_darts(size: [f64; 2], periodic: bool, random: &mut ChaCha8Rng) -> usize {
    let mut points: Vec<[f64; 2]> = Vec::new();
    loop {
        let hole =
            spacing(points.as_flattened(), &Frame::new(size).periodic(periodic)).unwrap().hole;
        if hole.depth <= 1.0 {
            return points.len();
        }
        let gap = |a: f64, b: f64, side: f64| {
            if periodic { (a - b).abs().min(side - (a - b).abs()) } else { a - b }
        };
        let is_free = |dart: &[f64; 2]| {
            points
                .iter()
                .all(|p| gap(p[0], dart[0], size[0]).hypot(gap(p[1], dart[1], size[1])) >= 1.0)
        };
        let dart = (0..2000).map(|_| size.map(|side| side * random.random::<f64>())).find(is_free);
        points.push(dart.unwrap_or([hole.centre[0], hole.centre[1]]));
    }
}

#[test]
fn in_small_boxes_the_odds_of_each_count_are_those_of_dart_throwing() {
    const RUNS: u64 = 6000;
    let tally = |count: &mut dyn FnMut(u64) -> usize| {
        let mut tally = [0f64; 10];
        for seed in 0..RUNS {
            tally[count(seed)] += 1.0;
        }
        tally
    };
    for (size, periodic) in
        [([1.0, 1.0], false), ([1.7, 1.3], false), ([3.3, 0.2], false), ([2.3, 2.6], true)]
    {
        let mut random = ChaCha8Rng::seed_from_u64(3);
        let darts = tally(&mut |_| count_by_darts(size, periodic, &mut random));
        let worst = |algorithm: Algorithm| {
            let sampler =
                Sampler::new(Domain::new(size).periodic(periodic), 1.0).algorithm(algorithm);
            let ours = tally(&mut |seed| sampler.clone().seed(seed).sample().unwrap().len());
            let deviation = |(a, b): (&f64, f64)| {
                (a - b).abs() / ((a + b) * (1.0 - (a + b) / 2.0 / RUNS as f64)).sqrt()
            };
            ours.iter().zip(darts).map(deviation).fold(0.0, f64::max)
        };
        for algorithm in exact().filter(|algorithm| !periodic || algorithm.can_be_periodic()) {
            assert!(worst(algorithm) < LIMIT, "{algorithm} in {size:?}: {}", worst(algorithm));
        }
        assert!(worst(Algorithm::Bridson) > LIMIT, "{size:?}");
    }
}
