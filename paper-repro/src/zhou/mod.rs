//! Zhou, Huang, Wei and Wang 2012. Its photographs, its logo and its tree data are other people's,
//! so generated ones stand in for them.

mod rows;
pub(crate) mod scenes;
pub(crate) mod solver;
pub(crate) mod spectra;
pub(crate) mod stipples;

use std::sync::OnceLock;

use analysis::{Ensemble, Frame};
use synth::{Noise, Synthesizer, Target};

use crate::lab::{Lab, Result};

type Points = Vec<[f64; 2]>;

/// A named noise with some parameters. The slow one to measure is measured once.
fn noise(name: &str, parameters: &[(&str, f64)]) -> Result<Target> {
    static CCVT: OnceLock<std::result::Result<Target, synth::Error>> = OnceLock::new();
    let noise = parameters
        .iter()
        .try_fold(Noise::named(name)?, |noise, &(name, value)| noise.with(name, value))?;
    Ok(if name == "ccvt" { CCVT.get_or_init(|| noise.target()).clone() } else { noise.target() }?)
}

/// A synthesis of the paper's number of points, or a short one of a few.
fn job(lab: &Lab, target: &Target, count: usize) -> Synthesizer {
    eprint!(".");
    Synthesizer::new(target.clone(), lab.size(count, count / 10)).max_iterations(lab.size(2000, 16))
}

fn ensemble(sets: &[Points]) -> Result<Ensemble> {
    Ok(Ensemble::new(
        &sets.iter().map(|set| set.as_flattened()).collect::<Vec<_>>(),
        &Frame::new([1.0; 2]).periodic(true),
    )?)
}
