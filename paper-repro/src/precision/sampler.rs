//! The time and the error of whole runs at many precisions.

use chock::Big;
use measure::{Estimate, median, timed};
use mps::{Domain, Sampler};
use plot::internal::Scale;

use super::bits::{FITTED_SIZES, largest_sizes, number, precisions};
use super::plot::Plot;
use crate::lab::{Lab, Result, on_one_thread, slope};
use crate::section::Section;
use crate::table::{Table, row};
use crate::words::{grouped, rounds_and_interval, short};

pub(crate) fn sampler(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    sampler_time_against_count(lab, section)?;
    sampler_time_against_bits(lab, section)?;
    sampler_error_against_bits(lab, section)
}

/// The coordinates of the samples in a square with this side in radii.
fn sample(side: u32, bits: u32) -> Result<Vec<Big>> {
    let side = number(&side.to_string(), bits)?;
    let radius = number("1", bits)?;

    let samples = Sampler::new(Domain::new([side.clone(), side]), radius).sample()?;
    Ok(samples.into_coordinates())
}

struct Cost {
    samples: f64,
    microseconds_per_sample: f64,
}

fn cost(side: u32, bits: u32) -> Result<Cost> {
    let (coordinates, seconds) = on_one_thread(|| timed(|| sample(side, bits)))?;
    let samples = (coordinates?.len() / 2) as f64;
    Ok(Cost { samples, microseconds_per_sample: 1e6 * seconds / samples })
}

fn sampler_time_against_count(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let mut plot = Plot::new(
        "The sampler's time against n",
        Scale::logarithmic("samples, n"),
        Scale::logarithmic("µs per sample"),
        "precision|samples|microseconds per sample",
    );
    let mut ratios = Table::new("bits|from samples|to samples|time per sample, last ÷ first");
    let sides: &[u32] = lab.size(&[8, 16, 32, 64], &[8, 16]);

    for bits in [64, 256, 1024, 4096] {
        let mut rounds: Vec<Vec<Cost>> = Vec::new();
        for _ in 0..lab.rounds() {
            rounds.push(sides.iter().map(|&side| cost(side, bits)).collect::<Result<_>>()?);
        }

        let samples = |size: usize| rounds[0][size].samples;
        let times =
            |size: usize| rounds.iter().map(move |round| round[size].microseconds_per_sample);
        let medians = (0..sides.len()).map(|size| [samples(size), median(times(size).collect())]);
        plot = plot.with(&format!("{bits} bits"), medians.collect());

        let last = sides.len() - 1;
        let ratio = Estimate::of(times(last).zip(times(0)).map(|(last, first)| last / first));
        row!(ratios, bits, samples(0), samples(last), ratio.written(short));
    }

    plot.show(section, "Of deterministic in a square. Linear time would be a level line.")?;
    let caption =
        format!("Linear time would give 1. Each ratio is {}.", rounds_and_interval(lab.rounds()));
    section.table(&ratios, &caption)
}

fn sampler_time_against_bits(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    const SIDE: u32 = 12;

    let mut times = Vec::new();
    for bits in precisions(lab.size(16, 11)) {
        times.push([bits.into(), cost(SIDE, bits)?.microseconds_per_sample]);
    }

    let plot = Plot::new(
        "The sampler's time against bits",
        Scale::logarithmic("bits, b"),
        Scale::logarithmic("µs per sample"),
        "method|bits|microseconds per sample",
    );
    let slope = slope(largest_sizes(&times));
    let caption = format!(
        "One run for each mark, in a square of {SIDE} radii. The slope over the last {FITTED_SIZES} sizes is {slope:.2}."
    );
    plot.with("Deterministic-MPS on MPFR", times).show(section, &caption)
}

fn sampler_error_against_bits(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    const FINEST: u32 = 8192;
    let side = lab.size(40, 10);
    let exact = sample(side, FINEST)?;

    let mut bits_lost = Vec::new();
    let mut miscounted = Vec::new();
    for bits in [32, 53, 64, 128, 256, 512, 1024, 2048, 4096] {
        let coordinates = sample(side, bits)?;
        if coordinates.len() != exact.len() {
            miscounted.push(format!(" At {bits} bits there is another number of points."));
            continue;
        }

        let errors = coordinates.into_iter().zip(&exact).map(|(x, exact)| x - exact);
        let largest_exponent = errors.filter_map(|error| error.as_float().get_exp()).max();
        let bits = f64::from(bits);
        bits_lost.push([bits, largest_exponent.map_or(0.0, |exponent| bits + f64::from(exponent))]);
    }
    let most_lost = bits_lost.iter().map(|&[_, lost]| lost).fold(0.0, f64::max);

    let plot = Plot::new(
        "One seed's points as the precision grows",
        Scale::logarithmic("bits, b"),
        Scale::linear("b + log₂ of the largest error").range(0.0, most_lost + 2.0),
        "what|bits|bits lost",
    );
    let caption = format!(
        "Against {FINEST} bits, for {} points in a square of {side} radii. At each mark, every \
         coordinate is right to within 2^({most_lost} − b) radii. Rounding the largest alone would lose \
         {} bits.{}",
        grouped(exact.len() / 2),
        side.ilog2(),
        miscounted.concat(),
    );
    plot.with("bits lost", bits_lost).show(section, &caption)
}
