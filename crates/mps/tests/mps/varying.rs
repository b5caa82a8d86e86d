//! With a radius map the points are separated and maximal under every rule, and depend on the job alone.

use std::ops::ControlFlow;

use analysis::{Frame, Rule, VaryingRadius, Verdict};
use chockfull_mps::{Algorithm, Column, ConflictRule, Domain, Error, RadiusMap, Sampler, Shape};

use crate::reproducible::{fingerprint, sorted};

/// A square map from a function of the shares of the way along its axes.
fn tabulated(nodes: usize, radius: impl Fn(f64, f64) -> f64) -> RadiusMap {
    let share = |node: usize| node as f64 / (nodes - 1) as f64;
    let radii = (0..nodes * nodes).map(|node| radius(share(node / nodes), share(node % nodes)));
    RadiusMap::new([nodes; 2], Vec::from_iter(radii)).unwrap()
}

fn ramp(largest: f64) -> RadiusMap {
    RadiusMap::new([2, 1], [1.0, largest]).unwrap()
}

fn maps(ratio: f64) -> [RadiusMap; 5] {
    let hash = |x: f64, y: f64| ((x * 129.898 + y * 782.33).sin() * 43758.5453).abs().fract();
    [
        ramp(ratio),
        tabulated(90, |x, y| if x + y < 1.0 { 1.0 } else { ratio }),
        tabulated(90, |x, y| if hash(x, y) < 0.002 { ratio } else { 1.0 }),
        tabulated(30, |x, y| if hash(x, y) < 0.1 { 1.0 } else { ratio }),
        tabulated(20, |x, y| ratio.powf(hash(x, y))),
    ]
}

fn judge(map: &RadiusMap, rule: ConflictRule) -> VaryingRadius<'_> {
    VaryingRadius::at_nodes(map.shape(), map.radii()).rule(Rule::from_name(rule.name()).unwrap())
}

fn assert_passes(verdict: &Verdict, job: &Sampler) {
    let Verdict { closest, pair_radius, hole, hole_radius, outside, .. } = verdict;
    assert!(
        verdict.passes(),
        "{closest:?} of {pair_radius}, {hole:?} of {hole_radius}, {outside:?}: {job:?}"
    );
}

#[test]
fn boxes_and_tori_are_separated_and_maximal_under_every_rule() {
    for (seed, &rule) in (0..).zip(ConflictRule::ALL) {
        for (ratio, periodic) in [(1000.0, false), (30.0, true)] {
            for map in maps(ratio) {
                let domain = Domain::new([90.0, 70.0]).origin([-3.0, 1e5]).periodic(periodic);
                let frame = Frame::new([90.0, 70.0]).origin([-3.0, 1e5]).periodic(periodic);

                let job = Sampler::varying(domain, map.clone()).conflict(rule).seed(seed);
                let samples = job.sample().unwrap();
                assert_passes(
                    &judge(&map, rule).verify(samples.coordinates(), &frame).unwrap(),
                    &job,
                );
            }
        }
    }
}

#[test]
fn so_are_they_in_space() {
    let radii = Vec::from_iter((0..60).map(|node| 1.0 + f64::from(node * node % 7) / 2.0));
    let map = RadiusMap::new([3, 4, 5], radii).unwrap();

    for (seed, &rule) in (0..).zip(ConflictRule::ALL) {
        let size = [18.0, 12.0, 9.0];
        let periodic = seed % 2 == 1;

        let job =
            Sampler::varying(Domain::new(size).periodic(periodic), map.clone()).conflict(rule);
        let samples = job.clone().seed(seed).sample().unwrap();
        let frame = Frame::new(size).periodic(periodic);
        assert_passes(&judge(&map, rule).verify(samples.coordinates(), &frame).unwrap(), &job);
    }
}

