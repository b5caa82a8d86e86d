//! Precision complexity, which the paper states and does not measure.

use chock::compare::{
    bisection, newton_at_fixed_precision, newton_steps, printed_area, printed_inverse, subdivision,
};
use chock::{Big, Real, angle_of_area, area_of_angle};
use measure::{median, timed};
use mps::{Domain, Sampler};
use plot::internal::{Canvas, Chart, Scale, Series};

use crate::lab::{Lab, Result, on_one_thread, slope};
use crate::section::Section;
use crate::table::{Table, row};

fn number(text: &str, bits: u32) -> Result<Big> {
    Ok(Big::parse(text, bits).ok_or("not a number")?)
}

/// A chart and the table of its data, filled together.
struct Plot(Chart, Table);

impl Plot {
    fn new(title: &str, x: Scale, y: Scale, header: &str) -> Self {
        Self(Chart::new(title, x, y), Table::new(header))
    }

    fn with(mut self, label: &str, points: Vec<[f64; 2]>, style: fn(Series) -> Series) -> Self {
        self.1.series(label, points.iter().copied());
        Self(self.0.with(style(Series::new(label, points))), self.1)
    }

    fn show(self, section: &mut Section<'_>, caption: &str) -> Result<()> {
        let mut canvas = Canvas::new(680.0, 420.0);
        self.0.draw(&mut canvas, [4.0, 0.0, 670.0, 420.0]);
        section.figure(&canvas, &self.1, caption)
    }
}

type Method = fn(&Big) -> Big;

const METHODS: [(&str, Method); 6] = [
    ("Newton, doubling", angle_of_area),
    ("Newton, fixed precision", |area| {
        newton_at_fixed_precision(area, newton_steps(area.precision()))
    }),
    ("bisection", bisection),
    ("subdivision", subdivision),
    ("one tan", |area| (area.like(10.0) * area).tan()),
    ("one multiplication", |area| area.clone() * area),
];

pub(crate) fn inverse_time(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let mut plot = Plot::new(
        "Inverting a chock's area",
        Scale::logarithmic("bits, b"),
        Scale::logarithmic("seconds"),
        "method|bits|seconds",
    );
    let mut slopes = Table::new("method|from bits|to bits|slope");
    for (name, method) in METHODS {
        let mut points: Vec<[f64; 2]> = Vec::new();
        for bits in [53].into_iter().chain((7..=lab.size(18, 13)).map(|power| 1 << power)) {
            let area = number("0.07", bits)?;
            let repeats =
                (lab.size(0.02, 0.002) / timed(|| method(&area)).1).clamp(1.0, 1e4) as u32;
            let seconds = |_| {
                timed(|| (0..repeats).for_each(|_| drop(std::hint::black_box(method(&area))))).1
                    / f64::from(repeats)
            };
            points.push([bits.into(), median((0..3).map(seconds).collect())]);
            if points[points.len() - 1][1] > lab.size(0.5, 0.01) {
                break;
            }
        }
        let last = &points[points.len().saturating_sub(4)..];
        row!(slopes, name, last[0][0], last[last.len() - 1][0], format!("{:.2}", slope(last)));
        plot = plot.with(name, points, Series::marked);
    }
    plot.show(section, "The area is 0.07. Newton's method with doubling stays a constant factor above one tan, as the paper's O(M(b) log b) says. A method is dropped once one call gets slow.")?;
    section.table(&slopes, "The slope of time against bits on logarithmic axes, fitted to each method's last four sizes.")
}

/// The relative error, or the last place where it is zero so that it shows on a logarithmic axis.
fn error(found: Big, exact: &Big) -> f64 {
    let least = found.epsilon().to_f64() / 16.0;
    ((found - exact) / exact).abs().to_f64().max(least)
}

