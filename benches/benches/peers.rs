//! The whole command beside other crates: speed, coverage and deepest hole.

mod common;

use std::f64::consts::FRAC_PI_4;

use analysis::{Frame, spacing};
use chockfull_benches::{entrant, hardware, is_benchmarking, race, timed};
use common::{Chockfull, MILLION, bluenoise, on_threads};
use mps::{Domain, Sampler};
use poisson_rand::SeedableRng;

/// The side of a square that holds 100,000 samples. The slower peers need minutes for a million.
const SMALL: f64 = 379.0;

type Peer = fn(f64) -> Vec<[f64; 2]>;

const PEERS: [(&str, Peer); 5] = [
    ("bluenoise", bluenoise),
    ("chockfull", |side| {
        let samples = on_threads(1, || Sampler::new(Domain::new([side, side]), 1.0).sample());
        samples.expect("the job is valid").coordinates().as_chunks().0.to_vec()
    }),
    ("fast_poisson", |side| {
        fast_poisson::Poisson2D::new().with_dimensions([side, side], 1.0).with_seed(1).generate()
    }),
    ("poisson-diskus", |side| {
        poisson_diskus::bridson(&[side, side], 1.0, 30, false).expect("the job is valid")
    }),
    ("poisson", |side| {
        let builder = poisson::Builder::<f64, nalgebra::Vector2<f64>>::with_radius(
            0.5 / side,
            poisson::Type::Normal,
        );
        let generator = builder
            .build(poisson_rand::rngs::SmallRng::seed_from_u64(1), poisson::algorithm::Ebeida);
        generator.generate().iter().map(|point| [point.x * side, point.y * side]).collect()
    }),
];

fn main() {
    if !is_benchmarking() {
        return;
    }
    let command = &Chockfull::build();
    println!("{}", hardware());
    let whole = |threads: usize, file: &'static str| {
        entrant(format!("chockfull sample --threads {threads} -o {file}"), move || {
            command.sample([MILLION; 2], threads, file)
        })
    };
    let yardstick = entrant("bluenoise", || bluenoise(MILLION).len());
    race(
        9,
        vec![yardstick, whole(1, "p.npy"), whole(2, "p.npy"), whole(1, "p.csv"), whole(2, "p.csv")],
    );

    println!(
        "\n| 100,000 samples | per second | coverage | least distance | deepest hole |\n| --- | --- | --- | --- | --- |"
    );
    for (name, peer) in PEERS {
        let (points, seconds) = timed(|| peer(SMALL));
        let found =
            spacing(points.as_flattened(), &Frame::new([SMALL; 2])).expect("the points are finite");
        let count = points.len() as f64;
        println!(
            "| {name} | {:.0} | {:.4} | {:.4} | {:.4} |",
            count / seconds,
            count * FRAC_PI_4 / (SMALL * SMALL),
            found.closest.map_or(f64::NAN, |pair| pair.distance),
            found.hole.depth
        );
    }
}
