//! The paper's claims, each with a measurement and a verdict.

use std::f64::consts::{FRAC_PI_4, FRAC_PI_6};

use chock::compare::printed_inverse;
use chock::{angle_of_area, area_of_angle};
use geom::{Partition, Piece};
use mps::Algorithm;

use super::speed::{PAPER, at_a_million};
use super::square;
use crate::lab::{Lab, Result};
use crate::section::Section;
use crate::table::{Table, row, short};

/// A speed ratio agrees if it is within this factor of the range of the paper's two machines.
const SPEED_SLACK: f64 = 1.5;

pub(crate) fn table(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let mut table = Table::new("claim|the paper's value|measured|verdict");
    let mut judge = |claim: &str, paper: &str, measured: String, holds: bool| {
        row!(table, claim, paper, measured, if holds { "agrees" } else { "disagrees" })
    };
    let samples = square(Algorithm::Deterministic, lab.size(1200.0, 400.0)).sample()?;
    let cells = samples.counts().cells as f64 / samples.len() as f64;
    judge("cells per sample", "2.87", format!("{cells:.3}"), (cells - 2.87).abs() < 0.01);

    let history = square(Algorithm::Deterministic, lab.size(400.0, 60.0)).history()?;
    let most = history.iter().map(|candidate| candidate.number).max().unwrap_or(0);
    judge("resamplings of a square", "at most 9", format!("at most {most}"), most <= 9);
    let angle = |piece: Piece<f64>| {
        if let Piece::Chock(chock) = piece { chock.shape().angle() } else { 0.0 }
    };
    let widest = history
        .iter()
        .map(|candidate| Partition::of(&candidate.region).pieces().map(angle).fold(0.0, f64::max))
        .fold(0.0, f64::max);
    judge(
        "angle of a chock",
        "at most π/6 = 0.5236",
        format!("at most {widest:.4}"),
        widest <= FRAC_PI_6,
    );

    let worst = |from: f64, to: f64, inverse: &dyn Fn(f64) -> f64| {
        let angles = (0..=2000).map(|step| from * (to / from).powf(f64::from(step) / 2000.0));
        angles.map(|angle| (inverse(area_of_angle(&angle)) - angle).abs()).fold(0.0, f64::max)
    };
    for (claim, error) in [
        (
            "five Newton steps as printed, angles from 0.1 to π/4",
            worst(0.1, FRAC_PI_4, &|area| printed_inverse(&area, 5)),
        ),
        (
            "five Newton steps as printed, thin chocks from 1e-7 to 0.1",
            worst(1e-7, 0.1, &|area| printed_inverse(&area, 5)),
        ),
        (
            "two Newton steps without cancellation (ours), from 1e-7 to π/4",
            worst(1e-7, FRAC_PI_4, &|area| angle_of_area(&area)),
        ),
    ] {
        judge(claim, "15 digits, absolute", format!("error {error:.1e}"), error < 5e-15);
    }

    let rates = at_a_million(lab)?;
    let ours = |algorithm: Algorithm| {
        Algorithm::ALL
            .iter()
            .zip(&rates)
            .find(|(own, _)| **own == algorithm)
            .map_or(f64::NAN, |(_, row)| row[0])
    };
    for [(fast, fast_rates), (slow, slow_rates)] in
        [[0, 1], [2, 0], [0, 3], [0, 4]].map(|pair| pair.map(|index| PAPER[index]))
    {
        let ([mac, linux], ratio) =
            ([0, 1].map(|i| fast_rates[i] / slow_rates[i]), ours(fast) / ours(slow));
        let holds = (mac.min(linux) / SPEED_SLACK..=mac.max(linux) * SPEED_SLACK).contains(&ratio);
        judge(
            &format!("speed of {fast} ÷ {slow}"),
            &format!("{} (Mac), {} (Linux)", short(mac), short(linux)),
            short(ratio),
            holds,
        );
    }
    section.table(&table, &format!(
        "Resamplings and angles are over {} candidates. The printed formulas cancel for thin chocks. A speed ratio agrees if it is within a factor of \
         {SPEED_SLACK} of the paper's range; ratios compare implementations as much as algorithms.", history.len()
    ))
}
