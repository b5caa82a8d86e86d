//! Mending a polygon that is not valid, as the "structure" method of GEOS does.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay::Overlay;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::core::relate::PredicateOverlay;
use i_overlay::i_float::int::point::IntPoint;

use super::crossing;
use super::predicates::Vertex;
use super::ring::{BoundingBox, Ring};
use super::shape::oriented;
use crate::error::Error;

/// Each crossing becomes a vertex, and a scribble has as many as the square of its edges.
const MOST_CROSSINGS: usize = 100_000;

/// Vertices are moved onto a grid with 2⁴⁶ steps up to the largest coordinate. That is 64 rounding
/// errors a step, so what the grid keeps apart, the checks of a shape do too.
const GRID_BITS: i32 = 46;

/// How many steps of the grid a frame keeps away from what it is put round.
const CLEARANCE: i64 = 1 << 10;

/// So many holes are each tested against all that is left of the outline.
const FEW_HOLES: usize = 8;

/// A polygon's rings: its outline, and then its holes.
type Polygon = Vec<Vec<Vertex>>;

/// The same on the grid. All the rings of valid ones have the inside on their left.
type GridRing = Vec<IntPoint<i64>>;
type GridPolygon = Vec<GridRing>;

/// What [`mend`] makes of a polygon.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Mended {
    /// Valid polygons, each its outline and then its holes. There are none if no area is left.
    pub polygons: Vec<Vec<Vec<[f64; 2]>>>,
    /// Their area.
    pub area: f64,
    /// The area that the given polygon leaves in doubt: where its outline winds twice or backwards,
    /// where a hole is outside it, and where holes overlap.
    pub area_in_doubt: f64,
}

/// Makes valid polygons of a polygon's rings: its outline, and then its holes.
///
/// A ring's inside is wherever it winds, either way. The holes are taken from the outline's inside,
/// except that one which is wholly apart from it is an island. Vertices move by about 2⁻⁴⁶ of the
/// largest coordinate.
///
/// ```
/// use chockfull_mps::{Shape, mend};
///
/// let bow_tie = [[0.0, 0.0], [4.0, 4.0], [4.0, 0.0], [0.0, 4.0]];
/// assert!(Shape::new([[bow_tie]]).is_err());
///
/// let mended = mend([bow_tie])?;
/// assert_eq!((mended.area, mended.area_in_doubt), (8.0, 4.0));
/// assert!(Shape::new(&mended.polygons).is_ok());
/// # Ok::<(), chockfull_mps::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::Vertex`] for a coordinate that is not within ±10¹⁵⁰, and [`Error::Tangled`] if the rings
/// cross at over 100,000 places.
pub fn mend<R: AsRef<[[f64; 2]]>>(rings: impl IntoIterator<Item = R>) -> Result<Mended, Error> {
    let rings = oriented(rings)?;
    if crossing::are_more_than(&rings, MOST_CROSSINGS) {
        return Err(Error::Tangled(MOST_CROSSINGS));
    }

    let grid = Grid::round(&rings);
    let rings: Vec<GridRing> = rings.iter().map(|ring| grid.snapped(ring)).collect();
    let Some((outline, holes)) = rings.split_first() else {
        return Ok(Mended { polygons: Vec::new(), area: 0.0, area_in_doubt: 0.0 });
    };

    let polygons = by_structure(outline, holes);
    let in_doubt = f64::max(area_wound_wrongly(&rings), area_wound_wrongly(&rings[..1]));

    Ok(Mended {
        area: area(&polygons) * grid.step * grid.step,
        area_in_doubt: in_doubt * grid.step * grid.step,
        polygons: polygons.iter().map(|polygon| grid.unsnapped(polygon)).collect(),
    })
}

struct Hole {
    inside: Vec<GridRing>,
    meets_outline: bool,
}

fn by_structure(outline: &GridRing, holes: &[GridRing]) -> Vec<GridPolygon> {
    let inside = inside_of(outline);
    if inside.is_empty() {
        return Vec::new();
    }

    let holes = holes.iter().map(|ring| Hole { inside: inside_of(ring), meets_outline: false });
    let mut holes: Vec<Hole> = holes.filter(|hole| !hole.inside.is_empty()).collect();
    sort_out(&inside, &mut holes);

    let chosen = |meets_outline: bool| -> Vec<GridRing> {
        let holes = holes.iter().filter(|hole| hole.meets_outline == meets_outline);
        holes.flat_map(|hole| &hole.inside).cloned().collect()
    };

    let with_holes = combined(&inside, &chosen(true), OverlayRule::Difference);
    let islands = chosen(false);
    if islands.is_empty() {
        with_holes
    } else {
        combined(&with_holes.concat(), &islands, OverlayRule::Union)
    }
}

