//! Turning points into the bytes of a format, a chunk at a time and on any thread.

use crate::format::Format;
use crate::syntax::{self, Punctuation};

/// The room that is reserved for a number in text, with its delimiter.
const BYTES_PER_NUMBER: usize = 20;

/// A vertex of PLY always has this many coordinates.
const PLY_DIMENSION: usize = 3;

/// A format cannot hold what it was asked to.
///
/// # Examples
///
/// ```
/// use chockfull_formats::{Encoder, Format};
///
/// let error = Encoder::new(Format::Ply, 4).unwrap_err();
/// assert_eq!(error.to_string(), "the format ply cannot hold points in 4 dimensions; use csv");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the format {} cannot hold {what}; use csv", format.name())]
pub struct Unsupported {
    format: Format,
    what: String,
}

/// Encoded points, ready for a [`Writer`](crate::Writer) or for [`Encoder::file`].
///
/// # Examples
///
/// ```
/// use chockfull_formats::{Chunk, Encoder, Format};
///
/// let encoder = Encoder::new(Format::Dat, 2)?;
/// let chunk: Chunk = std::thread::scope(|scope| {
///     scope.spawn(|| encoder.encode(&[0.5, 2.0], &[])).join().unwrap()
/// });
/// assert_eq!(encoder.file(&[chunk]), b"0.5 2.0\n");
/// # Ok::<(), chockfull_formats::Unsupported>(())
/// ```
#[derive(Clone, Debug)]
pub struct Chunk {
    bytes: Vec<u8>,
    pub(crate) points: u64,
}

/// How points are written.
///
/// # Examples
///
/// ```
/// use chockfull_formats::{Encoder, Format};
///
/// let encoder = Encoder::new(Format::Csv, 2)?;
/// let chunk = encoder.encode(&[0.5, 2.0, -1.0, 0.25], &[]);
/// assert_eq!(encoder.file(&[chunk]), b"x,y\n0.5,2.0\n-1.0,0.25\n");
/// # Ok::<(), chockfull_formats::Unsupported>(())
/// ```
#[derive(Clone, Debug)]
pub struct Encoder {
    format: Format,
    dimension: usize,
    timed: bool,
    /// The square that becomes the unit square in PSA's formats.
    square: Square,
}

#[derive(Clone, Copy, Debug)]
struct Square {
    corner: [f64; 2],
    side: f64,
}

impl Square {
    const UNIT: Self = Self { corner: [0.0; 2], side: 1.0 };

    /// The coordinates of points in the plane, with this square scaled to the unit square.
    fn normalize(self, coordinates: &[f64]) -> impl Iterator<Item = f64> {
        let Self { corner, side } = self;
        coordinates.iter().enumerate().map(move |(index, x)| (x - corner[index % 2]) / side)
    }
}

impl Encoder {
    /// Writes points with `dimension` coordinates in `format`.
    ///
    /// # Errors
    ///
    /// If the format cannot hold that many. PSA's formats hold 2, GeoJSON 2 or 3, PLY and XYZ 1 to
    /// 3, and the others any number from 1.
    pub fn new(format: Format, dimension: usize) -> Result<Self, Unsupported> {
        let fits = match format {
            Format::Txt | Format::Rps | Format::Eps => dimension == 2,
            Format::GeoJson => (2..=3).contains(&dimension),
            Format::Ply | Format::Xyz => (1..=3).contains(&dimension),
            _ => dimension > 0,
        };
        if !fits {
            return Err(Unsupported { format, what: format!("points in {dimension} dimensions") });
        }

        Ok(Self { format, dimension, timed: false, square: Square::UNIT })
    }

    /// Adds each point's arrival time, as a last column or a property named `time`.
    ///
    /// # Errors
    ///
    /// If the format is one of PSA's, which have no place for it.
    ///
    /// # Examples
    ///
    /// ```
    /// use chockfull_formats::{Encoder, Format};
    ///
    /// let encoder = Encoder::new(Format::Csv, 2)?.timed()?;
    /// let chunk = encoder.encode(&[0.5, 2.0], &[7.0]);
    /// assert_eq!(encoder.file(&[chunk]), b"x,y,time\n0.5,2.0,7.0\n");
    /// # Ok::<(), chockfull_formats::Unsupported>(())
    /// ```
    pub fn timed(self) -> Result<Self, Unsupported> {
        if self.format.is_unit_square() {
            return Err(self.unsupported("arrival times"));
        }
        Ok(Self { timed: true, ..self })
    }

