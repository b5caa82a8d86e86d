//! Point sets in the plane that are measured together.

use std::path::{Path, PathBuf};

use analysis::Ensemble;
use formats::PointReader;

use super::extent::{self, Extent};
use super::place::Place;
use super::points::{Part, Points};
use crate::error::{Error, about};
use crate::host::Host;
use crate::memory;

/// How often the points are copied before they are measured.
const COPIES: usize = 2;

/// One set of points in the plane.
pub(crate) struct Set {
    pub(crate) file: Option<PathBuf>,
    /// Its number from 1, in a file that has several.
    number_in_file: Option<usize>,
    pub(crate) coordinates: Vec<f64>,
}

impl Set {
    pub(crate) fn len(&self) -> usize {
        self.coordinates.len() / 2
    }

    /// What to call the set that has this position, from 0.
    pub(crate) fn name(&self, position: usize) -> String {
        match (&self.file, self.number_in_file) {
            (Some(file), Some(number)) => format!("set {number} of {}", file.display()),
            (Some(file), None) => file.display().to_string(),
            (None, _) => format!("set {}", position + 1),
        }
    }
}

/// Every set of some inputs. What is said of one input is not said again of the next.
fn read_all(inputs: Vec<Points>, part: &Part, host: &dyn Host) -> Result<Vec<Set>, Error> {
    let reader = part.applied_to(PointReader::new().dimension(2).all_sets());
    let mut sets = Vec::new();
    let mut said = Vec::new();

    for points in inputs {
        let file = points.path().map(Path::to_owned);
        let read = points.read_with(&reader, host)?;

        for note in read.notes {
            if !said.contains(&note) {
                host.note(about(file.as_deref(), &note));
                said.push(note);
            }
        }

        let has_several = read.sets.len() > 1;
        for (number, set) in (1..).zip(read.sets) {
            let number_in_file = has_several.then_some(number);
            sets.push(Set {
                file: file.clone(),
                number_in_file,
                coordinates: set.points.coordinates,
            });
        }
    }
    Ok(sets)
}

/// What to do with points that have no box and are not in the unit square.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum WithoutBox {
    Refuse,
    /// Take the smallest box round them, and say so.
    Enclose,
}

/// Sets that lie in the box that was given, or else in the unit torus.
pub(crate) struct Sets {
    pub(crate) sets: Vec<Set>,
    pub(crate) extent: Extent,
    pub(crate) ensemble: Ensemble,
}

impl Sets {
    pub(crate) fn read(
        inputs: Vec<Points>,
        part: &Part,
        place: &Place,
        without_box: WithoutBox,
        host: &dyn Host,
    ) -> Result<Self, Error> {
        let spelling = host.spelling();
        place.check(spelling)?;

        let has_box = place.size.is_some();
        let mut extent = place.extent().unwrap_or(Extent::unit(2));
        let mut frame = extent.frame(place.periodic || !has_box);
        // A bad box is refused before large files are read.
        Ensemble::new::<&[f64]>(&[], &frame)?;

        let sets = read_all(inputs, part, host)?;
        let coordinates: Vec<&[f64]> = sets.iter().map(|set| &set.coordinates[..]).collect();

        let numbers: usize = coordinates.iter().map(|set| set.len()).sum();
        memory::check(
            (COPIES * size_of::<f64>() * numbers) as f64,
            host,
            "take a part of the points",
        )?;

        let may_enclose = !has_box && without_box == WithoutBox::Enclose;
        if may_enclose && !coordinates.iter().all(|set| extent::is_in_unit_box(set)) {
            extent = Extent::round(&coordinates.concat(), 2);
            frame = extent.frame(place.periodic);

            let [size, origin] = ["size", "origin"].map(|option| spelling.of(option));
            host.warn(format!(
                "taking the example to fill the box of size {:?} at {:?}; {size} and {origin} give another",
                extent.size, extent.low
            ));
        }

        let ensemble = Ensemble::new(&coordinates, &frame).map_err(|error| match error {
            analysis::Error::Outside { set, point } => Error::Refused(format!(
                "{}: point {} {:?} is outside {}; {}, and {} if it wraps round",
                sets[set].name(set),
                point + 1,
                &coordinates[set][2 * point..][..2],
                if has_box { "the box" } else { "the unit square" },
                extent::advice(&coordinates.concat(), spelling),
                spelling.of("periodic")
            )),
            other => other.into(),
        })?;

        Ok(Self { sets, extent, ensemble })
    }
}
