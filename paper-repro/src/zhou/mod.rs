//! Zhou, Huang, Wei and Wang 2012. Its photographs, its logo and its tree data are other people's,
//! so generated ones stand in for them.

mod ccvt;
pub(crate) mod clusters;
mod halftone;
mod log;
mod picture;
mod rows;
pub(crate) mod scenes;
pub(crate) mod solver;
pub(crate) mod spectra;
pub(crate) mod starts;
pub(crate) mod stipples;

use std::sync::OnceLock;

use analysis::{Ensemble, Frame};
use synth::{Noise, Synthesizer, Target};

use crate::lab::{Lab, Result};

type Points = Vec<[f64; 2]>;

/// The target of a named noise, with some of its parameters set.
fn noise(name: &str, parameters: &[(&str, f64)]) -> Result<Target> {
    static CCVT: OnceLock<std::result::Result<Target, synth::Error>> = OnceLock::new();

    let mut noise = Noise::named(name)?;
    for &(parameter, value) in parameters {
        noise = noise.with(parameter, value)?;
    }

    // This one is slow to measure, so it is measured once.
    if name == "ccvt" {
        return Ok(CCVT.get_or_init(|| noise.target()).clone()?);
    }
    Ok(noise.target()?)
}

/// The paper's number of points, or a tenth of it in a quick run.
fn scaled_count(lab: &Lab, count: usize) -> usize {
    lab.size(count, count / 10)
}

/// A synthesis of the paper's number of points, or a short one of a few.
fn synthesizer(lab: &Lab, target: &Target, count: usize) -> Synthesizer {
    eprint!(".");
    Synthesizer::new(target.clone(), scaled_count(lab, count)).max_iterations(lab.size(2000, 16))
}

/// Sets on the unit torus, ready to be measured.
fn ensemble(sets: &[Points]) -> Result<Ensemble> {
    let coordinates: Vec<&[f64]> = sets.iter().map(|set| set.as_flattened()).collect();
    Ok(Ensemble::new(&coordinates, &Frame::new([1.0; 2]).periodic(true))?)
}
