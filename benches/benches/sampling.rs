//! A million samples beside `bluenoise`, and a hundred, under criterion.
#![allow(missing_docs, reason = "criterion's macros make a public function")]

mod common;

use common::{MILLION, bluenoise, on_threads};
use criterion::{Criterion, SamplingMode, Throughput, criterion_group, criterion_main};
use mps::{Algorithm, Domain, Sampler};

/// The side in radii of a square that holds about a hundred samples.
const HUNDRED: f64 = 11.4;

fn deterministic(side: f64) -> usize {
    Sampler::new(Domain::new([side, side]), 1.0).sample().expect("the job is valid").len()
}

fn million(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("million");
    group.sample_size(10).sampling_mode(SamplingMode::Flat);

    group.throughput(Throughput::Elements(bluenoise(MILLION).len() as u64));
    group.bench_function("bluenoise", |bencher| bencher.iter(|| bluenoise(MILLION)));

    group.throughput(Throughput::Elements(deterministic(MILLION) as u64));
    for threads in [1, 2] {
        let name = format!("deterministic/{threads}");
        group.bench_function(name, |bencher| {
            bencher.iter(|| on_threads(threads, || deterministic(MILLION)))
        });
    }
}

fn hundred(criterion: &mut Criterion) {
    for algorithm in [Algorithm::Deterministic, Algorithm::FastSimple] {
        for (name, periodic) in [("box", false), ("torus", true)] {
            let domain = Domain::new([HUNDRED; 2]).periodic(periodic);
            let sampler = Sampler::new(domain, 1.0).algorithm(algorithm);
            criterion.bench_function(&format!("hundred/{algorithm}/{name}"), |bencher| {
                bencher.iter(|| sampler.sample())
            });
        }
    }
}

criterion_group!(benches, million, hundred);
criterion_main!(benches);
