//! `chockfull sample`.

pub(crate) mod options;

use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::Instant;

use jobs::sample::{Job, Watch, Written, seed_of_run};
use jobs::{Destination, Error, Export, Host, spare_inputs};

use self::options::Options;
use crate::console::{self, Console};

pub(crate) fn run(options: &Options, console: &Console) -> Result<(), Error> {
    let medium = options.output.medium(options.paper.paper())?;
    check_files(options)?;

    let job = Job::new(options.request(), console)?;
    let export = job.export(medium, console)?;
    let seed = console::seed_or_fresh(options.seed);
    if let Some(advice) = job.advice() {
        console.summarise(format_args!("note: {advice}"));
    }

    let started = Instant::now();
    let runs =
        console.with_bar("sampling", || write_runs(&job, &export, seed, options, console))?;
    let seconds = started.elapsed().as_secs_f64();

    let points: usize = runs.iter().map(|run| run.points).sum();
    let plural = if points == 1 { "" } else { "s" };
    let in_runs = if runs.len() > 1 { format!(" in {} runs", runs.len()) } else { String::new() };
    console.summarise(format_args!("{points} point{plural}{in_runs}, {seconds:.2} s"));

    if options.counts {
        for run in &runs {
            console.tell(run.counts);
        }
    }
    Ok(())
}

/// Refuses runs that would replace each other's files, or an input.
fn check_files(options: &Options) -> Result<(), Error> {
    if options.runs > 1 && options.path(0) == options.path(1) {
        return Err(Error::refused("--runs needs -o with {} in the name, as in -o 'run-{}.npy'"));
    }
    for run in 0..options.runs {
        spare_inputs(&options.path(run), options.inputs())?;
    }
    Ok(())
}

fn write_runs(
    job: &Job,
    export: &Export,
    seed: u64,
    options: &Options,
    console: &Console,
) -> Result<Vec<Written>, Error> {
    let mut runs = Vec::new();

    for run in 0..options.runs {
        let path = options.path(run);
        let watch = watch(console, run, options);

        match job.write(seed_of_run(seed, run), export, Destination::File(&path), &watch) {
            Ok(mut written) => {
                if let Some(warning) = written.warning.take() {
                    console.warn(warning);
                }
                runs.push(written);
            }
            Err(Error::Refused(cause)) if run > 0 => {
                return Err(Error::Refused(format!(
                    "in run {run}, after the runs before it were written: {cause}"
                )));
            }
            Err(error) => return Err(error),
        }
    }
    Ok(runs)
}

/// Shows one run of several as its share of the bar.
fn watch(console: &Console, run: u64, options: &Options) -> Watch {
    let runs = options.runs;
    let chosen = options.chosen();
    let for_progress = console.clone();
    let for_radius = console.clone();

    Watch {
        progress: Arc::new(move |done| {
            for_progress.set_done((run as f64 + done) / runs as f64);
            ControlFlow::Continue(())
        }),
        chosen_radius: Arc::new(move |radius| for_radius.tell(format_args!("{chosen} {radius}"))),
    }
}
