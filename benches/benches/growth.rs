//! Regular and clumped inputs at two sizes, on one thread. It fails if the time of one grows faster than
//! n log n. Words among the arguments pick the families whose names have them.

mod common;

use std::f64::consts::TAU;
use std::process::ExitCode;

use analysis::{Ensemble, Frame};
use chockfull_benches::{hardware, is_benchmarking, median, timed};
use common::{on_threads, plain_arguments};
use mps::{Algorithm, Domain, Sampler, Shape};

/// The larger size over the smaller.
const FACTOR: usize = 10;

/// Caches and a machine's drift may add this much to a ratio.
const ALLOWANCE: f64 = 1.5;

/// How often a job is run that is too quick to time once.
const REPEATS: u64 = 1000;

type Ring = Vec<[f64; 2]>;

/// From a share of the way along to a place.
type Curve = fn(f64) -> [f64; 2];

struct Family {
    name: String,
    /// The larger size.
    size: usize,
    /// Whether the time should not grow at all.
    is_constant: bool,
    run: Box<dyn Fn(usize) + Sync>,
}

fn family(name: impl Into<String>, size: usize, run: impl Fn(usize) + Sync + 'static) -> Family {
    Family { name: name.into(), size, is_constant: false, run: Box::new(run) }
}

fn main() -> ExitCode {
    if !is_benchmarking() {
        return ExitCode::SUCCESS;
    }

    let words = Vec::from_iter(plain_arguments());
    let is_wanted =
        |family: &Family| words.is_empty() || words.iter().any(|word| family.name.contains(word));

    println!("{}\n\n| Family | n | Seconds | Over those for n / {FACTOR} | Allowed |", hardware());
    println!("| --- | --- | --- | --- | --- |");

    let mut all_pass = true;
    for Family { name, size, is_constant, run } in families().into_iter().filter(is_wanted) {
        let seconds = |size: usize| on_threads(1, || timed(|| run(size)).1);
        let rounds: Vec<[f64; 2]> = (0..3).map(|_| [size / FACTOR, size].map(seconds)).collect();

        let ratio = median(rounds.iter().map(|[small, large]| large / small).collect());
        let n_log_n = FACTOR as f64 * (size as f64).ln() / ((size / FACTOR) as f64).ln();
        let allowed = ALLOWANCE * if is_constant { 1.0 } else { n_log_n };

        let large = median(rounds.iter().map(|[_, large]| *large).collect());
        println!("| {name} | {size} | {large:.4} | {ratio:.1} | {allowed:.1} |");
        all_pass &= ratio <= allowed;
    }
    if all_pass { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn families() -> Vec<Family> {
    let mut all = vec![
        family("verify a lattice", 250_000, |n| verify(&lattice(n))),
        family("verify a sine curve", 100_000, |n| verify(&curve(n, sine))),
        family("verify a parabola", 100_000, |n| verify(&curve(n, parabola))),
        family("verify a circle", 100_000, |n| verify(&curve(n, circle))),
        family("sample and verify a polygon with n holes", 100_000, |n| verify_in(holes(n))),
        family("sample and verify a star of n edges", 100_000, |n| verify_in(star(n))),
        family("analyze a line", 100_000, |n| analyze(&curve(n, line))),
        family("fill n scattered squares", 20_000, |n| {
            fill(Sampler::new(domain(scattered(n)), 24.0))
        }),
        Family {
            is_constant: true,
            ..family("a window of a shape n wide, 1,000 times", 1_000_000, window)
        },
        Family {
            is_constant: true,
            ..family("100 points in a box n wide, 1,000 times", 1_000_000, hundred)
        },
    ];

    let clumps: [(&str, Curve); 5] = [
        ("a winding track", sine),
        ("a straight track", line),
        ("a circle", circle),
        ("a square of 0.5", |t| cloud(t, 0.5)),
        ("a square of 0.01", |t| cloud(t, 0.01)),
    ];
    for (clump, place) in clumps {
        for algorithm in [Algorithm::Deterministic, Algorithm::FastSimple] {
            let sampler = Sampler::new(Domain::new([100.0; 2]), 1.0).algorithm(algorithm);
            let name = format!("keep {clump}, {}", algorithm.name());
            all.push(family(name, 100_000, move |n| fill(sampler.clone().keep(curve(n, place)))));
        }
    }
    all
}

fn verify(points: &[[f64; 2]]) {
    analysis::verify(points.as_flattened(), &Frame::new([100.0; 2]), 1.0)
        .expect("the points are finite");
}

/// Judges the samples of a polygon, which are made on the way.
fn verify_in(polygon: Vec<Ring>) {
    let samples = in_shape([polygon.clone()]).sample().expect("the job is valid");
    let verdict = analysis::verify_in_polygons(samples.coordinates(), &[polygon], 1.0);
    assert!(verdict.is_ok_and(|verdict| verdict.passes()));
}

fn analyze(points: &[[f64; 2]]) {
    let ensemble = Ensemble::new(&[points.as_flattened()], &Frame::new([100.0; 2]).periodic(true));
    ensemble.and_then(|ensemble| ensemble.report()).expect("the points are in the box");
}

fn fill(sampler: Sampler) {
    sampler.sample().expect("the job is valid");
}

fn domain(polygons: impl IntoIterator<Item = Vec<Ring>>) -> Domain {
    Domain::shape(Shape::new(polygons).expect("the polygons are valid"))
}

fn in_shape(polygons: impl IntoIterator<Item = Vec<Ring>>) -> Sampler {
    Sampler::new(domain(polygons), 1.0)
}

fn window(width: usize) {
    let width = width as f64;
    let kite = vec![[0.0, 0.0], [width, 0.001 * width], [0.9 * width, width], [0.0, 0.8 * width]];
    let sampler = in_shape([vec![kite]]).window([width / 2.0; 2], [width / 2.0 + 10.0; 2]);
    for seed in 0..REPEATS {
        fill(sampler.clone().seed(seed));
    }
}

fn hundred(width: usize) {
    for seed in 0..REPEATS {
        fill(Sampler::new(Domain::new([width as f64; 2]), 1.0).count(100).seed(seed));
    }
}

fn curve(count: usize, place: Curve) -> Ring {
    (0..count).map(|k| place(k as f64 / count as f64)).collect()
}

fn line(t: f64) -> [f64; 2] {
    [5.0 + 90.0 * t, 50.0 + 20.0 * t]
}

fn sine(t: f64) -> [f64; 2] {
    [5.0 + 90.0 * t, 50.0 + 20.0 * (9.0 * t).sin()]
}

fn parabola(t: f64) -> [f64; 2] {
    [100.0 * t, 100.0 * t * t]
}

fn circle(t: f64) -> [f64; 2] {
    [50.0 + 0.95 * (TAU * t).cos(), 50.0 + 0.95 * (TAU * t).sin()]
}

/// A place in a square that looks random.
fn cloud(t: f64, side: f64) -> [f64; 2] {
    [7e6, 9e6].map(|speed| 50.0 + side * (1e4 * (speed * t).sin()).rem_euclid(1.0))
}

fn lattice(count: usize) -> Ring {
    let side = count.isqrt();
    (0..side * side).map(|k| [k % side, k / side].map(|i| (i as f64 + 0.5) / 10.0)).collect()
}

fn square([x, y]: [f64; 2], side: f64) -> Ring {
    vec![[x, y], [x + side, y], [x + side, y + side], [x, y + side]]
}

fn holes(count: usize) -> Vec<Ring> {
    let outline = square([0.0; 2], count.isqrt() as f64 + 0.5);
    let holes = lattice(count).into_iter().map(|corner| square(corner.map(|x| 10.0 * x), 0.3));
    [outline].into_iter().chain(holes).collect()
}

fn star(edges: usize) -> Vec<Ring> {
    let vertex = |k: usize| {
        let angle = TAU * k as f64 / edges as f64;
        [angle.cos(), angle.sin()].map(|x| x * if k.is_multiple_of(2) { 10.0 } else { 5.0 })
    };
    vec![(0..edges).map(vertex).collect()]
}

fn scattered(count: usize) -> impl Iterator<Item = Vec<Ring>> {
    curve(count, |t| cloud(t, 1e6)).into_iter().map(|corner| vec![square(corner, 30.0)])
}
