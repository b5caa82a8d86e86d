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

mod csv;
mod curve;
mod encoder;
mod error;
mod format;
mod input;
mod json;
mod npy;
mod outline;
mod output;
mod picture;
mod points;
mod psa;
mod read;
mod syntax;
mod table;
mod text;
mod writer;

pub use csv::table_csv;
pub use curve::{CurveKind, parse_curve, read_curve};
pub use encoder::{Chunk, Encoder, Unsupported};
pub use error::ReadError;
pub use format::Format;
pub use outline::polygon::Polygon;
pub use outline::{parse_outline, read_outline};
pub use output::{Output, discard_unfinished};
pub use picture::pixels::{Picture, Tone};
pub use picture::{is_picture, read_picture};
pub use points::Points;
pub use read::{parse_points, read_points};
pub use writer::Writer;
