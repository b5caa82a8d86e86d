//! Reading and writing point sets.
//!
//! Readers take files as people save them, and refuse what is ambiguous with the line and the cause.
//! Writers stream, and replace a file only once its successor is whole.
//!
//! ```
//! let points = chockfull_formats::parse_points(b"Y;X\r\n0,5;2\r\n", None, None)?;
//! assert_eq!(points.coordinates, [2.0, 0.5]);
//! # Ok::<(), chockfull_formats::ReadError>(())
//! ```

mod axes;
mod cell;
mod column;
mod csv;
mod curve;
mod dtype;
mod encoder;
mod error;
mod foreign;
mod format;
mod geometry;
mod header;
mod input;
mod json;
mod map;
mod memory;
mod mesh;
mod npy;
mod outline;
mod output;
mod particles;
mod picture;
mod ply;
mod points;
mod projection;
mod properties;
mod psa;
mod punctuation;
mod raster;
mod read;
mod reading;
mod records;
mod table;
mod text;
mod writer;

pub use cell::Cell;
pub use column::Column;
pub use csv::table_csv;
pub use curve::{CurveKind, parse_curve, read_curve};
pub use encoder::{Chunk, Encoder, Unsupported};
pub use error::ReadError;
pub use format::Format;
pub use geometry::parts::Polygon;
pub use map::features::{Feature, Map};
pub use mesh::triangles::{Mesh, Source};
pub use outline::{parse_outline, read_outline};
pub use output::{Output, discard_unfinished};
pub use picture::pixels::{Picture, Tone};
pub use picture::{is_picture, parse_picture, read_picture};
pub use points::{Array, PointFile, PointSet, Points};
pub use projection::Projection;
pub use properties::NumberColumn;
pub use raster::{Raster, parse_raster, read_raster};
pub use read::{PointReader, parse_points, read_points};
pub use writer::Writer;
