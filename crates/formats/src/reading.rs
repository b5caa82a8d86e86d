//! What every reader of points is asked for, and where it puts what it finds.

use crate::column::Column;
use crate::error::{ReadError, counted};
use crate::points::{PointFile, PointSet, Points};

/// Which sets of a file are wanted.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Which {
    /// There must be just one.
    #[default]
    Only,
    All,
    /// The one with this number, from 1.
    Number(usize),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Wanted {
    pub(crate) dimension: Option<usize>,
    /// The names or numbers of the columns that are the coordinates, if the user has given them.
    pub(crate) columns: Vec<String>,
    pub(crate) which: Which,
    pub(crate) keeps_columns: bool,
    /// Whether to refuse heights that differ in a flat domain, because no note will be shown.
    pub(crate) refuses_heights: bool,
}

impl Wanted {
    /// Whether the third of three coordinates may be dropped, if it is known to be z.
    pub(crate) fn drops_heights(&self) -> bool {
        self.dimension == Some(2) && !self.refuses_heights
    }
}

/// Whether a format says what its coordinates are.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Axes {
    /// They are x, y and z, so a third is a height.
    Named,
    Unnamed,
}

/// A file that is being read.
pub(crate) struct Reading<'a> {
    pub(crate) wanted: &'a Wanted,
    pub(crate) file: PointFile,
    /// How many sets have been met.
    sets_met: usize,
}

impl<'a> Reading<'a> {
    pub(crate) fn new(wanted: &'a Wanted) -> Self {
        Self { wanted, file: PointFile::default(), sets_met: 0 }
    }

    /// Adds a note, unless it has that one.
    pub(crate) fn note(&mut self, note: impl Into<String>) {
        let note = note.into();
        if !self.file.notes.contains(&note) {
            self.file.notes.push(note);
        }
    }

    /// Counts one more set, and says whether to read it.
    pub(crate) fn meet_set(&mut self) -> bool {
        self.sets_met += 1;
        match self.wanted.which {
            Which::Only => self.sets_met == 1,
            Which::All => true,
            Which::Number(number) => self.sets_met == number,
        }
    }

    /// Whether the rest of the file does not matter.
    pub(crate) fn is_done(&self) -> bool {
        matches!(self.wanted.which, Which::Number(_)) && !self.file.sets.is_empty()
    }

    /// Adds the set that it has just met, in the wanted dimension.
    pub(crate) fn add(&mut self, mut set: PointSet, axes: Axes) -> Result<(), ReadError> {
        match self.wanted.dimension {
            Some(wanted) if set.points.is_empty() => set.points.dimension = wanted,
            Some(wanted) if wanted != set.points.dimension => {
                self.flatten(&mut set, wanted, axes)?
            }
            _ => {}
        }
        self.file.sets.push(set);
        Ok(())
    }

    /// Meets and adds the one set of a format that has no more.
    pub(crate) fn add_only(&mut self, set: PointSet, axes: Axes) -> Result<(), ReadError> {
        if self.meet_set() { self.add(set, axes) } else { Ok(()) }
    }

    /// Drops spare coordinates that are constant, which is how a format that always has three holds
    /// fewer, or that are heights.
    fn flatten(&mut self, set: &mut PointSet, wanted: usize, axes: Axes) -> Result<(), ReadError> {
        let Points { dimension, coordinates } = &set.points;
        let is_height = axes == Axes::Named && *dimension == 3 && self.wanted.drops_heights();
        if *dimension < wanted || !(is_height || set.points.is_constant_from(wanted)) {
            return Err(wrong_dimension(*dimension, wanted));
        }

        let mut spare = coordinates.chunks_exact(*dimension).flat_map(|point| &point[wanted..]);
        if spare.any(|&x| x != 0.0) {
            self.note(if is_height {
                "took x and y, and dropped z, since the domain is flat".into()
            } else {
                format!(
                    "took the first {}, since the others are constant",
                    counted(wanted, "column")
                )
            });

            if is_height && self.wanted.keeps_columns {
                let mut heights = Column::new("z");
                for point in coordinates.chunks_exact(3) {
                    heights.push_number(point[2]);
                }
                set.columns.insert(0, heights);
            }
        }

        set.points = set.points.truncated(wanted);
        Ok(())
    }

    pub(crate) fn finish(self) -> Result<PointFile, ReadError> {
        let count = self.sets_met;
        let range = format!(", from 1 to {count}");

        match self.wanted.which {
            Which::Only if count > 1 => {
                let error = ReadError::new(format!("it has {count} sets or frames"));
                Err(error.advising("choose one with ", "set", &range))
            }
            Which::Number(number) if self.file.sets.is_empty() => {
                let cause = format!("there is no set {number}: it has {}", counted(count, "set"));
                Err(ReadError::new(cause).advising("give ", "set", &range))
            }
            _ if self.file.sets.is_empty() => Err(ReadError::new("it has no set of points")),
            _ => Ok(self.file),
        }
    }
}

fn wrong_dimension(found: usize, wanted: usize) -> ReadError {
    let coordinates = counted(found, "coordinate");
    let error = ReadError::new(format!("the points have {coordinates} where {wanted} are needed"));
    if found < wanted {
        return error;
    }
    error.advising(
        "choose among them with ",
        "columns",
        &format!(", by their numbers from 1 to {found}"),
    )
}
