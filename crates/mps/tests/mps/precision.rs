//! One seed gives one point set, ever more exactly as the precision grows.
#![cfg(feature = "mpfr")]

use analysis::{Frame, verify};
use chockfull_mps::{Algorithm, Big, Domain, Error, Real, Sampler};

fn sample<T: Real>(number: impl Fn(&str) -> T, algorithm: Algorithm, periodic: bool) -> Vec<T> {
    let domain =
        Domain::new([number("30.1"), number("24.7")]).origin([number("-3"), number("0.1")]);
    Sampler::new(domain.periodic(periodic), number("0.9"))
        .algorithm(algorithm)
        .seed(5)
        .sample()
        .unwrap()
        .into_coordinates()
}

fn at(bits: u32) -> impl Fn(&str) -> Big {
    move |text| Big::parse(text, bits).unwrap()
}

/// The fewest bits after the point in which two sets agree.
fn agreement(coarse: Vec<Big>, fine: &[Big]) -> i32 {
    assert_eq!(coarse.len(), fine.len());
    -coarse.into_iter().zip(fine).filter_map(|(a, b)| (a - b).as_float().get_exp()).max().unwrap()
}

#[test]
fn a_higher_precision_gives_the_same_points_more_exactly() {
    for (algorithm, periodic) in [
        (Algorithm::Deterministic, false),
        (Algorithm::Deterministic, true),
        (Algorithm::ChockSubdivision, true),
    ] {
        let fine = sample(at(1024), algorithm, periodic);
        assert!(fine.iter().all(|x| x.precision() == 1024));
        let double = sample(|text| text.parse::<f64>().unwrap(), algorithm, periodic);
        let bits = [
            agreement(double.into_iter().map(Big::exactly).collect(), &fine),
            agreement(sample(at(256), algorithm, periodic), &fine),
        ];
        assert!((47..53).contains(&bits[0]) && (250..256).contains(&bits[1]), "{bits:?}");
    }
}

#[test]
fn the_lowest_precision_is_exact_to_its_own_rounding() {
    let points = sample(at(24), Algorithm::Deterministic, true);
    assert!(points.iter().all(|x| x.precision() == 24));
    let frame = Frame::new([30.1, 24.7]).origin([-3.0, 0.1]).periodic(true);
    let verdict = verify(&points.iter().map(Big::to_f64).collect::<Vec<_>>(), &frame, 0.9).unwrap();
    let rounding = 4.0 * 16.0 * f64::from(f32::EPSILON);
    assert!(
        verdict.closest.unwrap().distance > 0.9 - rounding && verdict.hole.depth < 0.9 + rounding
    );
}

#[test]
fn what_a_precision_cannot_do_is_refused() {
    let square = |side: &str| Sampler::new(Domain::new([at(24)(side), at(24)(side)]), at(24)("1"));
    assert!(matches!(square("5000").estimate(), Err(Error::Unresolved { .. })));
    assert!(matches!(
        square("5").algorithm(Algorithm::Simple).estimate(),
        Err(Error::Unsupported { .. })
    ));
    let mixed = Sampler::new(Domain::new([at(24)("5"), at(99)("5")]), at(24)("1"));
    assert_eq!(mixed.estimate(), Err(Error::MixedPrecision(24, 99)));
}
