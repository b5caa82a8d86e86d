//! `chockfull convert`.

use std::path::PathBuf;

use clap::Args;
use jobs::convert::Request;
use jobs::{Destination, Error, Medium, Points, spare_inputs};

use crate::arguments::{self, BoxArguments, PaperArguments, PartArguments};
use crate::console::Console;

#[derive(Args, Debug)]
#[command(mut_arg("periodic", |periodic| periodic.help("For xyz: say that the box wraps round")))]
#[command(
    after_help = "Named columns are kept where the format can hold them. --size and --origin give the box that a \
                  picture shows, that PSA's formats scale to the unit square, or that xyz and lmp state. The \
                  default is the unit square if it holds the points, and otherwise the smallest box that does."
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
    part: PartArguments,

    #[command(flatten)]
    bounds: BoxArguments,

    #[command(flatten)]
    paper: PaperArguments,
}

pub(crate) fn run(options: &Options, console: &Console) -> Result<(), Error> {
    let Options { input, output, format, part, bounds, paper } = options;
    let medium = arguments::medium(*format, output, paper.paper())?;
    spare_inputs(output, [input])?;

    let request = Request {
        points: Points::File(input.clone()),
        part: part.part(),
        place: bounds.place(None),
    };
    console.with_spinner("converting", || {
        jobs::convert::run(request, medium, Destination::File(output), console)
    })?;
    Ok(())
}