#[test]
fn so_are_shapes_round_kept_points() {
    let polygons = vec![
        vec![
            vec![[0.0, 0.0], [80.0, 5.0], [70.0, 60.0], [32.0, 32.0], [0.0, 64.0]],
            vec![[16.0, 16.0], [32.0, 16.0], [16.0, 32.0]],
        ],
        vec![vec![[40.0, 64.0], [80.0, 50.0], [80.0, 50.000_000_1]]],
        vec![vec![[30.0, 55.0], [30.001, 55.0], [30.0, 55.001]]],
    ];
    let shape = Shape::new(&polygons).unwrap();
    let kept = [[5.0, 5.0], [5.0, 5.0], [5.2, 5.1], [-0.3, 20.0], [20.0, 20.0], [81.0, 5.0]];

    for (seed, (&rule, map)) in (0..).zip(ConflictRule::ALL.iter().zip(maps(12.0))) {
        let job =
            Sampler::varying(Domain::shape(shape.clone()), map.clone()).conflict(rule).keep(kept);
        let samples = job.clone().seed(seed).sample().unwrap();
        assert!(samples.coordinates().starts_with(kept.as_flattened()));

        let frame = Frame::new([80.0, 64.0]);
        let verdict =
            judge(&map, rule).verify_in_polygons(samples.coordinates(), &frame, &polygons);
        assert_passes(&verdict.unwrap().with_kept(|point| point < kept.len()), &job);
    }
}

#[test]
fn cells_with_an_infinite_radius_get_no_points_and_the_others_are_full() {
    let radii = [1.0, f64::INFINITY, 3.0, f64::INFINITY, 0.5, f64::INFINITY, 9.0, 1.0];
    let map = RadiusMap::of_cells([4, 2], radii).unwrap();

    for &rule in ConflictRule::ALL {
        let job = Sampler::varying(Domain::new([40.0, 30.0]), map.clone()).conflict(rule);
        let samples = job.sample().unwrap();
        assert!(samples.iter().all(|point| point[1] < 15.0 || point[0] >= 30.0));

        let judge = VaryingRadius::in_cells(map.shape(), &radii)
            .rule(Rule::from_name(rule.name()).unwrap());
        assert_passes(
            &judge.verify(samples.coordinates(), &Frame::new([40.0, 30.0])).unwrap(),
            &job,
        );
    }
}

#[test]
fn an_empty_cell_beside_a_level_one_is_soon_left_alone() {
    let map = RadiusMap::of_cells([2, 1], [1.0, f64::INFINITY]).unwrap();
    let samples = Sampler::varying(Domain::new([4.0, 1.0]), map).sample().unwrap();
    assert!(samples.counts().darts < 1000);
}

#[test]
fn a_steep_valley_across_a_thin_box_is_filled_and_judged() {
    let map = RadiusMap::new([1, 3], [1000.0, 1.0, 1000.0]).unwrap();
    let frame = Frame::new([40.0, 1e-3]).origin([1e6, 0.0]);

    for &rule in ConflictRule::ALL {
        let job = Sampler::varying(Domain::new([40.0, 1e-3]).origin([1e6, 0.0]), map.clone())
            .conflict(rule);
        assert_passes(
            &judge(&map, rule).verify(job.sample().unwrap().coordinates(), &frame).unwrap(),
            &job,
        );
    }
}

#[test]
fn the_judge_finds_a_missing_point_a_moved_one_and_the_wrong_rule() {
    let map = ramp(8.0);
    let frame = Frame::new([30.0, 60.0]);

    for &rule in ConflictRule::ALL {
        let job = Sampler::varying(Domain::new([30.0, 60.0]), map.clone()).conflict(rule);
        let points = job.in_arrival_order(true).sample().unwrap().into_coordinates();
        let verdict = |points: &[f64], rule| judge(&map, rule).verify(points, &frame).unwrap();

        // The last arrival fills the smallest gap.
        let without_last = verdict(&points[..points.len() - 2], rule);
        assert!(without_last.is_separated() && !without_last.is_maximal(), "{rule}");

        let whole = verdict(&points, rule);
        let pair = whole.closest.unwrap();
        let [first, second] = pair.indices;
        let share = 1.0 - 0.9 * whole.pair_radius / pair.distance;
        let mut moved = points.clone();
        for axis in 0..2 {
            moved[2 * second + axis] +=
                share * (points[2 * first + axis] - points[2 * second + axis]);
        }
        assert!(!verdict(&moved, rule).is_separated(), "{rule}");

        for &other in ConflictRule::ALL {
            assert_eq!(verdict(&points, other).passes(), other == rule, "{rule} as {other}");
        }
    }
}

