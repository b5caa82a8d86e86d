//! Points sorted into square cells, for finding those near each other.
//!
//! The cells are stored row after row, so a point's neighbours in a row of cells are one run of
//! memory.

use std::ops::Range;

use crate::domain::Domain;
use crate::parallel;

/// How many entries are read at once.
pub(crate) const LANES: usize = 4;

/// The work is cut into parts by the number of points alone, so that sums have one order.
const POINTS_PER_PART: usize = 1000;
const MIN_PARTS: usize = 2;
const MAX_PARTS: usize = 16;

/// The points, and on a torus their images, in the order of their cells. An *entry* is either.
pub(crate) struct CellList {
    /// Each entry's place and local spacing. They are padded, so that [`LANES`] values can be read
    /// from any entry on.
    pub(crate) x: Vec<f32>,
    pub(crate) y: Vec<f32>,
    pub(crate) spacing: Vec<f32>,
    /// The point that each entry stands for.
    pub(crate) source: Vec<u32>,
    /// The neighbourhood's radius, in local spacings.
    pub(crate) reach: f32,
    /// Whether the spacing varies, as it does on a picture.
    pub(crate) adaptive: bool,
    /// The entries that are not images.
    originals: Vec<u32>,
    /// The first entry of each cell, and at the end the number of entries.
    starts: Vec<u32>,
    cells: Cells,
}

/// A grid of square cells from the origin.
#[derive(Clone, Copy)]
struct Cells {
    columns: usize,
    rows: usize,
    side: f32,
    per_unit: f32,
}

impl Cells {
    fn covering(size: [f64; 2], side: f64) -> Self {
        let [columns, rows] = size.map(|length| (length / side) as usize + 2);
        let side = side as f32;
        Self { columns, rows, side, per_unit: 1.0 / side }
    }

    /// The column or the row of a coordinate; 0 for a negative one.
    #[inline(always)]
    fn index(&self, coordinate: f32) -> usize {
        // The conversion to `u32` is quicker than one straight to `usize`.
        (coordinate * self.per_unit) as u32 as usize
    }

    #[inline(always)]
    fn cell_at(&self, [x, y]: [f32; 2]) -> usize {
        self.index(y) * self.columns + self.index(x)
    }
}

/// An entry before it is sorted.
struct Entry {
    place: [f32; 2],
    source: u32,
}

impl CellList {
    /// The points must be in the domain. On a torus the reach must be at most half its side.
    pub(crate) fn new(points: &[[f64; 2]], domain: &Domain<'_>, reach: f64) -> Self {
        let adaptive = domain.picture.is_some();
        let border = if adaptive { 0.0 } else { reach };
        let [width, height] = domain.size;
        let cells = Cells::covering([width + 2.0 * border, height + border], domain.cell);
        let entries = entries_with_images(points, domain.size, border);

        // A counting sort. Each cell is filled from its end, which leaves `starts` at its start.
        let mut starts = cell_ends(&entries, &cells);
        let mut x = vec![1.0; entries.len() + LANES];
        let mut y = vec![1.0; entries.len() + LANES];
        let mut spacing = vec![1.0; entries.len() + LANES];
        let mut source = vec![0; entries.len()];
        let mut is_original = vec![false; entries.len()];

        for (index, entry) in entries.iter().enumerate() {
            let start = &mut starts[cells.cell_at(entry.place)];
            *start -= 1;

            let slot = *start as usize;
            x[slot] = entry.place[0];
            y[slot] = entry.place[1];
            spacing[slot] = domain.spacing_at(points[entry.source as usize]) as f32;
            source[slot] = entry.source;
            is_original[slot] = index < points.len();
        }

        let originals =
            (0..entries.len() as u32).filter(|&slot| is_original[slot as usize]).collect();
        Self { x, y, spacing, source, reach: reach as f32, adaptive, originals, starts, cells }
    }

    /// The points in the order of their cells.
    pub(crate) fn order(&self) -> impl Iterator<Item = usize> {
        self.originals.iter().map(|&entry| self.source[entry as usize] as usize)
    }

    /// Cuts the entries that are not images into parts, and makes a pass over each.
    pub(crate) fn map_parts<T: Send>(&self, pass: impl Fn(&[u32]) -> T + Send + Sync) -> Vec<T> {
        let count = self.originals.len();
        // An even number of parts keeps two threads equally busy.
        let parts = (count / POINTS_PER_PART / 2 * 2).clamp(MIN_PARTS, MAX_PARTS);
        parallel::map_chunks(&self.originals, count.div_ceil(parts), pass)
    }

    /// The row of cells at this height, or the nearest one.
    #[inline(always)]
    pub(crate) fn row_at(&self, y: f32) -> usize {
        self.cells.index(y).min(self.cells.rows - 1)
    }

    /// The entries of those cells in a row that a disk touches.
    #[inline(always)]
    pub(crate) fn run_in_disk(&self, row: usize, [x, y]: [f32; 2], radius: f32) -> Range<usize> {
        let Cells { columns, side, .. } = self.cells;

        let row_middle = (row as f32 + 0.5) * side;
        let gap = ((row_middle - y).abs() - 0.5 * side).max(0.0);
        let half_chord = (radius * radius - gap * gap).max(0.0).sqrt();

        let first = self.cells.index(x - half_chord).min(columns - 1);
        let last = self.cells.index(x + half_chord).min(columns - 1);
        let starts = &self.starts[row * columns..];
        starts[first] as usize..starts[last + 1] as usize
    }

    /// Whole rows of entries, which include every one within reach of a part.
    pub(crate) fn entries_near(&self, part: &[u32]) -> Range<usize> {
        let Cells { columns, rows, side, .. } = self.cells;

        let mut low = f32::MAX;
        let mut high: f32 = 0.0;
        for &entry in part {
            let y = self.y[entry as usize];
            let margin = self.reach * self.spacing[entry as usize] + 2.0 * side;
            low = low.min(y - margin);
            high = high.max(y + margin);
        }

        let row_start = |y: f32| self.starts[((y / side) as usize).min(rows) * columns] as usize;
        row_start(low)..row_start(high)
    }
}

/// The points, followed by their images within `border` of the left, the right and the top.
///
/// None are needed below, since on a torus a pair belongs to its lower point. Everything is moved
/// right by `border`, so that no coordinate is negative.
fn entries_with_images(points: &[[f64; 2]], [width, height]: [f64; 2], border: f64) -> Vec<Entry> {
    let mut entries: Vec<Entry> = points
        .iter()
        .zip(0..)
        .map(|(&[x, y], source)| Entry { place: [(x + border) as f32, y as f32], source })
        .collect();

    let shifts = [[-width, 0.0], [width, 0.0], [-width, height], [0.0, height], [width, height]];
    for (&[x, y], source) in points.iter().zip(0..) {
        let to_seam = x.min(width - x).min(y);
        if to_seam >= border {
            continue;
        }

        for [dx, dy] in shifts {
            let image_x = x + dx + border;
            let image_y = y + dy;
            if (0.0..width + 2.0 * border).contains(&image_x) && image_y < height + border {
                entries.push(Entry { place: [image_x as f32, image_y as f32], source });
            }
        }
    }
    entries
}

/// For each cell, and one more at the end, how many entries are in it or before it.
fn cell_ends(entries: &[Entry], cells: &Cells) -> Vec<u32> {
    let mut ends = vec![0; cells.columns * cells.rows + 1];
    for entry in entries {
        ends[cells.cell_at(entry.place)] += 1;
    }

    let mut total = 0;
    for end in &mut ends {
        total += *end;
        *end = total;
    }
    ends
}
