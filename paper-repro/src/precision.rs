//! Precision complexity, which the paper states and does not measure.

use std::f64::consts::FRAC_PI_4;
use std::hint::black_box;

use chock::compare::{
    bisection, newton_at_fixed_precision, newton_steps, printed_area, printed_inverse, subdivision,
};
use chock::{Big, Real, angle_of_area, area_of_angle};
use measure::{Estimate, median, timed};
use mps::{Domain, Sampler};
use plot::internal::{Canvas, Chart, Scale, Series};

use crate::lab::{Lab, Result, on_one_thread, slope, worse};
use crate::section::Section;
use crate::table::{Table, row};
use crate::words::{grouped, rounds_and_interval, short};

/// The precision that errors in f64 are measured against.
const REFERENCE_BITS: u32 = 1024;

/// The area whose inverse is timed.
const TIMED_AREA: &str = "0.07";

/// The most Newton steps that are shown.
const MOST_STEPS: u32 = 7;

/// An error is the worst of this many angles.
const ANGLES_PER_BIN: u32 = 40;

/// A slope is fitted to this many of the largest sizes.
const FITTED_SIZES: usize = 4;

fn number(text: &str, bits: u32) -> Result<Big> {
    Ok(Big::parse(text, bits).ok_or("not a number")?)
}

/// The bits of f64, and then the powers of two from 128 to 2^`last_power`.
fn precisions(last_power: u32) -> Vec<u32> {
    let mut precisions = vec![f64::MANTISSA_DIGITS];
    precisions.extend((7..=last_power).map(|power| 1 << power));
    precisions
}

fn largest_sizes(points: &[[f64; 2]]) -> &[[f64; 2]] {
    &points[points.len().saturating_sub(FITTED_SIZES)..]
}

/// A chart and the table of its data, filled together.
struct Plot {
    chart: Chart,
    data: Table,
}

impl Plot {
    fn new(title: &str, x: Scale, y: Scale, header: &str) -> Self {
        Self { chart: Chart::new(title, x, y), data: Table::new(header) }
    }

    fn with(self, label: &str, points: Vec<[f64; 2]>) -> Self {
        let Self { chart, mut data } = self;
        data.series(label, points.iter().copied());
        Self { chart: chart.with(Series::new(label, points).marked()), data }
    }

    fn show(self, section: &mut Section<'_>, caption: &str) -> Result<()> {
        let mut canvas = Canvas::new(680.0, 420.0);
        self.chart.draw(&mut canvas, [4.0, 0.0, 670.0, 420.0]);
        section.figure(&canvas, &self.data, caption)
    }
}

/// A way to invert an area, or an operation to compare those with.
struct Method {
    name: &'static str,
    run: fn(&Big) -> Big,
}

const NEWTON: Method = Method { name: "Newton, doubling", run: angle_of_area };
const TAN: Method = Method { name: "one tan", run: |area| (area.like(10.0) * area).tan() };

const METHODS: [Method; 6] = [
    NEWTON,
    Method {
        name: "Newton, fixed precision",
        run: |area| newton_at_fixed_precision(area, newton_steps(area.precision())),
    },
    Method { name: "bisection", run: bisection },
    Method { name: "subdivision", run: subdivision },
    TAN,
    Method { name: "one multiplication", run: |area| area.clone() * area },
];

pub(crate) fn inverse_time(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let mut plot = Plot::new(
        "Inverting a chock's area",
        Scale::logarithmic("bits, b"),
        Scale::logarithmic("seconds"),
        "method|bits|seconds",
    );
    let mut slopes = Table::new("method|from bits|to bits|slope");

    for method in &METHODS {
        let times = times_against_bits(lab, method)?;

        let fitted = largest_sizes(&times);
        let [from_bits, _] = fitted[0];
        let [to_bits, _] = fitted[fitted.len() - 1];
        row!(slopes, method.name, from_bits, to_bits, format!("{:.2}", slope(fitted)));

        plot = plot.with(method.name, times);
    }

    let caption = format!(
        "The area is {TIMED_AREA}. A method is dropped once one call takes over {} s.",
        slow_seconds(lab)
    );
    plot.show(section, &caption)?;

    let caption = format!(
        "The slope of time against bits on logarithmic axes, fitted to each method's last \
         {FITTED_SIZES} sizes."
    );
    section.table(&slopes, &caption)?;
    inverse_beside_tan(lab, section)
}

fn inverse_beside_tan(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let mut table = Table::new(&format!("bits|time of {} ÷ {}", NEWTON.name, TAN.name));

    for power in (8..=lab.size(18, 12)).step_by(2) {
        let bits = 1 << power;
        let area = number(TIMED_AREA, bits)?;
        let ratios = (0..lab.rounds())
            .map(|_| seconds_per_call(lab, &NEWTON, &area) / seconds_per_call(lab, &TAN, &area));
        row!(table, grouped(bits as usize), Estimate::of(ratios).written(short));
    }

    let caption = format!(
        "The paper says that this ratio has a bound, whatever the bits. Each is {}.",
        rounds_and_interval(lab.rounds())
    );
    section.table(&table, &caption)
}

fn slow_seconds(lab: &Lab) -> f64 {
    lab.size(0.5, 0.01)
}

/// The seconds of one call at each precision, until a call is slow.
fn times_against_bits(lab: &Lab, method: &Method) -> Result<Vec<[f64; 2]>> {
    let mut times = Vec::new();

    for bits in precisions(lab.size(18, 13)) {
        let seconds = seconds_per_call(lab, method, &number(TIMED_AREA, bits)?);
        times.push([bits.into(), seconds]);
        if seconds > slow_seconds(lab) {
            break;
        }
    }
    Ok(times)
}

