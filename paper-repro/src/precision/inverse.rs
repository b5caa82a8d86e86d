//! The time of each way to invert a chock's area.

use std::hint::black_box;

use chock::compare::{bisection, newton_at_fixed_precision, newton_steps, subdivision};
use chock::{Big, Real, angle_of_area};
use measure::{Estimate, median, timed};
use plot::internal::Scale;

use super::bits::{FITTED_SIZES, largest_sizes, number, precisions};
use super::plot::Plot;
use crate::lab::{Lab, Result, slope};
use crate::section::Section;
use crate::table::{Table, row};
use crate::words::{grouped, rounds_and_interval, short};

/// The area whose inverse is timed.
const TIMED_AREA: &str = "0.07";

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
