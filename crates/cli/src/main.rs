//! The `chockfull` command: arguments, progress and messages. The work is in `chockfull-jobs`.

mod analyze;
mod arguments;
mod console;
mod convert;
mod failure;
mod machine;
mod sample;
mod synthesize;
mod varying;
mod verify;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::console::Console;
use crate::failure::Failure;

/// Exact maximal Poisson-disk sampling.
#[derive(Parser)]
#[command(version, after_help = "Exit status: 0 done, 1 a check failed, 2 bad arguments or input.")]
struct Cli {
    #[command(subcommand)]
    command: Command,

    /// How many threads to use [default: all cores]. The results do not depend on it
    #[arg(long, global = true, value_name = "T", allow_hyphen_values = true, display_order = 90)]
    #[arg(value_parser = arguments::count::<1, { jobs::MAX_THREADS }>)]
    threads: Option<u64>,

    /// Print no progress and no summary
    #[arg(short, long, global = true, display_order = 91)]
    quiet: bool,
}

#[derive(Subcommand)]
enum Command {
    /// Fill a domain with points
    Sample(Box<sample::options::Options>),
    /// Check that points are separated and leave no room for another
    Verify(verify::Options),
    /// Measure point sets: distances, spectrum, radial distribution and more
    Analyze(analyze::Options),
    /// Make points with a chosen spectrum, or stipple an image
    Synthesize(Box<synthesize::Options>),
    /// Write points in another format, or draw them
    Convert(convert::Options),
    /// Print the script that completes this command in a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

fn run(cli: Cli) -> Result<(), Failure> {
    if let Some(threads) = cli.threads {
        machine::use_threads(threads)?;
    }
    machine::clean_up_on_signals()?;

    let console = Console::new(cli.quiet);
    match cli.command {
        Command::Sample(options) => Ok(sample::run(&options, &console)?),
        Command::Verify(options) => verify::run(&options, &console),
        Command::Analyze(options) => Ok(analyze::run(&options, &console)?),
        Command::Synthesize(options) => Ok(synthesize::run(&options, &console)?),
        Command::Convert(options) => Ok(convert::run(&options, &console)?),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "chockfull", &mut script);
            Ok(console::print(String::from_utf8_lossy(&script))?)
        }
    }
}

fn main() -> ExitCode {
    match run(Cli::parse()) {
        Ok(()) | Err(Failure::Job(jobs::Error::ClosedPipe)) => ExitCode::SUCCESS,
        Err(Failure::CheckFailed) => ExitCode::from(1),
        Err(Failure::Job(error)) => {
            console::tell(format_args!("error: {error}"));
            ExitCode::from(2)
        }
    }
}
