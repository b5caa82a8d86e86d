//! Shapes, kept points and counts.

use analysis::{Frame, spacing, verify, verify_in_polygons};
use chockfull_mps::{Algorithm, Domain, Error, Sampler, Samples, Shape};

pub(crate) type Ring = Vec<[f64; 2]>;

pub(crate) fn rectangle(x0: f64, y0: f64, x1: f64, y1: f64) -> Ring {
    vec![[x0, y0], [x1, y0], [x1, y1], [x0, y1]]
}

/// The two ways of filling shapes and the room round kept points.
const ENGINES: [Algorithm; 2] = [Algorithm::Deterministic, Algorithm::FastSimple];

fn in_shape(polygons: &[Vec<Ring>], radius: f64) -> Sampler {
    Sampler::new(Domain::shape(Shape::new(polygons).unwrap()), radius)
}

/// Checks both engines, and returns the points of the default one.
pub(crate) fn checked(polygons: &[Vec<Ring>], radius: f64, seed: u64) -> Samples {
    let [by_default, _] = ENGINES.map(|algorithm| {
        let samples = in_shape(polygons, radius).algorithm(algorithm).seed(seed).sample().unwrap();
        let verdict = verify_in_polygons(samples.coordinates(), polygons, radius).unwrap();
        assert!(verdict.passes(), "{algorithm}, seed {seed}: {verdict:?}");
        samples
    });
    by_default
}

fn wavy(vertices: u32, size: f64) -> Ring {
    let vertex = |turn: f64| {
        [turn.cos(), turn.sin()]
            .map(|x| size * x * (1.0 + 0.3 * (7.0 * turn).sin() + 0.02 * (300.0 * turn).sin()))
    };
    (0..vertices)
        .map(|i| vertex(std::f64::consts::TAU * f64::from(i) / f64::from(vertices)))
        .collect()
}

#[test]
fn awkward_shapes_are_filled_exactly() {
    let closed_clockwise =
        vec![[0.0, 0.0], [0.0, 9.0], [0.0, 9.0], [14.0, 9.0], [14.0, 0.0], [7.0, 0.0], [0.0, 0.0]];
    let shapes = [
        vec![
            vec![closed_clockwise, rectangle(2.0, 2.0, 9.0, 7.0)],
            vec![rectangle(5.0, 4.0, 5.001, 4.001)],
        ],
        vec![
            vec![rectangle(0.0, 0.0, 5.0, 5.0)],
            vec![rectangle(5.0, 1.0, 9.0, 3.0)],
            vec![vec![[3.0, 3.0], [12.0, 1.5], [8.0, 9.0]]],
        ],
        vec![vec![vec![[0.0, 0.0], [60.0, 41.0], [60.0, 41.000001]]]],
        vec![vec![vec![[0.0, 0.0], [4.0, 4.0], [8.0, 0.0], [8.0, 8.0], [4.0, 4.0], [0.0, 8.0]]]],
        vec![vec![wavy(2000, 9.0).into_iter().map(|[x, y]| [x + 5e5, y + 7e6]).collect()]],
        vec![vec![wavy(2000, 0.2)]],
        vec![vec![
            rectangle(0.0, 0.0, 10.0, 10.0),
            rectangle(0.0, 3.0, 5.0, 7.0),
            rectangle(5.0, 2.0, 9.0, 8.0),
        ]],
        vec![vec![vec![
            [0.0, 0.0],
            [10.0, 0.0],
            [10.0, 10.0],
            [20.0, 20.0],
            [10.0, 10.0],
            [0.0, 10.0],
        ]]],
    ];
    for (polygons, seed) in shapes.iter().flat_map(|shape| (0..10).map(move |seed| (shape, seed))) {
        checked(polygons, 1.0, seed);
    }
    checked(&[vec![wavy(100_000, 200.0)]], 1.0, 0);
}

#[test]
fn the_work_follows_the_shape_and_not_its_box() {
    let islands =
        [vec![rectangle(0.0, 0.0, 9.0, 9.0)], vec![rectangle(1e9, 1e9, 1e9 + 1e-3, 1e9 + 1e-3)]];
    let samples = checked(&islands, 1.0, 0);
    assert!(samples.counts().cells < 200 && samples.iter().any(|point| point[0] >= 1e9));
}