#[test]
fn each_point_has_the_radius_of_the_map_times_the_scale() {
    let map = RadiusMap::new([2, 3], [1.0, 2.0, 4.0, 3.0, 4.0, 6.0]).unwrap();
    let job = Sampler::new(Domain::new([20.0, 30.0]).origin([10.0, 0.0]), 0.5).radius_map(map);
    let samples = job.keep([[0.0, 45.0]]).with(Column::Radius).sample().unwrap();

    let radii = samples.column(Column::Radius).unwrap();
    assert_eq!((radii.len(), radii[0]), (samples.len(), 2.0));
    for (point, radius) in samples.iter().zip(radii).skip(1) {
        let rise = (point[0] - 10.0) / 10.0 + point[1] / 15.0 + (point[1] / 15.0 - 1.0).max(0.0);
        assert!((radius - 0.5 * (1.0 + rise)).abs() < 1e-14);
    }
}

#[test]
fn one_radius_is_a_column_too_with_every_algorithm() {
    for &algorithm in Algorithm::ALL {
        let job = Sampler::new(Domain::new([9.0, 9.0]), 1.5).algorithm(algorithm);
        for job in [job.clone(), job.count(5)] {
            let samples = job.clone().with(Column::Radius).sample().unwrap();
            assert_eq!(samples.column(Column::Radius).unwrap(), vec![1.5; samples.len()]);
            assert_eq!(samples.coordinates(), job.sample().unwrap().coordinates());
        }
    }
}

#[test]
fn windows_add_up_and_threads_change_nothing() {
    let [_, step, ..] = maps(40.0);
    let jobs = [
        Sampler::varying(Domain::new([400.0, 300.0]), ramp(4.0)).conflict(ConflictRule::Bigger),
        Sampler::varying(Domain::new([300.0, 250.0]).periodic(true), step),
    ];

    for job in jobs {
        let on_threads = |threads: usize| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| job.sample().unwrap())
        };
        let whole = on_threads(1);
        assert!(whole == on_threads(3) && job.tiles().unwrap().count() > 2);

        let cuts = [-1.0, 3.3, 140.0, 500.0];
        let windows = (0..9).map(|i| [0, 1].map(|end| [cuts[i / 3 + end], cuts[i % 3 + end]]));
        let parts = windows.map(|[low, high]| job.clone().window(low, high).sample().unwrap());
        assert!(sorted(parts) == sorted([whole]));
    }
}

#[test]
fn a_window_of_a_vast_map_costs_what_it_depends_on() {
    // The step from 1 to 1,000 is a unit wide, and just beside the window.
    let radii =
        Vec::from_iter((0..1_000_001).map(|node| if node <= 500_000 { 1.0 } else { 1000.0 }));
    let world = Domain::new([1e6, 1e9]);
    let job = Sampler::varying(world, RadiusMap::new([radii.len(), 1], radii).unwrap());

    for &rule in ConflictRule::ALL {
        let window = job.clone().conflict(rule).window([499_900.0, 7e8], [500_000.0, 7e8 + 100.0]);
        let darts = window.sample().unwrap().counts().darts;
        assert!(darts < 2_000_000, "{rule}: {darts}");
    }
}

