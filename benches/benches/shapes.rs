//! A million samples in shapes, beside a rectangle. A file among the arguments is one more shape.

mod common;

use chockfull_benches::{entrant, hardware, is_benchmarking, race};
use common::{MILLION, on_threads};
use mps::{Domain, Sampler, Shape};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    if !is_benchmarking() {
        return Ok(());
    }
    let vertex = |turn: f64| {
        [turn.cos(), turn.sin()]
            .map(|x| x * (1.0 + 0.3 * (7.0 * turn).sin() + 0.01 * (300.0 * turn).sin()))
    };
    let wavy: Vec<_> =
        (0..100_000).map(|i| vertex(std::f64::consts::TAU * f64::from(i) / 1e5)).collect();
    let mut shapes = vec![("100,000 edges".to_owned(), Shape::new([[wavy]])?)];
    for file in std::env::args().skip(1).filter(|argument| !argument.starts_with('-')) {
        shapes.push((
            file.rsplit('/').next().unwrap_or_default().into(),
            Shape::new(formats::read_outline(file.as_ref())?)?,
        ));
    }
    let run = |name: &str, sampler: Sampler| {
        entrant(name, move || on_threads(1, || sampler.sample()).expect("the job is valid").len())
    };
    let mut entrants = vec![run("rectangle", Sampler::new(Domain::new([MILLION; 2]), 1.0))];
    for (name, shape) in shapes {
        let (radius, domain) =
            ((shape.bounds()[1][0] - shape.bounds()[0][0]) / 1e4, Domain::shape(shape));
        let scale = (Sampler::new(domain.clone(), radius).estimate()? / 1e6).sqrt();
        entrants.push(run(&name, Sampler::new(domain, radius * scale)));
    }
    println!("{}", hardware());
    race(7, entrants);
    Ok(())
}