#[test]
fn a_turned_rectangle_has_the_counts_of_an_upright_one_and_a_clipped_box_does_not() {
    let turned = rectangle(0.0, 0.0, 3.0, 1.2)
        .into_iter()
        .map(|[x, y]| [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y])
        .collect();
    let mean = |sampler: Sampler| {
        (0..4000).map(|seed| sampler.clone().seed(seed).sample().unwrap().len() as f64).sum::<f64>()
            / 4000.0
    };
    let upright = mean(Sampler::new(Domain::new([3.0, 1.2]), 1.0));
    // A count's standard deviation is under 0.7, so this is four of the difference's.
    let shape = in_shape(&[vec![turned]], 1.0);
    for algorithm in ENGINES {
        assert!((mean(shape.clone().algorithm(algorithm)) - upright).abs() < 0.06, "{algorithm}");
    }
    assert!(
        (mean(Sampler::new(Domain::new([7.0, 5.0]), 1.0).window([2.0, 2.0], [5.0, 3.2])) - upright)
            .abs()
            > 1.0
    );
}

#[test]
fn kept_points_come_first_and_the_rest_is_maximal_round_them() {
    let awkward = vec![
        [12.0, 9.0],
        [0.0, 4.0],
        [-0.6, 7.0],
        [12.9, 2.0],
        [1e6, 0.0],
        [5.0, 5.0],
        [5.0, 5.0],
        [5.0f64.next_up(), 5.0],
        [5.0, 5.0 + 1e-9],
        [5.2, 5.1],
    ];
    let coarse =
        Sampler::new(Domain::new([12.0, 9.0]), 1.7).sample().unwrap().as_arrays().unwrap().to_vec();
    for (given, seed) in
        [awkward, coarse].iter().flat_map(|given| (0..80).map(move |seed| (given, seed)))
    {
        let periodic = seed % 2 == 1;
        let samples = Sampler::new(Domain::new([12.0, 9.0]).periodic(periodic), 1.0)
            .algorithm(ENGINES[seed as usize / 40])
            .keep(&given[..])
            .seed(seed)
            .sample()
            .unwrap();
        assert_eq!(&samples.as_arrays().unwrap()[..given.len()], given);
        let found =
            spacing(samples.coordinates(), &Frame::new([12.0, 9.0]).periodic(periodic)).unwrap();
        assert!(
            found.hole.depth <= 1.0
                && found.nearest[given.len()..].iter().all(|&nearest| nearest >= 1.0),
            "seed {seed}"
        );
    }
}

#[test]
fn a_count_is_a_prefix_of_the_arrivals_or_says_how_many_fit() {
    let sampler = Sampler::new(Domain::new([400.0, 200.0]), 1.0).seed(4);
    let all = sampler.clone().in_arrival_order(true).times(true).sample().unwrap();
    assert!(all.times().unwrap().is_sorted() && all.len() == sampler.sample().unwrap().len());
    assert_eq!(
        sampler.clone().count(900).sample().unwrap().coordinates(),
        &all.coordinates()[..1800]
    );
    assert_eq!(
        sampler.count(60_000).sample(),
        Err(Error::TooFew { wanted: 60_000, found: all.len() as u64 })
    );
}

#[test]
fn plain_darts_stop_at_the_count() {
    for algorithm in [Algorithm::Dart, Algorithm::Simple] {
        let sampler = Sampler::new(Domain::new([20.0; 3]), 1.0).algorithm(algorithm);
        let all = sampler.sample().unwrap();
        let first = sampler.count(10).sample().unwrap();
        assert_eq!(first.coordinates(), &all.coordinates()[..30]);
        assert!(first.counts().darts < all.counts().darts / 5);
    }
}

#[test]
fn a_count_is_spread_over_the_domain_by_every_algorithm() {
    for &algorithm in Algorithm::ALL {
        let samples = Sampler::new(Domain::new([80.0, 80.0]), 1.0)
            .algorithm(algorithm)
            .count(640)
            .sample()
            .unwrap();
        let mut blocks = [0; 16];
        for point in samples.iter() {
            blocks[(point[1] / 20.0) as usize * 4 + (point[0] / 20.0) as usize] += 1;
        }
        assert!(
            samples.len() == 640 && blocks.iter().all(|count| (18..66).contains(count)),
            "{algorithm}: {blocks:?}"
        );
    }
}

#[test]
fn a_count_with_no_radius_fills_the_domain() {
    for (size, periodic) in [
        (&[3.0, 2.0][..], false),
        (&[1.0, 1.0], true),
        (&[9.0, 0.001], false),
        (&[2.0, 1.0, 1.0], false),
    ] {
        for count in [1, 2, 7, 300] {
            let sampler = Sampler::filling(Domain::new(size).periodic(periodic), count);
            let samples = sampler.sample().unwrap();
            let radius = *samples.radius();
            let verdict =
                verify(samples.coordinates(), &Frame::new(size).periodic(periodic), radius)
                    .unwrap();
            assert!(verdict.count as u64 == count && verdict.is_separated(), "{size:?} {count}");
            assert!(verdict.is_maximal() || (periodic && count < 3), "{size:?} {count}");
        }
    }
}
