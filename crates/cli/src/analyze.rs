//! `chockfull analyze`.

use std::path::{Path, PathBuf};

use clap::Args;
use jobs::analyze::{NamedTable, Report, Request};
use jobs::{Error, Picture, Points, Spelling, Value, WholeFile, spare_inputs};

use crate::arguments::{BoxArguments, PaperArguments, PartArguments};
use crate::console::{self, Console};

#[derive(Args, Debug)]
#[command(mut_arg("unit", |unit| unit.hide(true)), mut_arg("width", |width| width.requires("output")))]
#[command(after_help = "With no --size the domain is the unit torus. With --size it is a box, \
                        unless --periodic is given.")]
pub(crate) struct Options {
    /// One point set, or many to average over, in one file or in several; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    part: PartArguments,

    #[command(flatten)]
    bounds: BoxArguments,

    /// Print the figures as JSON
    #[arg(long)]
    json: bool,

    /// Write the curves as CSV files into this folder
    #[arg(long, value_name = "DIR")]
    curves: Option<PathBuf>,

    /// Draw the report, as .png or .svg
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    #[command(flatten)]
    paper: PaperArguments,
}

pub(crate) fn run(options: &Options, console: &Console) -> Result<(), Error> {
    let paper = options.paper.paper();
    if paper.is_some_and(|paper| !paper.has_width()) {
        return Err(Error::refused(
            "a report is not drawn in the unit of its points; give --width, as in 297mm",
        ));
    }

    let mut sheet = None;
    if let Some(path) = &options.output {
        spare_inputs(path, &options.files)?;
        sheet = Some((
            Picture::for_report(path)?.on(paper, Spelling::Flags)?,
            WholeFile::create(path)?,
        ));
    }

    let request = Request {
        sets: options.files.iter().cloned().map(Points::File).collect(),
        part: options.part.part(),
        place: options.bounds.place(None),
    };
    let report = console.with_spinner("analysing", || jobs::analyze::run(request, console))?;

    if let Some(folder) = &options.curves {
        write_curves(folder, &report, &options.files)?;
    }
    if let Some((picture, file)) = sheet {
        file.write(&report.sheet(picture)?)?;
    }

    if options.json {
        console::print(Value::Record(report.figures()).to_json())
    } else {
        console::print(report)
    }
}

fn write_curves(folder: &Path, report: &Report, inputs: &[PathBuf]) -> Result<(), Error> {
    std::fs::create_dir_all(folder).map_err(|error| Error::writing(folder, &error))?;

    let tables = report.tables();
    let path = |table: &NamedTable| folder.join(format!("{}.csv", table.name));

    // No file is written unless all may be.
    for table in &tables {
        spare_inputs(&path(table), inputs)?;
    }
    for table in &tables {
        WholeFile::create(&path(table))?.write(table.to_csv().as_bytes())?;
    }
    Ok(())
}