/// The median over three batches, each of enough calls to be timed.
fn seconds_per_call(lab: &Lab, method: &Method, area: &Big) -> f64 {
    let batch_seconds = lab.size(0.02, 0.002);
    let (_, first_call) = timed(|| (method.run)(area));
    let calls = (batch_seconds / first_call).clamp(1.0, 1e4) as u32;

    let mut times = Vec::new();
    for _ in 0..3 {
        let ((), seconds) = timed(|| {
            for _ in 0..calls {
                black_box((method.run)(area));
            }
        });
        times.push(seconds / f64::from(calls));
    }
    median(times)
}

pub(crate) fn errors(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    let reference = Reference::new()?;
    error_against_steps(section, &reference)?;
    error_against_angle(section, &reference)
}

/// Measures results in f64 against the same in [`REFERENCE_BITS`].
struct Reference {
    /// A zero with the precision of f64.
    double: Big,
    /// A zero with the precision of the reference.
    fine: Big,
}

impl Reference {
    fn new() -> Result<Self> {
        let double = number("0", f64::MANTISSA_DIGITS)?;
        let fine = number("0", REFERENCE_BITS)?;
        Ok(Self { double, fine })
    }

    fn error_of_area(&self, found: f64, angle: f64) -> f64 {
        self.relative_error(found, &area_of_angle(&self.fine.like(angle)))
    }

    fn error_of_angle(&self, found: f64, area: f64) -> f64 {
        self.relative_error(found, &angle_of_area(&self.fine.like(area)))
    }

    /// It is at least a sixteenth of the last place, so that it shows on a logarithmic axis.
    fn relative_error(&self, found: f64, exact: &Big) -> f64 {
        let found = self.double.like(found);
        let least = found.epsilon().to_f64() / 16.0;
        worse(((found - exact) / exact).abs().to_f64(), least)
    }
}

fn error_against_steps(section: &mut Section<'_>, reference: &Reference) -> Result<()> {
    let mut plot = Plot::new(
        "Error against Newton steps, in f64",
        Scale::linear("steps"),
        Scale::logarithmic("relative error of the angle"),
        "method|steps|error",
    );

    let mut endings = Vec::new();
    for (label, angle) in [("π/4", FRAC_PI_4), ("0.01", 0.01), ("1e-5", 1e-5)] {
        let area = area_of_angle(&angle);
        let printed = errors_by_step(reference, printed_inverse, area);
        let ours = errors_by_step(reference, newton_at_fixed_precision, area);

        let [printed_end, our_end] = [&printed, &ours].map(|errors| errors[MOST_STEPS as usize][1]);
        endings.push(format!("{printed_end:.0e} against {our_end:.0e} at φ = {label}"));

        plot = plot
            .with(&format!("as printed, φ = {label}"), printed)
            .with(&format!("no cancellation, φ = {label}"), ours);
    }

    let caption = format!(
        "Both start from the paper's first guess. After {MOST_STEPS} steps the error as printed, and \
         that without cancellation, are {}. An error under a sixteenth of the last place is shown as that.",
        endings.join("; ")
    );
    plot.show(section, &caption)
}

/// The error of an inverse after each number of Newton steps, from none on.
fn errors_by_step(
    reference: &Reference,
    inverse: fn(&f64, u32) -> f64,
    area: f64,
) -> Vec<[f64; 2]> {
    let mut errors = Vec::new();
    for steps in 0..=MOST_STEPS {
        let error = reference.error_of_angle(inverse(&area, steps), area);
        errors.push([steps.into(), error]);
    }
    errors
}

fn error_against_angle(section: &mut Section<'_>, reference: &Reference) -> Result<()> {
    let plot = Plot::new(
        "Error against angle, in f64",
        Scale::logarithmic("angle φ"),
        Scale::logarithmic("worst relative error"),
        "method|angle|error",
    );

    let caption = format!(
        "The worst of {ANGLES_PER_BIN} angles round each mark, against {} bits. Our inverse is the \
         samplers' own. Our area is from the angle, where theirs is from the tangent.",
        grouped(REFERENCE_BITS as usize)
    );
    plot.with("area as printed", area_errors(reference, printed_area))
        .with("inverse as printed", inverse_errors(reference, |area| printed_inverse(area, 5)))
        .with("our area", area_errors(reference, area_of_angle))
        .with("our inverse", inverse_errors(reference, angle_of_area))
        .show(section, &caption)
}

fn area_errors(reference: &Reference, area: fn(&f64) -> f64) -> Vec<[f64; 2]> {
    worst_by_angle(|angle| reference.error_of_area(area(&angle), angle))
}

fn inverse_errors(reference: &Reference, inverse: fn(&f64) -> f64) -> Vec<[f64; 2]> {
    worst_by_angle(|angle| {
        let area = area_of_angle(&angle);
        reference.error_of_angle(inverse(&area), area)
    })
}

/// For bins of angles down from just under π/4, the middle of each and the worst error in it.
fn worst_by_angle(error: impl Fn(f64) -> f64) -> Vec<[f64; 2]> {
    const WIDEST: f64 = 0.785;
    const BINS: u32 = 23;
    const BINS_PER_DECADE: f64 = 3.0;

    let angle_at = |position: f64| WIDEST * 10f64.powf(-position / BINS_PER_DECADE);

    let mut points = Vec::new();
    for bin in (0..BINS).map(f64::from) {
        let mut worst: f64 = 0.0;
        for step in 0..ANGLES_PER_BIN {
            let angle = angle_at(bin + f64::from(step) / f64::from(ANGLES_PER_BIN));
            worst = worse(worst, error(angle));
        }
        points.push([angle_at(bin + 0.5), worst]);
    }
    points
}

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
