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
mod verdict;
mod words;
mod zhou;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use clap::builder::PossibleValuesParser;

use crate::items::{ITEMS, Item};
use crate::lab::{Lab, Result};
use crate::section::Section;

/// Regenerates the tables and figures of Mitchell 2022, Zhou et al. 2012 and the articles on Bridson's
/// algorithm. A run that was stopped goes on where it left off.
#[derive(Parser)]
struct Arguments {
    /// Make only these, and make them afresh [default: all]
    #[arg(value_name = "ITEM", value_parser = item_names())]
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

fn item_names() -> PossibleValuesParser {
    PossibleValuesParser::new(ITEMS.iter().map(|item| item.name))
}

fn main() -> ExitCode {
    match run(Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}

fn run(arguments: Arguments) -> Result<()> {
    if !arguments.measure.is_empty() {
        return mitchell::timing::measure_alone(&arguments.measure);
    }

    let names = arguments.items;
    let is_wanted = |item: &&Item| names.is_empty() || names.iter().any(|name| name == item.name);
    let wanted: Vec<&Item> = ITEMS.iter().filter(is_wanted).collect();

    let fresh = arguments.fresh || !names.is_empty();
    let lab = Lab::open(arguments.out, arguments.quick, fresh)?;

    for (index, item) in wanted.iter().enumerate() {
        eprint!("[{}/{}] {} ", index + 1, wanted.len(), item.name);
        let (result, seconds) = measure::timed(|| make_section(&lab, item));
        result?;
        eprintln!("{seconds:.1} s");
    }

    let path = lab.write("index.html", page::html(&lab).as_bytes())?;
    eprintln!("{}", path.display());
    Ok(())
}

/// Leaves an item's section where the page will find it, unless one that can be used is there.
fn make_section(lab: &Lab, item: &Item) -> Result<()> {
    lab.remembered(&item.section_file(), || {
        let mut section = Section::new(lab, item.name);
        (item.make)(lab, &mut section)?;
        Ok(section.into_html())
    })?;
    Ok(())
}