/// Finds which holes have a point in common with the outline's inside, if only on its edge.
///
/// Testing each against the whole outline would take their number times its edges. So many holes are
/// halved by their places, and each half gets only the part of the outline round it.
fn sort_out(inside: &[GridRing], holes: &mut [Hole]) {
    if holes.len() <= FEW_HOLES {
        for hole in holes {
            hole.meets_outline =
                PredicateOverlay::from_subj_and_clip(inside, &hole.inside).intersects();
        }
        return;
    }

    let [low, high] = box_round(holes.iter().flat_map(|hole| &hole.inside));
    let near = combined(inside, &[frame(low, high)], OverlayRule::Intersect).concat();

    let is_wide = high.x - low.x > high.y - low.y;
    holes.sort_by_key(|hole| if is_wide { hole.inside[0][0].x } else { hole.inside[0][0].y });

    let (first, second) = holes.split_at_mut(holes.len() / 2);
    sort_out(&near, first);
    sort_out(&near, second);
}

/// The rings of all that a ring winds round.
fn inside_of(ring: &GridRing) -> Vec<GridRing> {
    combined(std::slice::from_ref(ring), &[], OverlayRule::Subject).concat()
}

fn combined(one: &[GridRing], other: &[GridRing], rule: OverlayRule) -> Vec<GridPolygon> {
    Overlay::from_subj_and_clip(one, other).overlay(rule, FillRule::NonZero)
}

/// The area round which some rings wind neither once nor not at all, as those of a valid polygon do.
fn area_wound_wrongly(rings: &[GridRing]) -> f64 {
    let where_winding = |rings: &[GridRing], sign: FillRule| {
        area(&Overlay::from_subj(rings).overlay(OverlayRule::Subject, sign))
    };

    // A clockwise frame round them takes one from every winding number.
    let [low, high] = box_round(rings);
    let framed = [rings, &[frame(low, high)]].concat();

    where_winding(rings, FillRule::Negative) + where_winding(&framed, FillRule::Positive)
}

/// In square steps of the grid.
fn area(polygons: &[GridPolygon]) -> f64 {
    let mut twice_area = 0;
    for ring in polygons.iter().flatten() {
        for (from, to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            twice_area +=
                i128::from(from.x) * i128::from(to.y) - i128::from(from.y) * i128::from(to.x);
        }
    }
    twice_area as f64 / 2.0
}

/// The lowest and the highest corner of the box round some rings, or of one at the origin if they have
/// no vertex.
fn box_round<'a>(rings: impl IntoIterator<Item = &'a GridRing>) -> [IntPoint<i64>; 2] {
    let mut vertices = rings.into_iter().flatten();
    let [mut low, mut high] = [vertices.next().copied().unwrap_or(IntPoint::new(0, 0)); 2];

    for vertex in vertices {
        low = IntPoint::new(low.x.min(vertex.x), low.y.min(vertex.y));
        high = IntPoint::new(high.x.max(vertex.x), high.y.max(vertex.y));
    }
    [low, high]
}

/// A clockwise ring that is well clear of a box.
fn frame(low: IntPoint<i64>, high: IntPoint<i64>) -> GridRing {
    let [left, bottom] = [low.x, low.y].map(|x| x - CLEARANCE);
    let [right, top] = [high.x, high.y].map(|x| x + CLEARANCE);
    [[left, bottom], [left, top], [right, top], [right, bottom]]
        .map(|[x, y]| IntPoint::new(x, y))
        .into()
}

/// Whole multiples of a power of two, all of which f64 holds exactly.
struct Grid {
    step: f64,
}

impl Grid {
    fn round(rings: &[Ring]) -> Self {
        let magnitude = BoundingBox::round_rings(rings).magnitude();
        let exponent = if magnitude.is_normal() { libm::ilogb(magnitude) } else { 0 };
        Self { step: libm::scalbn(1.0, exponent - GRID_BITS) }
    }

    fn snapped(&self, ring: &Ring) -> GridRing {
        let steps = |x: f64| (x / self.step).round() as i64;
        ring.vertices().iter().map(|&[x, y]| IntPoint::new(steps(x), steps(y))).collect()
    }

    fn unsnapped(&self, polygon: &GridPolygon) -> Polygon {
        let vertex =
            |point: &IntPoint<i64>| [point.x, point.y].map(|steps| steps as f64 * self.step);
        polygon.iter().map(|ring| ring.iter().map(vertex).collect()).collect()
    }
}