    /// For PSA's formats, the square that is scaled to the unit square. The others ignore it.
    ///
    /// # Examples
    ///
    /// ```
    /// use chockfull_formats::{Encoder, Format};
    ///
    /// let encoder = Encoder::new(Format::Txt, 2)?.unit_square([10.0, 10.0], 4.0);
    /// let chunk = encoder.encode(&[11.0, 12.0], &[]);
    /// assert_eq!(encoder.file(&[chunk]), b"1\n0.25 0.5\n");
    /// # Ok::<(), chockfull_formats::Unsupported>(())
    /// ```
    #[must_use]
    pub fn unit_square(self, corner: [f64; 2], side: f64) -> Self {
        Self { square: Square { corner, side }, ..self }
    }

    /// The format that it writes.
    pub fn format(&self) -> Format {
        self.format
    }

    /// Encodes points, in text with the shortest digits that read back exactly. `times` has one
    /// entry per point if the encoder is [`timed`](Self::timed), and is empty otherwise.
    pub fn encode(&self, coordinates: &[f64], times: &[f64]) -> Chunk {
        let bytes = match self.format {
            Format::Npy if !self.timed => {
                coordinates.iter().flat_map(|x| x.to_le_bytes()).collect()
            }
            Format::Npy => self.binary_rows(coordinates, times, 0),
            Format::Ply => self.binary_rows(coordinates, times, PLY_DIMENSION - self.dimension),
            Format::Rps => {
                let normalized = self.square.normalize(coordinates);
                normalized.flat_map(|x| to_single_below_one(x).to_le_bytes()).collect()
            }
            Format::Txt | Format::Eps => {
                let normalized: Vec<f64> = self.square.normalize(coordinates).collect();
                self.text_rows(&normalized, &[], push_shortest_digits)
            }
            _ => self.text_rows(coordinates, times, push_shortest_digits),
        };

        let points = (coordinates.len() / self.dimension) as u64;
        Chunk { bytes, points }
    }

    /// Like [`encode`](Self::encode), for numbers of any precision, whose `digits` the caller writes.
    ///
    /// # Errors
    ///
    /// If the format does not [hold all digits](Format::holds_all_digits).
    ///
    /// # Examples
    ///
    /// ```
    /// use chockfull_formats::{Encoder, Format};
    ///
    /// let encoder = Encoder::new(Format::Dat, 1)?;
    /// let third = "0.333333333333333333333333";
    /// let chunk = encoder.encode_digits(&[third], &[], |text, bytes| bytes.extend(text.bytes()))?;
    /// assert_eq!(encoder.file(&[chunk]), b"0.333333333333333333333333\n");
    /// # Ok::<(), chockfull_formats::Unsupported>(())
    /// ```
    pub fn encode_digits<T>(
        &self,
        coordinates: &[T],
        times: &[T],
        digits: impl Fn(&T, &mut Vec<u8>),
    ) -> Result<Chunk, Unsupported> {
        if !self.format.holds_all_digits() {
            return Err(self.unsupported("more digits than f64 has"));
        }

        let bytes = self.text_rows(coordinates, times, digits);
        let points = (coordinates.len() / self.dimension) as u64;
        Ok(Chunk { bytes, points })
    }

