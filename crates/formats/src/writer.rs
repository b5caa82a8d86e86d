//! Putting chunks of points between a format's header and footer.

use std::fs::File;
use std::io::{self, BufReader, Seek, Write};
use std::mem;

use crate::encoder::{Chunk, Encoder};
use crate::output::Output;

/// How many bytes of the spool are copied at a time.
const COPY_BYTES: usize = 1 << 20;

/// Streams points to an [`Output`] in constant memory.
///
/// # Examples
///
/// ```
/// use chockfull_formats::{Encoder, Format, Output, Writer, read_points};
///
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("points.npy");
///
/// let encoder = Encoder::new(Format::Npy, 2)?;
/// let mut writer = Writer::new(encoder.clone(), Output::create(&path)?)?;
/// writer.write(&encoder.encode(&[1.0, 2.0], &[]))?;
/// writer.write(&encoder.encode(&[3.0, 4.0], &[]))?;
/// writer.finish()?;
///
/// assert_eq!(read_points(&path, None)?.coordinates, [1.0, 2.0, 3.0, 4.0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Writer {
    encoder: Encoder,
    output: Output,
    /// Holds the points while a header that states their number cannot be written yet.
    spool: Option<File>,
    points: u64,
    /// The header, until there is something to put after it: a job that fails first prints nothing.
    pending: Vec<u8>,
}

impl Writer {
    /// Starts the file.
    ///
    /// # Errors
    ///
    /// If the points must wait in a temporary file, because the header states their number, and
    /// that file cannot be made.
    pub fn new(encoder: Encoder, output: Output) -> io::Result<Self> {
        let empty_header = encoder.header(0);
        let full_header = encoder.header(u64::MAX);

        // The header can go first if it will not change, or if it can be overwritten in place.
        let is_constant = empty_header == full_header;
        let can_overwrite = empty_header.len() == full_header.len() && output.file().is_some();
        if is_constant || can_overwrite {
            return Ok(Self { encoder, output, spool: None, points: 0, pending: empty_header });
        }

        let spool = Some(output.scratch_file()?);
        Ok(Self { encoder, output, spool, points: 0, pending: Vec::new() })
    }

    /// Adds points that were encoded by the same [`Encoder`].
    ///
    /// # Errors
    ///
    /// If writing fails, as on a full disk or a closed pipe.
    pub fn write(&mut self, chunk: &Chunk) -> io::Result<()> {
        let pending = mem::take(&mut self.pending);
        self.output.write_all(&pending)?;

        let bytes = self.encoder.body(chunk, self.points);
        self.points += chunk.points;
        match &mut self.spool {
            Some(spool) => spool.write_all(&bytes),
            None => self.output.write_all(&bytes),
        }
    }

    /// Completes the file and puts it in place. Without this call, no file is made.
    ///
    /// # Errors
    ///
    /// If writing fails, or [`Output::finish`] does.
    pub fn finish(mut self) -> io::Result<()> {
        let header = self.encoder.header(self.points);
        let footer = self.encoder.footer().as_bytes();

        if let Some(spool) = &mut self.spool {
            self.output.write_all(&header)?;
            spool.rewind()?;
            io::copy(&mut BufReader::with_capacity(COPY_BYTES, spool), &mut self.output)?;
            self.output.write_all(footer)?;
        } else {
            self.output.write_all(&self.pending)?;
            self.output.write_all(footer)?;

            // The header that went first was that of no points.
            if let Some(mut file) = self.output.file() {
                file.rewind()?;
                file.write_all(&header)?;
            }
        }

        self.output.finish()
    }
}
