//! A million samples in shapes, beside a rectangle. A file among the arguments is one more shape.

mod common;

use std::f64::consts::TAU;

use chockfull_benches::{Entrant, entrant, hardware, is_benchmarking, race};
use common::{MILLION, on_threads, plain_arguments};
use mps::{Domain, Sampler, Shape};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    if !is_benchmarking() {
        return Ok(());
    }

    let rectangle = Sampler::new(Domain::new([MILLION; 2]), 1.0);
    let wavy = sampler_of_a_million(Shape::new([[wavy_ring(100_000)]])?)?;
    let mut entrants =
        vec![on_one_thread("rectangle", rectangle), on_one_thread("100,000 edges", wavy)];

    for path in plain_arguments() {
        let name = path.rsplit('/').next().unwrap_or_default();
        let shape = Shape::new(formats::read_outline(path.as_ref())?)?;
        entrants.push(on_one_thread(name, sampler_of_a_million(shape)?));
    }

    println!("{}", hardware());
    race(7, entrants);
    Ok(())
}

/// A ring with seven lobes and a fine ripple.
fn wavy_ring(edges: u32) -> Vec<[f64; 2]> {
    let mut ring = Vec::new();
    for vertex in 0..edges {
        let angle = TAU * f64::from(vertex) / f64::from(edges);
        let radius = 1.0 + 0.3 * (7.0 * angle).sin() + 0.01 * (300.0 * angle).sin();
        ring.push([radius * angle.cos(), radius * angle.sin()]);
    }
    ring
}

/// A sampler whose radius is scaled from a first guess, to give about a million samples.
fn sampler_of_a_million(shape: Shape) -> Result<Sampler, mps::Error> {
    let [low, high] = shape.bounds();
    let guess = (high[0] - low[0]) / 1e4;

    let domain = Domain::shape(shape);
    let estimate = Sampler::new(domain.clone(), guess).estimate()?;
    Ok(Sampler::new(domain, guess * (estimate / 1e6).sqrt()))
}

fn on_one_thread(name: &str, sampler: Sampler) -> Entrant<'static> {
    entrant(name, move || on_threads(1, || sampler.sample()).expect("the job is valid").len())
}