pub(crate) fn errors(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    let (double, fine) = (number("0", 53)?, number("0", 1024)?);
    let mut steps = Plot::new(
        "Error against Newton steps, in f64",
        Scale::linear("steps"),
        Scale::logarithmic("relative error of the angle"),
        "method|steps|error",
    );
    for (label, angle) in [("π/4", std::f64::consts::FRAC_PI_4), ("0.01", 0.01), ("1e-5", 1e-5)] {
        let area = area_of_angle(&angle);
        let curve = |inverse: fn(&f64, u32) -> f64| {
            (0..=7)
                .map(|k| {
                    [
                        k.into(),
                        error(double.like(inverse(&area, k)), &angle_of_area(&fine.like(area))),
                    ]
                })
                .collect()
        };
        steps =
            steps.with(&format!("as printed, φ = {label}"), curve(printed_inverse), Series::marked);
        steps = steps.with(
            &format!("no cancellation, φ = {label}"),
            curve(newton_at_fixed_precision),
            Series::marked,
        );
    }
    steps.show(section, "Both start from the paper's first guess. As printed, the iteration stalls at an error that grows as the chock gets thinner.")?;

    let worst = |decade: i32, error: &dyn Fn(f64) -> f64| {
        let angles =
            (0..40).map(|i| 0.785 * 10f64.powf(-(f64::from(decade) + f64::from(i) / 40.0) / 3.0));
        [
            0.785 * 10f64.powf(-(f64::from(decade) + 0.5) / 3.0),
            angles.map(error).fold(0.0, f64::max),
        ]
    };
    let of_area = |area: fn(&f64) -> f64| {
        (0..23)
            .map(|k| {
                worst(k, &|angle| {
                    error(double.like(area(&angle)), &area_of_angle(&fine.like(angle)))
                })
            })
            .collect()
    };
    let of_inverse = |inverse: fn(&f64) -> f64| {
        let at = |angle: f64| {
            error(
                double.like(inverse(&area_of_angle(&angle))),
                &angle_of_area(&fine.like(area_of_angle(&angle))),
            )
        };
        (0..23).map(|k| worst(k, &at)).collect()
    };
    Plot::new(
        "Error against angle, in f64",
        Scale::logarithmic("angle φ"),
        Scale::logarithmic("worst relative error"),
        "method|angle|error",
    )
    .with("area as printed", of_area(printed_area), Series::marked)
    .with("inverse as printed", of_inverse(|area| printed_inverse(area, 5)), Series::marked)
    .with("our area", of_area(area_of_angle), Series::marked)
    .with("our inverse", of_inverse(angle_of_area), Series::marked)
    .show(section, "The worst of 40 angles round each mark, against 1,024 bits.")
}

fn sample(side: u32, bits: u32) -> Result<Vec<Big>> {
    let side = number(&side.to_string(), bits)?;
    Ok(Sampler::new(Domain::new([side.clone(), side]), number("1", bits)?)
        .sample()?
        .into_coordinates())
}

pub(crate) fn sampler(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let cost = |side: u32, bits: u32| -> Result<[f64; 2]> {
        let (coordinates, seconds) = on_one_thread(|| timed(|| sample(side, bits)))?;
        let count = (coordinates?.len() / 2) as f64;
        Ok([count, 1e6 * seconds / count])
    };
    let time = || Scale::logarithmic("µs per sample");
    let mut by_count = Plot::new(
        "The sampler's time against n",
        Scale::logarithmic("samples, n"),
        time(),
        "precision|samples|microseconds per sample",
    );
    for bits in [64, 256, 1024, 4096] {
        let sides = [8, 16, 32, 64, 128].into_iter().take(lab.size(5, 2));
        by_count = by_count.with(
            &format!("{bits} bits"),
            sides.map(|side| cost(side, bits)).collect::<Result<_>>()?,
            Series::marked,
        );
    }
    by_count.show(section, "Time per sample is level in n at every precision.")?;

    let precisions: Vec<u32> =
        [53].into_iter().chain((7..=lab.size(16, 11)).map(|power| 1 << power)).collect();
    let times: Vec<[f64; 2]> = precisions
        .iter()
        .map(|&bits| Ok([bits.into(), cost(12, bits)?[1]]))
        .collect::<Result<_>>()?;
    let caption = format!(
        "In a square of 12 radii. The slope over the last four sizes is {:.2}.",
        slope(&times[times.len() - 4..])
    );
    Plot::new(
        "The sampler's time against bits",
        Scale::logarithmic("bits, b"),
        time(),
        "method|bits|microseconds per sample",
    )
    .with("Deterministic-MPS on MPFR", times, Series::marked)
    .show(section, &caption)?;

    let (side, finest) = (lab.size(40, 10), 8192);
    let exact = sample(side, finest)?;
    let lost = |bits: u32| -> Result<[f64; 2]> {
        let worst = sample(side, bits)?
            .into_iter()
            .zip(&exact)
            .filter_map(|(x, exact)| (x - exact).as_float().get_exp())
            .max();
        Ok([bits.into(), f64::from(bits) + f64::from(worst.unwrap_or(0))])
    };
    let points = [32, 53, 64, 128, 256, 512, 1024, 2048, 4096]
        .into_iter()
        .map(lost)
        .collect::<Result<_>>()?;
    Plot::new("One seed's points as the precision grows", Scale::logarithmic("bits, b"), Scale::linear("b + log₂ of the largest error").range(0.0, 12.0), "what|bits|bits lost")
        .with("bits lost", points, Series::marked)
        .show(section, &format!("Against {finest} bits, in a square of {side} radii. The same points come out, with an error of 2⁻ᵇ radii times a constant, most of which is the size of the coordinates."))
}