#[test]
fn the_work_for_a_sample_hardly_grows_with_the_ratio() {
    let darts_per_sample = |side: f64, map: RadiusMap| {
        let samples = Sampler::varying(Domain::new([side; 2]), map).sample().unwrap();
        samples.counts().darts as f64 / samples.len() as f64
    };
    let gentle = darts_per_sample(300.0, ramp(4.0));
    assert!(darts_per_sample(5000.0, ramp(1000.0)) < 1.5 * gentle);
    assert!(darts_per_sample(600.0, tabulated(99, |x, _| 1000f64.powf(x))) < 1.5 * gentle);
}

#[test]
fn the_estimate_is_close_for_smooth_maps() {
    let disc = Vec::from_iter((0..99).map(|i| f64::from(i) / 99.0 * std::f64::consts::TAU));
    let disc = Vec::from_iter(disc.iter().map(|angle| [150.0 * angle.cos(), 150.0 * angle.sin()]));
    let jobs = [
        Sampler::varying(Domain::new([4000.0, 4000.0]), ramp(1000.0)),
        Sampler::varying(
            Domain::new([1e4; 2]),
            tabulated(65, |x, y| 1.0 + 700.0 * (x - 0.5).hypot(y - 0.5)),
        ),
        Sampler::varying(Domain::shape(Shape::new([[disc]]).unwrap()), ramp(4.0)),
        Sampler::varying(Domain::new([2e4, 1e-6]), ramp(4.0)),
    ];

    for job in jobs {
        let ratio = job.estimate().unwrap() / job.sample().unwrap().len() as f64;
        assert!((0.85..1.15).contains(&ratio), "{ratio}: {job:?}");
    }
}

#[test]
fn a_count_scales_the_map() {
    for (count, rule) in [1, 2, 37, 300, 2000].into_iter().zip(ConflictRule::ALL.iter().copied()) {
        let map = ramp(6.0);
        let job =
            Sampler::filling(Domain::new([2.0, 1.0]), count).radius_map(map.clone()).conflict(rule);
        let samples = job.sample().unwrap();
        assert_eq!(samples.len() as u64, count);

        let judge = judge(&map, rule).scale(*samples.radius());
        assert_passes(&judge.verify(samples.coordinates(), &Frame::new([2.0, 1.0])).unwrap(), &job);
    }
}

#[test]
fn a_count_that_no_scale_gives_is_cut_from_the_nearest_and_says_so() {
    let spike = tabulated(17, |x, y| if (x, y) == (0.5, 0.5) { 20.0 } else { 1.0 });
    let samples = Sampler::filling(Domain::new([1.0; 2]).periodic(true), 100)
        .radius_map(spike)
        .sample()
        .unwrap();
    assert!(samples.len() == 100 && samples.left_out() > 100);
}

#[test]
fn the_unit_of_length_changes_nothing() {
    let points = |unit: f64| {
        let job = Sampler::new(Domain::new([30.0 * unit, 20.0 * unit]), unit).radius_map(ramp(3.0));
        Vec::from_iter(job.sample().unwrap().coordinates().iter().map(|x| x / unit))
    };
    assert!(points(1.0) == points(2f64.powi(-900)) && points(1.0) == points(2f64.powi(900)));
}

/// Changing one of these changes users' points, and needs a line in the changelog.
#[test]
fn golden_points() {
    let triangle = Shape::new([[[[0.0, 0.0], [250.0, 3.0], [10.0, 125.0]]]]).unwrap();
    let in_space = RadiusMap::new([2, 1, 2], [1.0, 2.0, 3.0, 1.5]).unwrap();
    let cells = RadiusMap::of_cells([2, 2], [1.0, 2.0, f64::INFINITY, 1.5]).unwrap();
    let jobs = [
        Sampler::varying(Domain::new([400.0, 200.0]).periodic(true), ramp(4.0)).times(true),
        Sampler::varying(Domain::shape(triangle), ramp(3.0)).keep([[9.0, 9.0]]),
        Sampler::varying(Domain::new([20.0, 9.0, 9.0]), in_space).conflict(ConflictRule::Prior),
        Sampler::varying(Domain::new([1e11, 1e11]), ramp(2.0)).window([5e10; 2], [5e10 + 40.0; 2]),
        Sampler::filling(Domain::new([1.0, 1.0]), 900).radius_map(cells),
    ];
    let pinned = [
        (13920, 5298389957076500973),
        (4747, 16916636643601165092),
        (282, 15307528473721030753),
        (500, 11868821075955771216),
        (900, 11398804978468746202),
    ];
    assert_eq!(jobs.map(fingerprint), pinned);
}

