//! Seeing that a row sums up the others, and is no point.

use super::rows::Row;
use crate::error::{ReadError, quoted};
use crate::points::Points;

/// A sum that was typed or rounded is within this share of the true one.
const ROUNDING: f64 = 1e-3;

/// The same for a row that has no label to go by.
const ROUNDING_UNLABELLED: f64 = 1e-9;

/// With no label, a sum of fewer terms than this may be chance, as on a lattice.
const LEAST_TERMS: usize = 3;

/// What a label says of its row.
#[derive(Clone, Copy, PartialEq)]
enum Summary {
    Sum,
    Mean,
    Least,
    Most,
    /// One that is not checked, such as the median.
    Other,
}

impl Summary {
    fn of_label(label: &str) -> Option<Self> {
        if label.len() > 40 || !label.starts_with(char::is_alphabetic) {
            return None;
        }

        let label = label.trim_end_matches([':', '.']).to_lowercase();
        match label.rsplit(' ').next().filter(|&last| last == "total").unwrap_or(&label) {
            "total" | "totals" | "subtotal" | "sum" | "sums" | "summe" | "gesamt"
            | "gesamtergebnis" | "totale" | "totaal" | "somme" | "suma" | "soma" | "итого"
            | "合计" | "合計" | "总计" => Some(Self::Sum),
            "mean" | "average" | "avg" | "mittelwert" | "moyenne" | "promedio" => Some(Self::Mean),
            "min" | "minimum" => Some(Self::Least),
            "max" | "maximum" => Some(Self::Most),
            "median" | "std" | "stdev" | "std dev" | "standard deviation" | "variance"
            | "count" => Some(Self::Other),
            _ if label.starts_with("total ") => Some(Self::Sum),
            _ => None,
        }
    }
}

/// A row with a label that may make it a summary.
struct Labelled {
    position: usize,
    line: usize,
    label: String,
    summary: Summary,
}

/// What a set's rows have shown so far.
#[derive(Default)]
pub(super) struct Totals {
    rows: usize,
    last_line: usize,
    labelled: Vec<Labelled>,
}

impl Totals {
    pub(super) fn note(&mut self, row: &Row<'_>) {
        let summary = row.fields.iter().find_map(|&label| Some((label, Summary::of_label(label)?)));
        if let Some((label, summary)) = summary {
            self.labelled.push(Labelled {
                position: self.rows,
                line: row.line,
                label: label.into(),
                summary,
            });
        }
        self.rows += 1;
        self.last_line = row.line;
    }

    /// Refuses a summary among the points of those rows.
    ///
    /// A place may be called Total, and a tree Max. So a label counts only where the numbers bear it
    /// out, or where it is the only one of its kind and in the last row.
    pub(super) fn check(&self, points: &Points) -> Result<(), ReadError> {
        let mut above = Above::new(points.dimension);
        let mut labelled = self.labelled.iter().peekable();

        for (position, point) in
            points.coordinates.chunks_exact(points.dimension.max(1)).enumerate()
        {
            let is_last = position + 1 == self.rows;

            if let Some(row) = labelled.next_if(|row| row.position == position) {
                let is_name = matches!(row.summary, Summary::Least | Summary::Most)
                    || self
                        .labelled
                        .iter()
                        .take_while(|other| is_last && other.position < position)
                        .any(|other| other.label == row.label);

                if position > 0
                    && (above.is_summed_up_by(point, row.summary) || (is_last && !is_name))
                {
                    let cause = format!(
                        "the row {} sums up the others, and is no point; delete it",
                        quoted(&row.label)
                    );
                    return Err(ReadError::at(row.line, cause));
                }
            }
            if is_last && above.is_surely_summed_by(point) {
                let cause = "this row is the sum of those above it, so it is their total and no point; delete it";
                return Err(ReadError::at(self.last_line, cause));
            }
            above.add(point);
        }
        Ok(())
    }
}

/// The figures of the rows above one, for each axis.
struct Above {
    rows: usize,
    axes: Vec<Figures>,
}

#[derive(Clone, Copy)]
struct Figures {
    sum: f64,
    least: f64,
    most: f64,
    /// How many of the values are not zero, and whether all are whole.
    terms: usize,
    are_whole: bool,
}

impl Above {
    fn new(dimension: usize) -> Self {
        let none = Figures {
            sum: 0.0,
            least: f64::INFINITY,
            most: f64::NEG_INFINITY,
            terms: 0,
            are_whole: true,
        };
        Self { rows: 0, axes: vec![none; dimension] }
    }

    fn add(&mut self, point: &[f64]) {
        self.rows += 1;
        for (figures, &x) in self.axes.iter_mut().zip(point) {
            figures.sum += x;
            figures.least = figures.least.min(x);
            figures.most = figures.most.max(x);
            figures.terms += usize::from(x != 0.0);
            figures.are_whole &= x == x as i64 as f64;
        }
    }

    fn is_summed_up_by(&self, point: &[f64], summary: Summary) -> bool {
        self.axes.iter().zip(point).all(|(figures, &x)| match summary {
            Summary::Sum => self.rows > 1 && (x - figures.sum).abs() <= ROUNDING * x.abs(),
            Summary::Mean => {
                (x - figures.sum / self.rows as f64).abs()
                    <= 10.0 * ROUNDING * (figures.most - figures.least)
            }
            Summary::Least => x == figures.least,
            Summary::Most => x == figures.most,
            Summary::Other => false,
        })
    }

    /// Small whole numbers add up by chance, as 1, 2, 3 and 6 do, so a sum of those needs more terms.
    fn is_surely_summed_by(&self, point: &[f64]) -> bool {
        let is_sum = |(figures, &x): (&Figures, &f64)| {
            let least_terms = LEAST_TERMS + usize::from(figures.are_whole);
            figures.terms >= least_terms && (x - figures.sum).abs() < ROUNDING_UNLABELLED * x.abs()
        };
        point.len() > 1 && self.axes.iter().zip(point).all(is_sum)
    }
}
