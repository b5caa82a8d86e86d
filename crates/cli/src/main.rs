//! The `chockfull` command: arguments, progress and messages.

mod analyze;
mod arguments;
mod console;
mod convert;
mod destination;
mod extent;
mod failure;
mod machine;
mod number;
mod outline;
mod sample;
mod synthesize;
mod verify;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::failure::Failure;

/// Exact maximal Poisson-disk sampling.
#[derive(Parser)]
#[command(version, after_help = "Exit status: 0 done, 1 a check failed, 2 bad arguments or input.")]
struct Cli {
    #[command(subcommand)]
    command: Command,

    /// How many threads to use [default: all cores]. The results do not depend on it
    #[arg(long, global = true, value_name = "T", allow_hyphen_values = true, value_parser = arguments::count::<1, 1024>, display_order = 90)]
    threads: Option<u64>,

    /// Print no progress and no summary
    #[arg(short, long, global = true, display_order = 91)]
    quiet: bool,
}

#[derive(Subcommand)]
enum Command {
    /// Fill a domain with points
    Sample(Box<sample::Sample>),
    /// Check that points are separated and leave no room for another
    Verify(verify::Verify),
    /// Measure point sets: distances, spectrum, radial distribution and more
    Analyze(analyze::Analyze),
    /// Make points with a chosen spectrum, or stipple an image
    Synthesize(Box<synthesize::Synthesize>),
    /// Write points in another format, or draw them
    Convert(convert::Convert),
    /// Print the script that completes this command in a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

fn run(cli: Cli) -> Result<(), Failure> {
    machine::use_threads(cli.threads)?;
    machine::clean_up_on_signals()?;
    let console = console::Console::new(cli.quiet);
    match cli.command {
        Command::Sample(sample) => sample.run(console),
        Command::Verify(verify) => verify.run(console),
        Command::Analyze(analyze) => analyze.run(console),
        Command::Synthesize(synthesize) => synthesize.run(console),
        Command::Convert(convert) => convert.run(console),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "chockfull", &mut script);
            console::print(String::from_utf8_lossy(&script))
        }
    }
}

fn main() -> ExitCode {
    run(Cli::parse()).map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