#[test]
fn a_bad_map_is_refused_with_its_cause() {
    for bad in [0.0, -1.0, f64::INFINITY, f64::NAN, 1e-320] {
        let mut radii = vec![1.0; 24];
        radii[17] = bad;
        let message = RadiusMap::new([2, 3, 4], radii).unwrap_err().to_string();
        assert!(message.contains("at index [1, 1, 1]"), "{message}");
    }

    for (shape, found) in
        [(vec![4], 4), (vec![2, 2], 3), (vec![0, 2], 0), (vec![1; 4], 1), (vec![usize::MAX; 2], 1)]
    {
        assert_eq!(
            RadiusMap::new(&shape[..], vec![1.0; found]).unwrap_err(),
            Error::MapShape { shape, found }
        );
    }
    assert!(matches!(RadiusMap::new([2, 1], [1e-99, 1e99]), Err(Error::MapRatio { .. })));
    assert!(matches!(RadiusMap::of_cells([1, 1], [f64::INFINITY]), Err(Error::MapRadius { .. })));
}

#[test]
fn a_job_that_a_map_does_not_suit_is_refused_before_the_run() {
    let refusal = |job: Sampler| job.progress(|_| panic!("it ran")).sample().unwrap_err();
    let in_box = |size: &[f64], largest: f64| Sampler::varying(Domain::new(size), ramp(largest));

    // All but a few of these points would be in a thousandth of the box.
    let Error::TooManyPoints { estimate, .. } = refusal(in_box(&[1e8, 1e8], 1e6)) else {
        panic!("it is allowed")
    };
    assert!((6.5e9..7.5e9).contains(&estimate), "{estimate}");

    assert_eq!(refusal(in_box(&[9.0; 3], 2.0)), Error::MapAxes { axes: 2, dimension: 3 });
    assert!(matches!(
        refusal(in_box(&[9.0; 2], 2.0).algorithm(Algorithm::Simple)),
        Error::Unsupported { .. }
    ));
    assert!(matches!(refusal(in_box(&[1e14, 1.0], 1e14)), Error::Unresolved { .. }));

    let cliff = refusal(in_box(&[1e-6, 50.0], 99.0));
    assert!(matches!(cliff, Error::MapSlope { axis: 0, slope: 9.7e7..9.9e7, .. }), "{cliff}");

    let no_data = RadiusMap::new([3, 2], [1.0, 1.0, 1.0, 3.4e38, 1.0, 1.0]).unwrap();
    assert!(matches!(
        refusal(Sampler::varying(Domain::new([30.0, 20.0]), no_data)),
        Error::MapSlope { .. }
    ));
    let within_rounding =
        Sampler::varying(Domain::new([1e-9, 9.0]).origin([1e6, 0.0]), ramp(1.001));
    assert!(matches!(refusal(within_rounding), Error::ThinSide { .. }));

    let on_a_torus = Sampler::varying(Domain::new([9.0; 2]).periodic(true), ramp(5.0));
    assert_eq!(refusal(on_a_torus), Error::ShortPeriod { side: 9.0, least: 10.0 });
    let on_the_plane = Sampler::varying(Domain::plane(), ramp(2.0)).window([0.0; 2], [9.0; 2]);
    assert!(matches!(refusal(on_the_plane), Error::Conflict(_)));

    let cancelled = in_box(&[900.0; 2], 2.0).progress(|_| ControlFlow::Break(()));
    assert_eq!(cancelled.sample(), Err(Error::Cancelled));
}
