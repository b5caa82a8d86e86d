//! A picture of dots on a shaded model, drawn as the points arrive.

use std::array::from_fn;
use std::io::{self, Write};

use base64::Engine;

use crate::dots::write_circles;
use crate::kind::Kind;
use crate::raster::{Raster, grey_png};
use crate::view::View;

/// From the model towards the eye, with the second axis upwards: from the front, the right and above.
const TOWARDS_EYE: Vector = [0.56, 0.48, 0.675];

/// The same for the light, in the picture's axes.
const TOWARDS_LIGHT: Vector = [-0.36, 0.48, 0.8];

/// The grey of a face that the light grazes, and what it gains as it turns towards it.
const DARKEST: f64 = 130.0;
const BRIGHTENING: f64 = 110.0;

/// A dot is hidden if it is more than so many pixels behind the surface that is seen round it.
const DEPTH_PIXELS: f64 = 1.0;

/// No triangle is seen at a pixel with this number.
const BACKGROUND: u32 = u32::MAX;

type Vector = [f64; 3];

/// Which axis of a model points up. [`Model`] has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Up {
    /// The second, as in OBJ and glTF.
    Y,
    /// The third, as in STL.
    Z,
}

/// A picture of dots on triangles, without perspective. Dots that the triangles hide are left out.
///
/// # Examples
///
/// ```
/// use chockfull_plot::{Kind, Model, Up};
///
/// let wall = [[-9.0, -9.0, 0.0], [9.0, -9.0, 0.0], [0.0, 9.0, 0.0]];
/// let mut model = Model::new(Kind::Svg, vec![wall], Up::Y, 0.1, Vec::new())?;
/// model.draw([[0.0, 0.0, 0.0], [0.0, 0.0, -1.0]])?;
///
/// let svg = String::from_utf8(model.finish()?)?;
/// assert_eq!(svg.matches("<circle").count(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Model<W> {
    camera: Camera,
    /// In pixels: across, down, and towards the eye.
    triangles: Vec<[Vector; 3]>,
    /// The triangle that is seen at the middle of each pixel, row by row.
    seen: Vec<u32>,
    output: W,
    /// The dots of a PNG. Those of an SVG go straight to the output.
    raster: Option<Raster>,
}

