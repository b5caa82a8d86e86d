//! Turning points into the bytes of a format, a chunk at a time and on any thread.

use crate::format::Format;
use crate::npy;

/// A format cannot hold what it was asked to.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the format {} cannot hold {what}; use csv", format.name())]
pub struct Unsupported {
    format: Format,
    what: String,
}

/// Encoded points, ready for a [`Writer`](crate::Writer).
#[derive(Clone, Debug)]
pub struct Chunk {
    pub(crate) bytes: Vec<u8>,
    pub(crate) points: u64,
}

/// How points are written.
#[derive(Clone, Debug)]
pub struct Encoder {
    pub(crate) format: Format,
    dimension: usize,
    timed: bool,
    /// The corner and the side of the square that becomes the unit square.
    square: ([f64; 2], f64),
}

impl Encoder {
    /// Writes points with `dimension` coordinates in `format`.
    pub fn new(format: Format, dimension: usize) -> Result<Self, Unsupported> {
        let fits = match format {
            Format::Txt | Format::Rps | Format::Eps => dimension == 2,
            Format::GeoJson => (2..=3).contains(&dimension),
            Format::Ply | Format::Xyz => (1..=3).contains(&dimension),
            _ => dimension > 0,
        };
        let encoder = Self { format, dimension, timed: false, square: ([0.0; 2], 1.0) };
        if fits {
            Ok(encoder)
        } else {
            Err(encoder.refuse(format!("points in {dimension} dimensions")))
        }
    }

    /// Adds each point's arrival time, as a last column or a property named `time`.
    pub fn timed(self) -> Result<Self, Unsupported> {
        if self.format.is_unit_square() {
            return Err(self.refuse("arrival times".into()));
        }
        Ok(Self { timed: true, ..self })
    }

    /// For PSA's formats, the square that is scaled to the unit square. The others ignore it.
    #[must_use]
    pub fn unit_square(self, corner: [f64; 2], side: f64) -> Self {
        Self { square: (corner, side), ..self }
    }

    /// The format that it writes.
    pub fn format(&self) -> Format {
        self.format
    }

    fn refuse(&self, what: String) -> Unsupported {
        Unsupported { format: self.format, what }
    }

    /// Encodes points, in text with the shortest digits that read back exactly. `times` has one
    /// entry per point if the encoder is [`timed`](Self::timed), and is empty otherwise.
    pub fn encode(&self, coordinates: &[f64], times: &[f64]) -> Chunk {
        let shortest = |value: &f64, bytes: &mut Vec<u8>| {
            bytes.extend_from_slice(zmij::Buffer::new().format(*value).as_bytes());
        };
        let (corner, side) = self.square;
        let scaled = coordinates.iter().enumerate().map(|(i, x)| (x - corner[i % 2]) / side);
        let bytes = match self.format {
            Format::Npy if !self.timed => {
                coordinates.iter().flat_map(|x| x.to_le_bytes()).collect()
            }
            Format::Npy | Format::Ply => {
                let padding = if self.format == Format::Ply { 3 - self.dimension } else { 0 };
                let rows = coordinates.chunks_exact(self.dimension).enumerate();
                let values = rows.flat_map(|(i, point)| {
                    point.iter().chain(&[0.0; 2][..padding]).chain(times.get(i))
                });
                values.flat_map(|x| x.to_le_bytes()).collect()
            }
            Format::Rps => scaled.flat_map(|x| to_single_below_one(x).to_le_bytes()).collect(),
            Format::Txt | Format::Eps => self.lines(&scaled.collect::<Vec<_>>(), &[], shortest),
            _ => self.lines(coordinates, times, shortest),
        };
        Chunk { bytes, points: (coordinates.len() / self.dimension) as u64 }
    }

    /// Like [`encode`](Self::encode), for numbers of any precision, whose `digits` the caller writes.
    pub fn encode_digits<T>(
        &self,
        coordinates: &[T],
        times: &[T],
        digits: impl Fn(&T, &mut Vec<u8>),
    ) -> Result<Chunk, Unsupported> {
        if !self.format.holds_all_digits() {
            return Err(self.refuse("more digits than f64 has".into()));
        }
        let points = (coordinates.len() / self.dimension) as u64;
        Ok(Chunk { bytes: self.lines(coordinates, times, digits), points })
    }

