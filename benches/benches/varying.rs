//! A radius that varies: beside `faster_poisson`, over a range of 1 to 1,000, and as a stipple.

mod common;

use std::sync::Arc;

use analysis::{Frame, Rule, VaryingRadius};
use chockfull_benches::{
    entrant, hardware, is_benchmarking, median, race, timed, with_peak_memory,
};
use common::{Chockfull, bluenoise, megabytes, on_threads, plain_arguments};
use faster_poisson::{Poisson2D, Poisson3D};
use mps::{ConflictRule, Domain, RadiusMap, Sampler};

/// The sides of a square and a cube that hold 100,000 samples, with a radius that rises from 1 to 4 along x.
const SQUARE: f64 = 758.0;
const CUBE: f64 = 94.0;

/// The side of a square that holds as many at radius 1.
const LEVEL_SQUARE: f64 = 379.0;

/// The argument with which it runs one map, so that the memory of that is measured in a process of its own.
const ALONE: &str = "alone";

/// A map whose radius depends on the shares of the way along x and y.
struct Map {
    name: &'static str,
    side: f64,
    nodes: usize,
    radius: fn(f64, f64) -> f64,
}

/// Each holds about a million samples.
const MAPS: [Map; 6] = [
    Map { name: "a ramp from 1 to 4", side: 2400.0, nodes: 2, radius: |x, _| 1.0 + 3.0 * x },
    Map {
        name: "a ramp from 1 to 1,000",
        side: 38_000.0,
        nodes: 2,
        radius: |x, _| 1.0 + 999.0 * x,
    },
    Map { name: "a geometric ramp", side: 4500.0, nodes: 257, radius: |x, _| 1000f64.powf(x) },
    Map {
        name: "a cone",
        side: 290_000.0,
        nodes: 513,
        radius: |x, y| 1.0 + 1412.0 * (x - 0.5).hypot(y - 0.5),
    },
    Map {
        name: "a step",
        side: 1700.0,
        nodes: 513,
        radius: |x, _| if x < 0.5 { 1.0 } else { 1000.0 },
    },
    Map { name: "noise", side: 19_000.0, nodes: 1001, radius: |x, y| 1000f64.powf(hash(x, y)) },
];

fn hash(x: f64, y: f64) -> f64 {
    ((x * 12_989.8 + y * 78_233.1).sin() * 43_758.545).abs().fract()
}

impl Map {
    fn sampler(&self) -> Sampler {
        let Self { side, nodes, radius, .. } = *self;
        let share = |node: usize| node as f64 / (nodes - 1) as f64;
        let radii = (0..nodes * nodes).map(|node| radius(share(node / nodes), share(node % nodes)));
        let map = RadiusMap::new([nodes; 2], Vec::from_iter(radii)).expect("the map is valid");
        Sampler::varying(Domain::new([side; 2]), map)
    }
}

fn main() {
    if let [mode, number] = &plain_arguments()[..]
        && mode == ALONE
    {
        return report_memory(&MAPS[number.parse::<usize>().expect("it is a number")]);
    }
    if !is_benchmarking() {
        return;
    }

    println!("{}", hardware());
    race_the_peer();
    compare_quality();
    race_the_maps();
    time_a_stipple(&Chockfull::build());
}

fn ramp(size: &[f64]) -> Sampler {
    let map = RadiusMap::new(&[2, 1, 1][..size.len()], [1.0, 4.0]).expect("the map is valid");
    Sampler::varying(Domain::new(size), map)
}

fn count(sampler: &Sampler, threads: usize) -> usize {
    on_threads(threads, || sampler.sample()).expect("the job is valid").len()
}

fn faster_poisson() -> Vec<[f64; 2]> {
    let poisson = Poisson2D::new().dims([SQUARE; 2]).radius(1.0).seed(Some(1));
    poisson.radius_fn(Some(Arc::new(|[x, ..]: &[f64; _]| 1.0 + 3.0 * x / SQUARE))).run()
}

fn faster_poisson_in_space() -> Vec<[f64; 3]> {
    let poisson = Poisson3D::new().dims([CUBE; 3]).radius(1.0).seed(Some(1));
    poisson.radius_fn(Some(Arc::new(|[x, ..]: &[f64; _]| 1.0 + 3.0 * x / CUBE))).run()
}

fn race_the_peer() {
    let mut entrants = vec![
        entrant("faster_poisson", || faster_poisson().len()),
        entrant("bluenoise, at one radius", || bluenoise(LEVEL_SQUARE).len()),
        entrant("mean, on two threads", || count(&ramp(&[SQUARE; 2]), 2)),
    ];
    for &rule in ConflictRule::ALL {
        entrants.push(entrant(rule, move || count(&ramp(&[SQUARE; 2]).conflict(rule), 1)));
    }
    race(9, entrants);

    let peer = entrant("faster_poisson in 3-D", || faster_poisson_in_space().len());
    race(5, vec![peer, entrant("mean", || count(&ramp(&[CUBE; 3]), 1))]);
}

fn compare_quality() {
    let ours =
        ramp(&[SQUARE; 2]).conflict(ConflictRule::Current).sample().expect("the job is valid");
    let judge = VaryingRadius::at_nodes(&[2, 1], &[1.0, 4.0]).rule(Rule::Current);

    println!(
        "\n| Under the rule `current` | Samples | Closest pair | Deepest hole |\n| --- | --- | --- | --- |"
    );
    for (name, points) in
        [("faster_poisson", faster_poisson().as_flattened()), ("chockfull", ours.coordinates())]
    {
        let verdict =
            judge.verify(points, &Frame::new([SQUARE; 2])).expect("the points are finite");
        let pair = verdict.closest.map_or(f64::NAN, |pair| pair.distance / verdict.pair_radius);
        let hole = verdict.hole.depth / verdict.hole_radius;
        println!("| {name} | {} | {pair:.4} | {hole:.4} |", verdict.count);
    }
}

fn race_the_maps() {
    let entry = |map: &Map| {
        let sampler = map.sampler();
        entrant(map.name, move || count(&sampler, 1))
    };
    race(3, MAPS.iter().map(entry).collect());

    println!(
        "\n| Held in memory | Samples | Megabytes | Bytes a sample |\n| --- | --- | --- | --- |"
    );
    for number in 0..MAPS.len() {
        let program = std::env::current_exe().expect("the benchmark has a path");
        let status =
            std::process::Command::new(program).args([ALONE, &number.to_string()]).status();
        assert!(status.expect("the benchmark runs").success());
    }
}

fn report_memory(map: &Map) {
    let sampler = map.sampler();
    let (samples, bytes) = with_peak_memory(|| count(&sampler, 1));
    let megabytes = megabytes(bytes);
    println!(
        "| {} | {samples} | {megabytes:.0} | {:.0} |",
        map.name,
        1e6 * megabytes / samples as f64
    );
}

/// The whole command on two threads, with a picture that the README has.
fn time_a_stipple(command: &Chockfull) {
    let picture = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/pictures/ball.png");
    let seconds = |seed: u64| {
        let options = ["--image", picture, "--count", "100000", "--seed", &seed.to_string()];
        timed(|| command.sample_exactly(&options, 2, "dots.npy")).1
    };

    let all: Vec<f64> = (1..=9).map(seconds).collect();
    let slowest = all.iter().copied().fold(0.0, f64::max);
    println!(
        "\nA stipple of 100,000 dots: {:.2} s, and with the slowest of nine seeds {slowest:.2} s",
        median(all)
    );
}