impl<W: Write> Model<W> {
    /// Starts a picture of these triangles, for dots of this radius in their unit.
    ///
    /// # Errors
    ///
    /// If writing to `output` fails. A PNG writes nothing until [`finish`](Self::finish).
    pub fn new(
        kind: Kind,
        mut triangles: Vec<[[f64; 3]; 3]>,
        up: Up,
        dot_radius: f64,
        output: W,
    ) -> io::Result<Self> {
        let camera = Camera::new(triangles.as_flattened(), up, dot_radius);
        for corner in triangles.as_flattened_mut() {
            *corner = camera.project(corner);
        }

        let size @ [width, height] = camera.view.pixels();
        let seen = nearest_triangles(&triangles, size);
        let raster = (kind == Kind::Png).then(|| Raster::new(size));
        let mut model = Self { camera, triangles, seen, output, raster };

        if kind == Kind::Svg {
            let png =
                base64::engine::general_purpose::STANDARD.encode(grey_png(size, &model.shades())?);
            let sizes = format!(r#"width="{width}" height="{height}""#);
            writeln!(
                model.output,
                r#"<svg xmlns="http://www.w3.org/2000/svg" {sizes} viewBox="0 0 {width} {height}">"#
            )?;
            writeln!(model.output, r#"<image {sizes} href="data:image/png;base64,{png}"/>"#)?;
        }
        Ok(model)
    }

    /// Draws a dot at each point that is not hidden.
    ///
    /// # Errors
    ///
    /// If writing to the output fails.
    pub fn draw(&mut self, points: impl IntoIterator<Item = [f64; 3]>) -> io::Result<()> {
        let places = points.into_iter().map(|point| self.camera.project(&point));
        let centres: Vec<[f64; 2]> =
            places.filter(|place| self.shows(place)).map(|[x, y, _]| [x, y]).collect();

        let radius = self.camera.view.dot_radius;
        let Some(raster) = &mut self.raster else {
            return write_circles(&mut self.output, centres.into_iter(), radius);
        };
        for centre in centres {
            raster.add_disk(centre, radius);
        }
        Ok(())
    }

    /// Completes the picture and gives back its output.
    ///
    /// # Errors
    ///
    /// If a PNG cannot be encoded, or writing to the output fails.
    pub fn finish(mut self) -> io::Result<W> {
        match self.raster.take() {
            Some(raster) => self.output.write_all(&raster.into_png_over(self.shades())?)?,
            None => writeln!(self.output, "</svg>")?,
        }
        Ok(self.output)
    }

    /// Whether a place is not behind the triangle that is seen at its pixel, as that is at the place itself.
    fn shows(&self, &[x, y, depth]: &Vector) -> bool {
        let [width, height] = self.camera.view.pixels();
        if !(0.0..width as f64).contains(&x) || !(0.0..height as f64).contains(&y) {
            return false;
        }

        match self.seen[y as usize * width + x as usize] {
            BACKGROUND => true,
            seen => {
                let corners = &self.triangles[seen as usize];
                let nearest = corners.iter().map(|corner| corner[2]).fold(f64::MIN, f64::max);
                depth >= depth_at(corners, [x, y]).min(nearest) - DEPTH_PIXELS
            }
        }
    }

    /// The grey of each pixel. Both sides of a triangle are lit.
    fn shades(&self) -> Vec<u8> {
        let shade = |&seen: &u32| {
            let Some(corners) = self.triangles.get(seen as usize) else { return u8::MAX };
            let [x, y, z] = unit(normal(corners));
            let lit = dot(&[x, -y, z], &TOWARDS_LIGHT) * z.signum();
            (DARKEST + BRIGHTENING * lit.max(0.0)) as u8
        };
        self.seen.iter().map(shade).collect()
    }
}

#[derive(Debug)]
struct Camera {
    /// To the right, upwards and towards the eye.
    axes: [Vector; 3],
    /// A place of the model. Measuring from it keeps the digits of one that is far from the origin.
    anchor: Vector,
    view: View,
}

impl Camera {
    fn new(corners: &[Vector], up: Up, dot_radius: f64) -> Self {
        let eye = unit(TOWARDS_EYE);
        let right = unit(cross(&[0.0, 1.0, 0.0], &eye));
        let axes = [right, cross(&eye, &right), eye]
            .map(|[x, y, z]| if up == Up::Y { [x, y, z] } else { [x, -z, y] });

        let anchor = corners.first().copied().unwrap_or_default();
        let mut low = [0.0f64; 2];
        let mut high = [0.0f64; 2];
        for corner in corners {
            let along = [0, 1].map(|axis| dot(&axes[axis], &difference(corner, &anchor)));
            low = from_fn(|i| low[i].min(along[i]));
            high = from_fn(|i| high[i].max(along[i]));
        }
        Self { axes, anchor, view: View::new(low, from_fn(|i| high[i] - low[i]), dot_radius) }
    }

    fn project(&self, place: &Vector) -> Vector {
        let [across, upwards, towards] =
            self.axes.map(|axis| dot(&axis, &difference(place, &self.anchor)));
        let [x, y] = self.view.project([across, upwards]);
        [x, y, self.view.in_pixels(towards)]
    }
}

/// For each pixel, the triangle that is nearest to the eye at its middle.
fn nearest_triangles(triangles: &[[Vector; 3]], [width, height]: [usize; 2]) -> Vec<u32> {
    let mut seen = vec![BACKGROUND; width * height];
    let mut depths = vec![f32::NEG_INFINITY; width * height];

    for (number, corners) in (0..).zip(triangles) {
        for row in middles_between(corners.iter().map(|corner| corner[1]), height) {
            let y = row as f64 + 0.5;
            let crossings =
                (0..3).filter_map(|edge| crossing(&corners[edge], &corners[(edge + 1) % 3], y));

            for column in middles_between(crossings, width) {
                let pixel = row * width + column;
                let depth = depth_at(corners, [column as f64 + 0.5, y]) as f32;
                if depth > depths[pixel] {
                    depths[pixel] = depth;
                    seen[pixel] = number;
                }
            }
        }
    }
    seen
}

/// Of `count` rows or columns, those whose middles are between the least and the greatest of some positions.
fn middles_between(
    positions: impl Iterator<Item = f64> + Clone,
    count: usize,
) -> std::ops::Range<usize> {
    let least = positions.clone().fold(f64::INFINITY, f64::min);
    let greatest = positions.fold(f64::NEG_INFINITY, f64::max);
    (least - 0.5).ceil() as usize..((greatest + 0.5).floor() as usize).min(count)
}

/// Where an edge crosses a level line. It is the same from either end, so neighbours leave no crack.
fn crossing(one: &Vector, other: &Vector, y: f64) -> Option<f64> {
    let [top, bottom] = if one[1] < other[1] { [one, other] } else { [other, one] };
    let share = (y - top[1]) / (bottom[1] - top[1]);
    (0.0..=1.0).contains(&share).then(|| top[0] + share * (bottom[0] - top[0]))
}

/// The depth of a triangle's plane at a place of the picture.
fn depth_at(corners: &[Vector; 3], [x, y]: [f64; 2]) -> f64 {
    let [a, b, c] = normal(corners);
    let [x0, y0, depth] = corners[0];
    depth - (a * (x - x0) + b * (y - y0)) / c
}

fn normal([a, b, c]: &[Vector; 3]) -> Vector {
    cross(&difference(b, a), &difference(c, a))
}

fn difference(a: &Vector, b: &Vector) -> Vector {
    from_fn(|i| a[i] - b[i])
}

fn dot(a: &Vector, b: &Vector) -> f64 {
    (0..3).map(|i| a[i] * b[i]).sum()
}

fn cross(a: &Vector, b: &Vector) -> Vector {
    from_fn(|i| a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3])
}

fn unit(vector: Vector) -> Vector {
    let length = dot(&vector, &vector).sqrt();
    vector.map(|x| x / length)
}
