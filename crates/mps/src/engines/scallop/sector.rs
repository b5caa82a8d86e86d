//! A scalloped sector: what lies between two rays from a sample, and between two curves across them.

use super::curve::{Bound, Circle, Obstacle, Vector, ray_through};

/// A shell starts as six sectors. A sixth of a turn sees well under half of any circle here, as
/// [`Bound::bulge`] needs.
const SINE_OF_SIXTH: f64 = 0.866_025_403_784_438_6;
const SIXTHS: [Vector; 6] = [
    Vector { x: 1.0, y: 0.0 },
    Vector { x: 0.5, y: SINE_OF_SIXTH },
    Vector { x: -0.5, y: SINE_OF_SIXTH },
    Vector { x: -1.0, y: 0.0 },
    Vector { x: -0.5, y: -SINE_OF_SIXTH },
    Vector { x: 0.5, y: -SINE_OF_SIXTH },
];

/// The sample is at the origin.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sector {
    /// Its two rays, anticlockwise.
    pub(super) start: Vector,
    pub(super) end: Vector,
    pub(super) near: Bound,
    pub(super) far: Bound,
}

impl Sector {
    /// The sectors of the shell between two circles round the origin.
    pub(super) fn shell(inner_radius: f64, outer_radius: f64) -> impl Iterator<Item = Self> {
        let circle = |radius| Bound::Back(Circle { centre: Vector::new(0.0, 0.0), radius });
        let near = circle(inner_radius);
        let far = circle(outer_radius);
        (0..6).map(move |i| Self { start: SIXTHS[i], end: SIXTHS[(i + 1) % 6], near, far })
    }

    /// The area of the quadrilateral of its corners, with the bulge of each arc. Every term is as
    /// small as the sector is, so a tiny gap is not lost in the rounding of large ones.
    pub(super) fn area(&self) -> f64 {
        let [near_start, far_start] = self.ends_of(self.start);
        let [near_end, far_end] = self.ends_of(self.end);

        let quadrilateral = (far_end - near_start).cross(&(near_end - far_start)) / 2.0;
        quadrilateral + self.far.bulge(far_start, far_end) - self.near.bulge(near_start, near_end)
    }

    /// Where a ray enters the sector, and where it leaves.
    pub(super) fn ends_of(&self, ray: Vector) -> [Vector; 2] {
        [ray * self.near.distance(ray), ray * self.far.distance(ray)]
    }

    /// Maps two uniform numbers to a uniform point. The first picks a ray by the area before it, and
    /// the second a place on that ray by the area that it sweeps.
    pub(super) fn point_at(&self, [swept, radial]: [f64; 2]) -> Vector {
        let ray = self.ray_after(swept * self.area());
        let near = self.near.distance(ray);
        let far = self.far.distance(ray);
        ray * (near * near + radial * (far - near) * (far + near)).sqrt()
    }

    /// The ray that has this area before it. The area has no known inverse, so each bit takes a step
    /// of bisection.
    fn ray_after(&self, area: f64) -> Vector {
        let mut low = self.start;
        let mut high = self.end;

        for _ in 0..f64::MANTISSA_DIGITS {
            let middle = ray_through(low + high);
            let before = Self { end: middle, ..*self };
            if before.area() < area {
                low = middle;
            } else {
                high = middle;
            }
        }
        low
    }

    /// Whether a disk is wholly on the outer side of one of the two rays.
    fn is_clear_of(&self, obstacle: &Obstacle) -> bool {
        let Obstacle::Disk(Circle { centre, radius }) = obstacle else { return false };
        centre.cross(&self.start) >= *radius || self.end.cross(centre) >= *radius
    }
}

/// Takes obstacles out of sectors, and keeps its storage between them.
#[derive(Default)]
pub(super) struct Carver {
    /// The rays at which one sector is cut, anticlockwise and with its own two.
    cuts: Vec<Vector>,
    left: Vec<Sector>,
}

impl Carver {
    pub(super) fn subtract(&mut self, sectors: &mut Vec<Sector>, obstacle: &Obstacle) {
        self.left.clear();
        for sector in sectors.iter() {
            if sector.is_clear_of(obstacle) {
                self.left.push(*sector);
            } else {
                self.add_remainder(sector, obstacle);
            }
        }
        sectors.clone_from(&self.left);
    }

    /// Adds what an obstacle leaves of a sector.
    ///
    /// **Why one ray decides for a whole wedge.** Along a ray, the order of the sector's two bounds and
    /// the obstacle's two sides changes only where two of them cross, or where the ray starts or stops
    /// meeting the obstacle. The sector is cut at all those rays. It is also cut where two curves come
    /// nearest without crossing, so that they never touch in the middle of a wedge. If rounding still
    /// tips the order there, the curves are within rounding of each other.
    fn add_remainder(&mut self, sector: &Sector, obstacle: &Obstacle) {
        self.find_cuts(sector, obstacle);
        let first_part = self.left.len();

        for wedge in self.cuts.windows(2) {
            let whole = Sector { start: wedge[0], end: wedge[1], ..*sector };

            for part in parts_outside(whole, obstacle).into_iter().flatten() {
                // A part that goes on between the same two bounds makes the one before it wider.
                let goes_on = |before: &&mut Sector| {
                    before.end == part.start && before.near == part.near && before.far == part.far
                };
                match self.left[first_part..].iter_mut().find(goes_on) {
                    Some(before) => before.end = part.end,
                    None => self.left.push(part),
                }
            }
        }
    }

    fn find_cuts(&mut self, sector: &Sector, obstacle: &Obstacle) {
        self.cuts.clear();
        self.cuts.extend([sector.start, sector.end]);

        let tangents = match obstacle {
            Obstacle::Disk(circle) => circle.tangents(),
            Obstacle::Beyond(_) => None,
        };
        let on_near = sector.near.crossings(&obstacle.front());
        let on_far = sector.far.crossings(&obstacle.front());

        for point in [tangents, on_near, on_far].into_iter().flatten().flatten() {
            let is_inside =
                |wedge: &[Vector]| wedge[0].cross(&point) > 0.0 && point.cross(&wedge[1]) > 0.0;
            if let Some(index) = self.cuts.windows(2).position(is_inside) {
                self.cuts.insert(index + 1, ray_through(point));
            }
        }
    }
}

/// The parts of a wedge in front of an obstacle and behind it, by the ray down its middle.
fn parts_outside(wedge: Sector, obstacle: &Obstacle) -> [Option<Sector>; 2] {
    let ray = ray_through(wedge.start + wedge.end);
    if !obstacle.is_met_by(ray) {
        return [Some(wedge), None];
    }

    let near = wedge.near.distance(ray);
    let far = wedge.far.distance(ray);
    let entry = obstacle.front().distance(ray);
    let exit = obstacle.back().map_or(f64::INFINITY, |back| back.distance(ray));
    if entry >= far || exit <= near {
        return [Some(wedge), None];
    }

    let in_front = (entry > near).then_some(Sector { far: obstacle.front(), ..wedge });
    let behind = obstacle.back().filter(|_| exit < far).map(|back| Sector { near: back, ..wedge });
    [in_front, behind]
}
