//! Putting chunks of points between a format's header and footer.

use std::fs::File;
use std::io::{self, Seek, Write};

use crate::{Chunk, Encoder, Format, Output};

/// Streams points to an [`Output`] in constant memory.
#[derive(Debug)]
pub struct Writer {
    encoder: Encoder,
    output: Output,
    /// Holds the points while a header that states their number cannot be written yet.
    spool: Option<File>,
    points: u64,
}

impl Writer {
    /// Starts the file.
    pub fn new(encoder: Encoder, mut output: Output) -> io::Result<Self> {
        let (first, last) = (encoder.header(0), encoder.header(u64::MAX));
        let can_start = first == last || (first.len() == last.len() && output.file().is_some());
        let spool = if can_start { None } else { Some(output.scratch_file()?) };
        if can_start {
            output.write_all(&first)?;
        }
        Ok(Self { encoder, output, spool, points: 0 })
    }

    /// Adds points that were encoded by the same [`Encoder`].
    pub fn write(&mut self, chunk: &Chunk) -> io::Result<()> {
        let mut bytes = &chunk.bytes[..];
        if self.points == 0 && matches!(self.encoder.format, Format::Json | Format::GeoJson) {
            bytes = bytes.strip_prefix(b",").unwrap_or(bytes);
        }
        self.points += chunk.points;
        match &mut self.spool {
            Some(spool) => spool.write_all(bytes),
            None => self.output.write_all(bytes),
        }
    }

    /// Completes the file and puts it in place. Without this call, no file is made.
    pub fn finish(mut self) -> io::Result<()> {
        let header = self.encoder.header(self.points);
        if let Some(spool) = &mut self.spool {
            self.output.write_all(&header)?;
            spool.rewind()?;
            io::copy(&mut io::BufReader::with_capacity(1 << 20, spool), &mut self.output)?;
        }
        self.output.write_all(self.encoder.footer().as_bytes())?;
        if let (None, Some(mut file)) = (&self.spool, self.output.file()) {
            file.rewind()?;
            file.write_all(&header)?;
        }
        self.output.finish()
    }
}
