//! Jobs that are a small part of a vast domain.

use analysis::{Frame, verify, verify_in_polygons};
use chockfull_mps::{Algorithm, Domain, Error, Sampler, Shape};

#[test]
fn a_small_count_gives_the_first_points_of_simple_and_of_dart() {
    for (algorithm, domain, more) in [
        (Algorithm::Simple, Domain::new([14.0; 4]).periodic(true), 6000),
        (Algorithm::Simple, Domain::new([400.0, 0.3, 400.0]), 20_000),
        (Algorithm::Dart, Domain::new([7.0; 6]), 6000),
    ] {
        let sampler = Sampler::new(domain, 1.0).algorithm(algorithm).seed(3);

        // Under so low a limit a count is made without the grid, and one that covers over a quarter with it.
        let few = sampler.clone().count(1500).max_points(1500).sample().unwrap();
        let more = sampler.count(more).sample().unwrap();

        assert!(
            few.counts().rejections > 0 && more.coordinates().starts_with(few.coordinates()),
            "{algorithm:?}"
        );
    }
}

#[test]
fn a_small_count_in_a_vast_box_is_separated_and_has_kept_points_and_times() {
    let torus = Domain::new([1e5, 1e5]).periodic(true);
    let sampler = Sampler::new(torus.clone(), 1.0).count(100);
    assert_eq!(sampler.sample().unwrap().len(), 100);

    let named = sampler.algorithm(Algorithm::Deterministic);
    assert!(matches!(named.sample(), Err(Error::TooManyPoints { .. })));

    let kept: Vec<[f64; 2]> =
        (0..900).map(|k| [k % 30, k / 30].map(|i| f64::from(i) * 3000.0 - 500.0)).collect();
    let sampler = Sampler::new(torus, 600.0).keep(kept.clone());
    let samples = sampler.count(2000).max_points(2000).times(true).sample().unwrap();

    let frame = Frame::new([1e5, 1e5]).periodic(true);
    assert!(samples.coordinates().starts_with(kept.as_flattened()));
    assert!(verify(samples.coordinates(), &frame, 600.0).unwrap().is_separated());

    // Darts land at a rate of one per square radius.
    let times = samples.times().unwrap();
    let expected = samples.counts().darts as f64 * (600.0f64 / 1e5).powi(2);
    assert!(times.is_sorted() && times[899] == 0.0 && (times[1999] / expected - 1.0).abs() < 0.1);
}

#[test]
fn a_small_count_in_a_vast_shape_is_uniform_where_polygons_overlap() {
    let triangle = |top: f64| vec![vec![[0.0, 0.0], [1e6, 0.0], [0.0, top]]];
    let polygons = [triangle(1e6), triangle(5e5)];
    let samples = Sampler::new(Domain::shape(Shape::new(&polygons).unwrap()), 1.0)
        .count(20_000)
        .sample()
        .unwrap();
    assert!(verify_in_polygons(samples.coordinates(), &polygons, 1.0).unwrap().outside.is_empty());

    // Counting the overlap twice would give two thirds.
    let in_both = samples.iter().filter(|point| point[0] + 2.0 * point[1] < 1e6).count();
    assert!((in_both as f64 / 20_000.0 - 0.5).abs() < 0.012, "{in_both}");
}

#[test]
fn windows_of_a_shape_add_up_however_little_of_it_is_cut() {
    let outline = vec![[0.0, 0.0], [900.0, 3.0], [880.0, 40.0], [400.0, 20.0], [2.0, 35.0]];
    let hole = vec![[100.0, 5.0], [800.0, 12.0], [300.0, 15.0]];
    let shape = Domain::shape(Shape::new([[outline, hole]]).unwrap());

    for algorithm in [Algorithm::Deterministic, Algorithm::FastSimple] {
        let sampler = Sampler::new(shape.clone(), 1.0).algorithm(algorithm);
        let sorted = |mut points: Vec<Vec<f64>>| {
            points.sort_by(|a, b| a.partial_cmp(b).unwrap());
            points
        };
        let points = |sampler: Sampler| {
            sampler.sample().unwrap().iter().map(<[f64]>::to_vec).collect::<Vec<_>>()
        };

        let window = |k: i32| {
            sampler.clone().window([f64::from(k) * 100.0, 0.0], [f64::from(k + 1) * 100.0, 50.0])
        };
        assert_eq!(
            sorted((0..9).map(window).flat_map(points).collect()),
            sorted(points(sampler.clone()))
        );
    }

    let vast = Shape::new([[[[0.0, 0.0], [1e9, 1e6], [9e8, 1e9]]]]).unwrap();
    let window =
        Sampler::new(Domain::shape(vast), 1.0).window([6e8, 3e8], [6e8 + 10.0, 3e8 + 10.0]);
    assert!((60..80).contains(&window.sample().unwrap().len()));
}