    /// A whole file in memory, from chunks that this encoder made. It has the bytes that a
    /// [`Writer`](crate::Writer) would write.
    ///
    /// # Examples
    ///
    /// ```
    /// use chockfull_formats::{Encoder, Format};
    ///
    /// let encoder = Encoder::new(Format::Json, 2)?;
    /// let chunks = [encoder.encode(&[1.0, 2.0], &[]), encoder.encode(&[3.0, 4.0], &[])];
    /// assert_eq!(encoder.file(&chunks), b"[\n[1.0,2.0],\n[3.0,4.0]\n]\n");
    /// # Ok::<(), chockfull_formats::Unsupported>(())
    /// ```
    pub fn file(&self, chunks: &[Chunk]) -> Vec<u8> {
        let total = chunks.iter().map(|chunk| chunk.points).sum();
        let mut bytes = self.header(total);

        let mut points_before = 0;
        for chunk in chunks {
            bytes.extend_from_slice(self.body(chunk, points_before));
            points_before += chunk.points;
        }

        bytes.extend_from_slice(self.footer().as_bytes());
        bytes
    }

    pub(crate) fn header(&self, points: u64) -> Vec<u8> {
        syntax::header(self.format, self.dimension, self.timed, points)
    }

    /// The bytes of a chunk that comes after this many points. In JSON no comma precedes the first.
    pub(crate) fn body<'a>(&self, chunk: &'a Chunk, points_before: u64) -> &'a [u8] {
        if points_before == 0 && matches!(self.format, Format::Json | Format::GeoJson) {
            return chunk.bytes.strip_prefix(b",").unwrap_or(&chunk.bytes);
        }
        &chunk.bytes
    }

    pub(crate) fn footer(&self) -> &'static str {
        syntax::footer(self.format)
    }

    fn unsupported(&self, what: &str) -> Unsupported {
        Unsupported { format: self.format, what: what.into() }
    }

    /// For each point its coordinates, `padding` zeros and its time, all as little-endian f64.
    fn binary_rows(&self, coordinates: &[f64], times: &[f64], padding: usize) -> Vec<u8> {
        let points = coordinates.chunks_exact(self.dimension);
        let numbers = coordinates.len() + padding * points.len() + times.len();
        let mut bytes = Vec::with_capacity(numbers * size_of::<f64>());

        for (index, point) in points.enumerate() {
            for coordinate in point {
                bytes.extend_from_slice(&coordinate.to_le_bytes());
            }
            for _ in 0..padding {
                bytes.extend_from_slice(&0f64.to_le_bytes());
            }
            if let Some(time) = times.get(index) {
                bytes.extend_from_slice(&time.to_le_bytes());
            }
        }
        bytes
    }

    /// For each point its coordinates and its time, in the format's punctuation.
    fn text_rows<T>(
        &self,
        coordinates: &[T],
        times: &[T],
        push_digits: impl Fn(&T, &mut Vec<u8>),
    ) -> Vec<u8> {
        let punctuation = Punctuation::of(self.format, self.dimension);
        let mut bytes = Vec::with_capacity(BYTES_PER_NUMBER * (coordinates.len() + times.len()));

        for (index, point) in coordinates.chunks_exact(self.dimension).enumerate() {
            push_punctuation(punctuation.before_point, &mut bytes);
            for (axis, coordinate) in point.iter().enumerate() {
                if axis > 0 {
                    push_punctuation(punctuation.between_coordinates, &mut bytes);
                }
                push_digits(coordinate, &mut bytes);
            }
            push_punctuation(punctuation.after_coordinates, &mut bytes);

            if let Some(time) = times.get(index) {
                push_punctuation(punctuation.before_time, &mut bytes);
                push_digits(time, &mut bytes);
            }
            push_punctuation(punctuation.after_point, &mut bytes);
        }
        bytes
    }
}

/// Goes byte by byte, since most punctuation is one byte or none.
fn push_punctuation(text: &str, bytes: &mut Vec<u8>) {
    for byte in text.bytes() {
        bytes.push(byte);
    }
}

#[inline]
fn push_shortest_digits(value: &f64, bytes: &mut Vec<u8>) {
    let mut digits = zmij::Buffer::new();
    bytes.extend_from_slice(digits.format(*value).as_bytes());
}

/// A coordinate under 1 stays under 1, since on a torus 1 is 0.
fn to_single_below_one(x: f64) -> f32 {
    let single = x as f32;
    if x < 1.0 { single.min(1f32.next_down()) } else { single }
}
