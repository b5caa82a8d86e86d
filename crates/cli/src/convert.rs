//! `chockfull convert`.

use std::path::PathBuf;

use clap::Args;
use jobs::{Destination, Error, Medium, spare_inputs};

use crate::arguments::{self, BoxArguments};
use crate::console::Console;

#[derive(Args, Debug)]
#[command(mut_arg("periodic", |periodic| periodic.hide(true)))]
#[command(
    after_help = "--size and --origin give the box that a picture shows, or that PSA's formats \
                        scale to the unit square. The default is the unit square if it holds the \
                        points, and otherwise the smallest box that does."
)]
pub(crate) struct Options {
    /// The points, or - for standard input
    #[arg(value_name = "IN")]
    input: PathBuf,

    /// The file to write, whose extension picks the format, or - for standard output
    #[arg(value_name = "OUT")]
    output: PathBuf,

    /// The format to write, where the extension does not say
    #[arg(long, value_name = "F", value_parser = Medium::named)]
    format: Option<Medium>,

    #[command(flatten)]
    bounds: BoxArguments,
}

pub(crate) fn run(options: &Options, console: &Console) -> Result<(), Error> {
    let Options { input, output, format, bounds } = options;
    let medium = arguments::medium(*format, output)?;
    spare_inputs(output, [input])?;

    let place = bounds.place(None);
    console.with_spinner("converting", || {
        jobs::convert::run(input, &place, medium, Destination::File(output), console)
    })?;
    Ok(())
}