    /// A whole file in memory, from chunks that this encoder made. It has the bytes that a
    /// [`Writer`](crate::Writer) would write.
    pub fn file(&self, chunks: &[Chunk]) -> Vec<u8> {
        let mut bytes = self.header(chunks.iter().map(|chunk| chunk.points).sum());
        let mut points = 0;
        for chunk in chunks {
            bytes.extend_from_slice(self.body(chunk, points));
            points += chunk.points;
        }
        bytes.extend_from_slice(self.footer().as_bytes());
        bytes
    }

    /// The bytes of a chunk that comes after this many points. In JSON no comma precedes the first.
    pub(crate) fn body<'a>(&self, chunk: &'a Chunk, points_before: u64) -> &'a [u8] {
        if points_before == 0 && matches!(self.format, Format::Json | Format::GeoJson) {
            return chunk.bytes.strip_prefix(b",").unwrap_or(&chunk.bytes);
        }
        &chunk.bytes
    }

    fn lines<T>(
        &self,
        coordinates: &[T],
        times: &[T],
        digits: impl Fn(&T, &mut Vec<u8>),
    ) -> Vec<u8> {
        // What comes before a point, between its coordinates, after them, before its time, and last.
        let [open, separator, close, before_time, end] = match self.format {
            Format::Csv => ["", ",", "", ",", "\n"],
            Format::Tsv => ["", "\t", "", "\t", "\n"],
            Format::Json => [",\n[", ",", "", ",", "]"],
            Format::Eps => ["", " ", "", "", " p\n"],
            Format::Xyz => ["X ", " ", &" 0 0"[..2 * (3 - self.dimension)], " ", "\n"],
            Format::GeoJson => [
                ",\n{\"type\":\"Feature\",\"geometry\":{\"type\":\"Point\",\"coordinates\":[",
                ",",
                "]},\"properties\":{",
                "\"time\":",
                "}}",
            ],
            _ => ["", " ", "", " ", "\n"],
        };
        let mut bytes = Vec::with_capacity(20 * (coordinates.len() + times.len()));
        let put = |text: &str, bytes: &mut Vec<u8>| text.bytes().for_each(|byte| bytes.push(byte));
        for (index, point) in coordinates.chunks_exact(self.dimension).enumerate() {
            for (axis, value) in point.iter().enumerate() {
                put(if axis == 0 { open } else { separator }, &mut bytes);
                digits(value, &mut bytes);
            }
            put(close, &mut bytes);
            if let Some(time) = times.get(index) {
                put(before_time, &mut bytes);
                digits(time, &mut bytes);
            }
            put(end, &mut bytes);
        }
        bytes
    }

    pub(crate) fn header(&self, points: u64) -> Vec<u8> {
        let time = |text: &'static str| if self.timed { text } else { "" };
        let text = match self.format {
            Format::Npy => return npy::header(points, self.dimension + usize::from(self.timed)),
            Format::Dat | Format::Rps => String::new(),
            Format::Csv => format!("{}{}\n", self.axis_names().join(","), time(",time")),
            Format::Tsv => format!("{}{}\n", self.axis_names().join("\t"), time("\ttime")),
            Format::Json => "[".into(),
            Format::GeoJson => "{\"type\":\"FeatureCollection\",\"features\":[".into(),
            Format::Txt => format!("{points}\n"),
            Format::Eps => format!(
                "%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 512 512\n\
                 /p {{ newpath {:.6} 0 360 arc fill }} def\ngsave\n512 512 scale\n",
                0.15 / (points.max(100) as f64).sqrt()
            ),
            Format::Ply => format!(
                "ply\nformat binary_little_endian 1.0\nelement vertex {points}\nproperty double x\n\
                 property double y\nproperty double z\n{}end_header\n",
                time("property double time\n")
            ),
            Format::Xyz => {
                format!("{points}\nProperties=species:S:1:pos:R:3{}\n", time(":time:R:1"))
            }
        };
        text.into_bytes()
    }

    pub(crate) fn footer(&self) -> &'static str {
        match self.format {
            Format::Json => "\n]\n",
            Format::GeoJson => "\n]}\n",
            Format::Eps => "grestore\nshowpage\n%%EOF\n",
            _ => "",
        }
    }

    fn axis_names(&self) -> Vec<String> {
        match ["x", "y", "z"].get(..self.dimension) {
            Some(names) => names.iter().map(|&name| name.into()).collect(),
            None => (1..=self.dimension).map(|axis| format!("x{axis}")).collect(),
        }
    }
}

/// A coordinate under 1 stays under 1, since on a torus 1 is 0.
fn to_single_below_one(x: f64) -> f32 {
    if x < 1.0 { (x as f32).min(1f32.next_down()) } else { x as f32 }
}
