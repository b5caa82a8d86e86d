//! Turning points into the bytes of a format, a chunk at a time and on any thread.

use std::borrow::Cow;

use crate::cell::Cell;
use crate::column::{Column, Kind};
use crate::format::Format;
use crate::header::{self, Header};
use crate::projection::Projection;
use crate::properties::{self, Held, NumberColumn};
use crate::punctuation::{Punctuation, push_coordinates, push_punctuation, push_shortest_digits};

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
    header: Header,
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
    /// If the format cannot hold that many. PSA's formats hold 2, GeoJSON 2 or 3, PLY, XYZ and
    /// LAMMPS 1 to 3, and the others any number from 1.
    pub fn new(format: Format, dimension: usize) -> Result<Self, Unsupported> {
        let fits = match format {
            Format::Txt | Format::Rps | Format::Eps => dimension == 2,
            Format::GeoJson => (2..=3).contains(&dimension),
            Format::Ply | Format::Xyz | Format::Lammps => (1..=3).contains(&dimension),
            _ => dimension > 0,
        };
        if !fits {
            return Err(Unsupported { format, what: format!("points in {dimension} dimensions") });
        }

        let header =
            Header { format, dimension, held: Held::default(), cell: None, projection: None };
        Ok(Self { header, square: Square::UNIT })
    }

    /// Adds each point's arrival time, as a last column or a property named `time`.
    ///
    /// # Errors
    ///
    /// If the format is one of PSA's or that of LAMMPS, which have no place for it.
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
        self.with_numbers(&[NumberColumn::Real("time")])
    }

    /// Adds some numbers to each point, as last columns or as properties, in place of any times.
    ///
    /// # Errors
    ///
    /// If there are any and the format is one of PSA's or that of LAMMPS, which have no place for them.
    ///
    /// # Examples
    ///
    /// ```
    /// use chockfull_formats::{Encoder, Format, NumberColumn};
    ///
    /// let columns = [NumberColumn::Real("radius"), NumberColumn::Whole("face")];
    /// let encoder = Encoder::new(Format::Csv, 2)?.with_numbers(&columns)?;
    /// let chunk = encoder.encode(&[0.5, 2.0], &[1.0, 7.0]);
    /// assert_eq!(encoder.file(&[chunk]), b"x,y,radius,face\n0.5,2.0,1.0,7\n");
    /// # Ok::<(), chockfull_formats::Unsupported>(())
    /// ```
    pub fn with_numbers(mut self, columns: &[NumberColumn]) -> Result<Self, Unsupported> {
        let numbered = columns.iter().enumerate();
        let properties: Vec<_> = numbered.map(|(source, column)| column.property(source)).collect();

        let has_no_place =
            self.header.format.is_unit_square() || self.header.format == Format::Lammps;
        match properties.first().filter(|_| has_no_place) {
            Some(first) if first.name == "time" => return Err(self.unsupported("arrival times")),
            Some(first) => return Err(self.unsupported(&format!("the column {}", first.name))),
            None => {}
        }

        self.header.held = Held { properties, ..Held::default() };
        Ok(self)
    }

    /// Adds those of some columns that the format can hold, in place of any times. Returns the names of
    /// the others too. Points must then be encoded with [`encode_columns`](Self::encode_columns).
    ///
    /// CSV, TSV and GeoJSON hold any. PLY holds numbers, XYZ numbers and single words, and LAMMPS a
    /// `type`. A column gets a number after its name if that is taken.
    ///
    /// # Examples
    ///
    /// ```
    /// use chockfull_formats::{Encoder, Format, PointReader};
    ///
    /// let file = PointReader::new().keep_columns(true).parse(b"tree,lat,lon\noak,2,1\n")?;
    /// let set = &file.sets[0];
    ///
    /// let (encoder, left_out) = Encoder::new(Format::Csv, 2)?.with_columns(&set.columns);
    /// let chunk = encoder.encode_columns(&set.points.coordinates, &set.columns, 0);
    /// assert_eq!(encoder.file(&[chunk]), b"x,y,tree\n1.0,2.0,oak\n");
    /// assert!(left_out.is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_columns(mut self, columns: &[Column]) -> (Self, Vec<&str>) {
        let held = Held::of(self.header.format, columns, self.header.own_names());
        let left_out = (0..columns.len()).filter(|&source| !held.has(source));
        let names = left_out.map(|source| columns[source].name()).collect();

        self.header.held = held;
        (self, names)
    }

    /// For XYZ and LAMMPS, the box that the points lie in. The others ignore it. Without it, XYZ states
    /// none, and LAMMPS the unit box. [`Cell`] has an example.
    #[must_use]
    pub fn in_cell(mut self, cell: Cell) -> Self {
        self.header.cell = Some(cell);
        self
    }

    /// For GeoJSON, the coordinate system of the points. The others ignore it.
    ///
    /// # Examples
    ///
    /// ```
    /// use chockfull_formats::{Encoder, Format, Map};
    ///
    /// let projection = Map::parse(b"SRID=32633;POINT (1 2)")?.projection.unwrap();
    /// let file = Encoder::new(Format::GeoJson, 2)?.projected(projection).file(&[]);
    /// assert!(String::from_utf8(file)?.contains("EPSG::32633"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn projected(mut self, projection: Projection) -> Self {
        self.header.projection = Some(projection);
        self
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
        self.header.format
    }

    /// Encodes points, in text with the shortest digits that read back exactly. `numbers` has, point after
    /// point, those that [`timed`](Self::timed) or [`with_numbers`](Self::with_numbers) added.
    pub fn encode(&self, coordinates: &[f64], numbers: &[f64]) -> Chunk {
        let bytes = match self.header.format {
            Format::Npy if self.header.held.properties.is_empty() => {
                coordinates.iter().flat_map(|x| x.to_le_bytes()).collect()
            }
            Format::Npy => self.binary_rows(coordinates, numbers, 0),
            Format::Ply => {
                self.binary_rows(coordinates, numbers, PLY_DIMENSION - self.header.dimension)
            }
            Format::Rps => {
                let normalized = self.square.normalize(coordinates);
                normalized.flat_map(|x| to_single_below_one(x).to_le_bytes()).collect()
            }
            Format::Txt | Format::Eps => {
                let normalized: Vec<f64> = self.square.normalize(coordinates).collect();
                self.text_rows(&normalized, &[], push_shortest_digits)
            }
            _ => self.text_rows(coordinates, numbers, push_shortest_digits),
        };

        let points = (coordinates.len() / self.header.dimension) as u64;
        Chunk { bytes, points }
    }

    /// Like [`encode`](Self::encode), with the columns that [`with_columns`](Self::with_columns) was
    /// given, which has an example. The first of the points has the values at position `first` in them.
    pub fn encode_columns(&self, coordinates: &[f64], columns: &[Column], first: usize) -> Chunk {
        let Header { format, dimension, held, .. } = &self.header;
        if held.label.is_none() && held.properties.is_empty() {
            return self.encode(coordinates, &[]);
        }

        let punctuation = Punctuation::of(*format, *dimension);
        let mut bytes = Vec::new();
        for (position, point) in (first..).zip(coordinates.chunks_exact(*dimension)) {
            let value = |source: usize| {
                columns.get(source).and_then(|column| column.get(position)).unwrap_or("")
            };

            if *format == Format::Ply {
                bytes.extend(self.binary_rows(point, &[], PLY_DIMENSION - dimension));
            } else {
                let own_label = held.label.map(|source| [value(source), " "].concat());
                let label = own_label.as_deref().unwrap_or(punctuation.label);
                push_coordinates(&punctuation, label, point, push_shortest_digits, &mut bytes);
            }

            for (index, property) in held.properties.iter().enumerate() {
                properties::push_value(
                    *format,
                    property,
                    value(property.source),
                    index == 0,
                    &mut bytes,
                );
            }
            if *format != Format::Ply {
                push_punctuation(punctuation.after_point, &mut bytes);
            }
        }
        Chunk { bytes, points: (coordinates.len() / dimension) as u64 }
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
        numbers: &[T],
        digits: impl Fn(&T, &mut Vec<u8>),
    ) -> Result<Chunk, Unsupported> {
        if !self.header.format.holds_all_digits() {
            return Err(self.unsupported("more digits than f64 has"));
        }

        let bytes = self.text_rows(coordinates, numbers, digits);
        let points = (coordinates.len() / self.header.dimension) as u64;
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
            bytes.extend_from_slice(&self.body(chunk, points_before));
            points_before += chunk.points;
        }

        bytes.extend_from_slice(self.footer().as_bytes());
        bytes
    }

    pub(crate) fn header(&self, points: u64) -> Vec<u8> {
        self.header.bytes(points)
    }

    /// The bytes of a chunk that comes after this many points. In JSON no comma precedes the first, and
    /// in LAMMPS each has its number.
    pub(crate) fn body<'a>(&self, chunk: &'a Chunk, points_before: u64) -> Cow<'a, [u8]> {
        match self.header.format {
            Format::Json | Format::GeoJson if points_before == 0 => {
                chunk.bytes.strip_prefix(b",").unwrap_or(&chunk.bytes).into()
            }
            Format::Lammps => {
                let mut numbered = Vec::new();
                for (number, line) in
                    (points_before + 1..).zip(chunk.bytes.split_inclusive(|&byte| byte == b'\n'))
                {
                    numbered.extend(number.to_string().bytes());
                    numbered.push(b' ');
                    numbered.extend(line);
                }
                numbered.into()
            }
            _ => Cow::Borrowed(&chunk.bytes),
        }
    }

    pub(crate) fn footer(&self) -> &'static str {
        header::footer(self.header.format)
    }

    fn unsupported(&self, what: &str) -> Unsupported {
        Unsupported { format: self.header.format, what: what.into() }
    }

    /// The further numbers of the point at a position, if there are any.
    fn numbers_of<'a, T>(&self, point: usize, numbers: &'a [T]) -> &'a [T] {
        let width = self.header.held.properties.len();
        numbers.get(point * width..(point + 1) * width).unwrap_or_default()
    }

    /// For each point its coordinates, `padding` zeros and its numbers. All are little-endian f64, but for
    /// whole numbers in PLY.
    fn binary_rows(&self, coordinates: &[f64], numbers: &[f64], padding: usize) -> Vec<u8> {
        let Header { format, dimension, held, .. } = &self.header;
        let points = coordinates.chunks_exact(*dimension);
        let count = coordinates.len() + padding * points.len() + numbers.len();
        let mut bytes = Vec::with_capacity(count * size_of::<f64>());

        for (index, point) in points.enumerate() {
            for coordinate in point {
                bytes.extend_from_slice(&coordinate.to_le_bytes());
            }
            for _ in 0..padding {
                bytes.extend_from_slice(&0f64.to_le_bytes());
            }
            for (&number, property) in self.numbers_of(index, numbers).iter().zip(&held.properties)
            {
                if *format == Format::Ply && property.kind == Kind::Whole {
                    bytes.extend_from_slice(&(number as i32).to_le_bytes());
                } else {
                    bytes.extend_from_slice(&number.to_le_bytes());
                }
            }
        }
        bytes
    }

    /// For each point its coordinates and its numbers, in the format's punctuation.
    fn text_rows<T>(
        &self,
        coordinates: &[T],
        numbers: &[T],
        push_digits: impl Fn(&T, &mut Vec<u8>),
    ) -> Vec<u8> {
        let Header { format, dimension, held, .. } = &self.header;
        let punctuation = Punctuation::of(*format, *dimension);
        let mut bytes = Vec::with_capacity(BYTES_PER_NUMBER * (coordinates.len() + numbers.len()));

        for (index, point) in coordinates.chunks_exact(*dimension).enumerate() {
            push_coordinates(&punctuation, punctuation.label, point, &push_digits, &mut bytes);

            for (number, property) in self.numbers_of(index, numbers).iter().zip(&held.properties) {
                push_punctuation(punctuation.before_number, &mut bytes);
                if *format == Format::GeoJson {
                    let comma = if property.source == 0 { "" } else { "," };
                    bytes.extend(
                        [comma, "\"", &property.name, "\":"].into_iter().flat_map(str::bytes),
                    );
                }

                push_digits(number, &mut bytes);
                if property.kind == Kind::Whole && bytes.ends_with(b".0") {
                    bytes.truncate(bytes.len() - 2);
                }
            }
            push_punctuation(punctuation.after_point, &mut bytes);
        }
        bytes
    }
}

/// A coordinate under 1 stays under 1, since on a torus 1 is 0.
fn to_single_below_one(x: f64) -> f32 {
    let single = x as f32;
    if x < 1.0 { single.min(1f32.next_down()) } else { single }
}
