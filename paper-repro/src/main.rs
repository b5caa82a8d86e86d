//! Regenerates the papers' tables and figures as one page.

mod bridson;
mod items;
mod lab;
mod mitchell;
mod page;
#[cfg(feature = "mpfr")]
mod precision;
mod section;
mod sketch;
mod table;
mod zhou;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use clap::builder::PossibleValuesParser;

use crate::items::ITEMS;
use crate::lab::{Lab, Result};
use crate::section::Section;

/// Regenerates the tables and figures of Mitchell 2022, Zhou et al. 2012 and the articles on Bridson's
/// algorithm. A run that was stopped goes on where it left off.
#[derive(Parser)]
struct Arguments {
    /// Make only these, and make them afresh [default: all]
    #[arg(value_name = "ITEM", value_parser = PossibleValuesParser::new(ITEMS.iter().map(|item| item.name)))]
    items: Vec<String>,

    /// The folder for index.html, the figures and their data
    #[arg(long, value_name = "DIR", default_value = "report")]
    out: PathBuf,

    /// Use small sizes, to finish in under a minute
    #[arg(long)]
    quick: bool,

    /// Ignore what an earlier run has left
    #[arg(long)]
    fresh: bool,

    /// How this program times one run in a process of its own
    #[arg(long, hide = true, num_args = 3)]
    measure: Vec<String>,
}

fn run(arguments: Arguments) -> Result<()> {
    if !arguments.measure.is_empty() {
        return mitchell::speed::measure_alone(&arguments.measure);
    }
    let lab =
        Lab::open(arguments.out, arguments.quick, arguments.fresh || !arguments.items.is_empty())?;
    let wanted: Vec<_> = ITEMS
        .iter()
        .filter(|item| {
            arguments.items.is_empty() || arguments.items.iter().any(|name| name == item.name)
        })
        .collect();
    for (number, item) in wanted.iter().enumerate() {
        eprint!("[{}/{}] {} ", number + 1, wanted.len(), item.name);
        let make = || {
            let mut section = Section::new(&lab, item.name);
            (item.make)(&lab, &mut section)?;
            Ok(section.into_html())
        };
        let (result, seconds) =
            measure::timed(|| lab.remembered(&format!("{}.html", item.name), make));
        result?;
        eprintln!("{seconds:.1} s");
    }
    eprintln!("{}", lab.write("index.html", page::html(&lab).as_bytes())?.display());
    Ok(())
}

fn main() -> ExitCode {
    run(Arguments::parse()).map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::from(2)
        },
        |()| ExitCode::SUCCESS,
    )
}
