//! `chockfull convert`.

use std::path::PathBuf;

use analysis::Frame;
use clap::Args;

use crate::arguments::BoxArguments;
use crate::console::Console;
use crate::destination::{Medium, Scene, Style, spare_inputs};
use crate::extent;
use crate::failure::Failure;

#[derive(Args, Debug)]
#[command(
    mut_arg("periodic", |periodic| periodic.hide(true)),
    after_help = "--size and --origin give the box that a picture shows, or that PSA's formats scale to the unit square. \
                  The default is the unit square if it holds the points, and otherwise the smallest box that does."
)]
pub(crate) struct Convert {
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

impl Convert {
    pub(crate) fn run(&self, console: Console) -> Result<(), Failure> {
        let (medium, frame) = (Medium::choose(self.format, &self.output)?, self.bounds.frame());
        frame.as_ref().map(|frame| frame.check(&[])).transpose()?;
        spare_inputs(&self.output, [&self.input])?;
        console.with_spinner("converting", || {
            let points = formats::read_points(&self.input, frame.as_ref().map(Frame::dimension))?;
            let dimension = if points.dimension == 0 { 2 } else { points.dimension };
            let (low, size) = match self.bounds.extent() {
                Some(extent) => extent,
                None if points.coordinates.iter().all(|x| (0.0..=1.0).contains(x)) => {
                    (vec![0.0; dimension], vec![1.0; dimension])
                }
                None => extent::of(&points.coordinates, dimension),
            };
            if frame.is_some()
                && matches!(medium, Medium::Points(format) if format.is_unit_square())
            {
                self.check_inside(&points.coordinates, &low, &size)?;
            }
            let style = Style::new(medium, &Scene::around(points.len(), low, size))?;
            style.write_all(style.open(&self.output)?, &points.coordinates, dimension)
        })
    }

    /// A picture may show a part of the points, but the unit square must hold them all.
    fn check_inside(&self, coordinates: &[f64], low: &[f64], size: &[f64]) -> Result<(), Failure> {
        let is_inside =
            |point: &[f64]| (0..low.len()).all(|i| (low[i]..=low[i] + size[i]).contains(&point[i]));
        match coordinates.chunks_exact(low.len()).position(|point| !is_inside(point)) {
            Some(index) => Err(Failure::Refused(format!(
                "{}: point {} is outside the box; {}",
                self.input.display(),
                index + 1,
                extent::advice(coordinates)
            ))),
            None => Ok(()),
        }
    }
}
