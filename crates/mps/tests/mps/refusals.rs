//! Bad input gives a typed error before any work is done.

use chockfull_mps::{Algorithm, Capability, Domain, Error, Parameter, Sampler, Shape};

fn square(side: f64, radius: f64) -> Sampler {
    Sampler::new(Domain::new([side, side]), radius)
}

macro_rules! assert_refused {
    ($sampler:expr, $error:pat) => {
        let result = $sampler.sample().map(|samples| samples.len());
        assert!(matches!(result, Err($error)), "{result:?}");
    };
}

#[test]
fn numbers_that_make_no_sense_are_refused() {
    for bad in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert_refused!(square(9.0, bad), Error::Radius(_));
        assert_refused!(square(bad, 1.0), Error::Size(_));
        assert_refused!(square(9.0, 1.0).window([0.0, 0.0], [1.0, bad]), Error::Window(..));
    }
    assert_refused!(
        Sampler::new(Domain::new([1.0, 1.0]).origin([0.0, f64::NAN]), 1.0),
        Error::Origin(_)
    );
    assert_refused!(
        Sampler::new(Domain::new([1.0, 1.0]).origin([0.0]), 1.0),
        Error::Dimensions { .. }
    );
    assert_refused!(Sampler::new(Domain::plane(), 1.0), Error::Plane);
}

#[test]
fn jobs_beyond_the_limits_are_refused() {
    assert_refused!(square(1.0, 1e-300), Error::Unresolved { .. });
    assert_refused!(square(1.0, 1e300), Error::ThinSide { .. });
    assert_refused!(
        Sampler::new(Domain::plane(), 1.0).window([1e15, 0.0], [1e15 + 9.0, 9.0]),
        Error::Unresolved { .. }
    );
    assert_refused!(
        Sampler::new(Domain::new([9.0, 1.99]).periodic(true), 1.0),
        Error::ShortPeriod { .. }
    );
    assert_refused!(square(1e6, 1.0), Error::TooManyPoints { .. });
    assert_refused!(square(100.0, 1.0).max_points(6000), Error::TooManyPoints { .. });
    assert_refused!(square(1e9, 1.0).max_points(u64::MAX), Error::Memory { .. });
    for &algorithm in Algorithm::ALL {
        assert_refused!(
            square(1e4, 1.0).algorithm(algorithm).max_memory(1 << 29),
            Error::Memory { .. }
        );
    }
}

#[test]
fn an_unsupported_combination_names_the_algorithms_that_would_work() {
    let message = |sampler: Sampler| sampler.estimate().unwrap_err().to_string();
    assert_eq!(
        message(Sampler::new(Domain::new([9.0; 3]), 1.0).algorithm(Algorithm::Deterministic)),
        "deterministic cannot work in 3 dimensions; these can: simple, dart, bridson, jittered, white, fast-simple"
    );
    assert_eq!(
        message(square(9.0, 1.0).tries(5)),
        "deterministic cannot take a number of tries; these can: bridson"
    );
    assert_eq!(
        message(square(9.0, 1.0).algorithm(Algorithm::Simple).window([0.0; 2], [1.0; 2])),
        "simple cannot make a window; these can: deterministic, chock-subdivision, fast-simple"
    );
    assert_refused!(
        Sampler::new(Domain::new([9.0; 2]).periodic(true), 1.0).algorithm(Algorithm::Voronoi),
        Error::Unsupported { .. }
    );
    assert_refused!(Sampler::new(Domain::<f64>::new([]), 1.0), Error::Unsupported { .. });
    assert_refused!(
        square(9.0, 1.0).algorithm(Algorithm::GridInner).sides(2),
        Error::Parameter { .. }
    );
}

#[test]
fn windows_and_kept_points_must_have_the_dimension_of_the_domain() {
    let cube = Sampler::new(Domain::new([9.0; 3]), 1.0);
    let wrong = |what, found| Err(Error::Dimensions { what, found, expected: 3 });

    assert_eq!(
        cube.clone().window([0.0; 2], [1.0; 2]).estimate(),
        wrong("corner of the window", 2)
    );
    assert_eq!(
        cube.clone().window_in_space([0.0; 3], [1.0; 4]).estimate(),
        wrong("corner of the window", 4)
    );
    assert_eq!(cube.clone().keep([[1.0; 2]; 3]).estimate(), wrong("kept point", 2));
    assert_eq!(
        cube.clone().keep_in_space([vec![1.0; 3], vec![]]).estimate(),
        wrong("kept point", 0)
    );
    assert_eq!(
        cube.keep_in_space([[1.0; 3], [1.0, 1.0, f64::NAN]]).estimate(),
        Err(Error::Kept(1))
    );
}

#[test]
fn a_job_runs_just_if_the_table_says_that_its_algorithm_can_do_it() {
    let triangle = Shape::new([[[[0.0, 0.0], [5.0, 0.0], [0.0, 5.0]]]]).unwrap();
    let capabilities = [
        (Capability::Torus, Sampler::new(Domain::new([5.0, 5.0]).periodic(true), 1.0)),
        (Capability::Window, square(5.0, 1.0).window([1.0, 1.0], [4.0, 4.0])),
        (Capability::ArrivalTimes, square(5.0, 1.0).times(true)),
        (Capability::Shape, Sampler::new(Domain::shape(triangle), 1.0)),
        (Capability::KeptPoints, square(5.0, 1.0).keep([[2.0, 2.0]])),
    ];
    let parameters = [
        (Parameter::Tries, square(5.0, 1.0).tries(9)),
        (Parameter::Misses, square(5.0, 1.0).misses(9)),
        (Parameter::Sides, square(5.0, 1.0).sides(9)),
    ];

    for &algorithm in Algorithm::ALL {
        let runs = |sampler: &Sampler| match sampler.clone().algorithm(algorithm).sample() {
            Ok(samples) => !samples.is_empty(),
            Err(Error::Unsupported { .. }) => false,
            Err(other) => panic!("{algorithm}: {other}"),
        };

        for (capability, sampler) in &capabilities {
            assert_eq!(runs(sampler), algorithm.can(*capability), "{algorithm}: {capability:?}");
        }
        for (parameter, sampler) in &parameters {
            assert_eq!(runs(sampler), algorithm.takes(*parameter), "{algorithm}: {parameter:?}");
        }
        for dimension in 1..=6 {
            let cube = Sampler::new(Domain::new(vec![1.0; dimension]), 1.0);
            assert_eq!(runs(&cube), algorithm.dimensions().contains(&dimension), "{algorithm}");
        }
    }
}

#[test]
fn a_count_may_equal_the_limit_on_points_and_not_exceed_it() {
    for count in [1, 7, 500] {
        for seed in 0..4 {
            let job = Sampler::filling(Domain::new([9.0, 9.0]), count).seed(seed);
            let at_the_limit = job.clone().max_points(count).sample().unwrap();
            assert!(at_the_limit == job.sample().unwrap());
        }
    }

    let job = Sampler::filling(Domain::new([9.0, 9.0]), 500);
    assert_refused!(job.max_points(499), Error::TooManyPoints { limit: 499, .. });
}
