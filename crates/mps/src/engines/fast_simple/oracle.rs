//! The definition, carried out as it stands. It shares only the definition's own modules with the
//! fast code, which must match it bit for bit.

use std::array::from_fn;
use std::collections::BTreeMap;
use std::ops::Range;

use super::draws::Keys;
use super::piece::Piece;
use super::setting::Setting;
use super::space::{Dart, Epoch, LAST_LEVEL, Offset, Space, conflicts};

/// In so many epochs every box gets its darts. After them there are too many boxes, and those that
/// are well inside a ball are left out.
const FULL_EPOCHS: u32 = 2;

type Cell<const D: usize> = [i64; D];

/// What is thrown at: a box by its position in its cell, or a piece of a shape.
enum Part<const D: usize> {
    Box([u64; D]),
    Piece(Piece<D>),
}

/// The samples of a block of cells with nothing round it, each with its time.
pub(super) fn samples<const D: usize>(
    setting: &Setting<D>,
    cells: &[Range<i64>; D],
) -> Vec<(Dart<D, Cell<D>>, f64)> {
    let space = &setting.space;
    let mut centres = Centres::new(space, cells);
    for kept in &setting.kept {
        centres.add(kept.cell, &kept.offset);
    }

    let mut parts = roots(setting, cells);
    let mut accepted = Vec::new();

    for epoch in space.epochs() {
        parts = parts_of(space, &epoch, parts);
        if epoch.number >= FULL_EPOCHS {
            parts.retain(|(cell, part)| !centres.well_cover(cell, &corners(space, &epoch, part)));
        }
        if parts.is_empty() {
            break;
        }

        let mut darts = darts_of(space, &epoch, &parts);
        darts.sort_by(Dart::order);
        for dart in darts {
            if !centres.near[&dart.cell].iter().any(|centre| conflicts(&dart.offset, centre)) {
                centres.add(dart.cell, &dart.offset);
                accepted.push((dart, epoch.time(dart.time)));
            }
        }
    }
    accepted
}

fn roots<const D: usize>(setting: &Setting<D>, cells: &[Range<i64>; D]) -> Vec<(Cell<D>, Part<D>)> {
    let mut parts = Vec::new();
    for cell in all_of(cells) {
        if let Some(shape) = &setting.shape {
            let column = cell[0]..cell[0] + 1;
            if let Some((_, trapezoids)) = shape.cut_cells(cell[D - 1], column.clone()).next() {
                parts.extend(Piece::roots(trapezoids).map(|piece| (cell, Part::Piece(piece))));
                continue;
            }
            if shape.spans(cell[D - 1], column).next().is_none() {
                continue;
            }
        }
        parts.push((cell, Part::Box([0; D])));
    }
    parts
}

/// The parts of an epoch, from those of the one before.
fn parts_of<const D: usize>(
    space: &Space<D>,
    epoch: &Epoch<D>,
    mut older: Vec<(Cell<D>, Part<D>)>,
) -> Vec<(Cell<D>, Part<D>)> {
    let mut parts = Vec::new();
    while let Some((cell, part)) = older.pop() {
        match part {
            Part::Box(_) if epoch.number > LAST_LEVEL => {}
            Part::Box(index) if epoch.number > 0 => {
                for child in space.children(epoch.number) {
                    parts.push((
                        cell,
                        Part::Box(from_fn(|i| 2 * index[i] + u64::from(child >> i & 1))),
                    ));
                }
            }
            Part::Piece(piece) if piece.is_too_large_for(epoch) => {
                older.extend(piece.children(space).map(|child| (cell, Part::Piece(child))));
            }
            _ => parts.push((cell, part)),
        }
    }
    parts
}

fn darts_of<const D: usize>(
    space: &Space<D>,
    epoch: &Epoch<D>,
    parts: &[(Cell<D>, Part<D>)],
) -> Vec<Dart<D, Cell<D>>> {
    let mut keys = Keys::new(space.seed);
    let mut darts = Vec::new();

    for &(cell, ref part) in parts {
        match part {
            Part::Box(index) => {
                let stream = keys.stream(epoch.number, epoch.box_numbers(&cell, index));
                for number in 0..stream.count(&space.law) {
                    let uniforms = stream.dart(number);
                    let offset = space.landing(epoch, *index, &uniforms);
                    darts.push(Dart { cell, offset, time: uniforms.time });
                }
            }
            Part::Piece(piece) => {
                for Dart { offset, time, .. } in piece.darts(space, epoch, &cell, &mut keys) {
                    darts.push(Dart { cell, offset, time });
                }
            }
        }
    }
    darts
}

fn corners<const D: usize>(space: &Space<D>, epoch: &Epoch<D>, part: &Part<D>) -> Vec<Offset<D>> {
    match part {
        Part::Box(index) => {
            let sides = space.box_sides(epoch.number);
            let corner = |which: u64| from_fn(|i| (index[i] + (which >> i & 1)) as f64 * sides[i]);
            (0..1 << D).map(corner).collect()
        }
        Part::Piece(piece) => piece.corners.iter().map(|at| from_fn(|i| [at.x, at.y][i])).collect(),
    }
}

/// For each cell, the centres whose balls may reach it, as seen from there.
struct Centres<'a, const D: usize> {
    space: &'a Space<D>,
    shifts: Vec<Cell<D>>,
    near: BTreeMap<Cell<D>, Vec<Offset<D>>>,
}

impl<'a, const D: usize> Centres<'a, D> {
    fn new(space: &'a Space<D>, cells: &[Range<i64>; D]) -> Self {
        let mut shifts = all_of(&[const { -4..5 }; D]);
        shifts.retain(|shift| {
            let gaps = from_fn(|i| (shift[i].abs() - 1).max(0) as f64 * space.sides[i] * 0.99);
            conflicts(&gaps, &[0.0; D])
        });
        Self {
            space,
            shifts,
            near: all_of(cells).into_iter().map(|cell| (cell, Vec::new())).collect(),
        }
    }

    fn add(&mut self, cell: Cell<D>, offset: &Offset<D>) {
        for shift in &self.shifts {
            let viewer = from_fn(|i| self.space.axes[i].wrap(cell[i] - shift[i]));
            if let Some(near) = self.near.get_mut(&viewer) {
                near.push(self.space.seen_from(&shift.map(|cells| cells as i32), offset));
            }
        }
    }

    fn well_cover(&self, cell: &Cell<D>, corners: &[Offset<D>]) -> bool {
        let holds = |centre: &Offset<D>, corner: &Offset<D>| {
            (0..D).map(|i| (centre[i] - corner[i]).powi(2)).sum::<f64>() < 1.0 - 1e-14
        };
        self.near[cell].iter().any(|centre| corners.iter().all(|corner| holds(centre, corner)))
    }
}

fn all_of<const D: usize>(ranges: &[Range<i64>; D]) -> Vec<Cell<D>> {
    let mut cells = vec![[0; D]];
    for (axis, range) in ranges.iter().enumerate() {
        let along = |cell: Cell<D>| {
            range.clone().map(move |x| from_fn(|i| if i == axis { x } else { cell[i] }))
        };
        cells = cells.into_iter().flat_map(along).collect();
    }
    cells
}
