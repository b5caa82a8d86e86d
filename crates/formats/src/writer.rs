//! Putting chunks of points between a format's header and footer.

use std::fs::File;
use std::io::{self, Seek, Write};

use crate::encoder::{Chunk, Encoder};
use crate::output::Output;

/// Streams points to an [`Output`] in constant memory.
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
    pub fn new(encoder: Encoder, output: Output) -> io::Result<Self> {
        let (first, last) = (encoder.header(0), encoder.header(u64::MAX));
        let can_start = first == last || (first.len() == last.len() && output.file().is_some());
        let spool = if can_start { None } else { Some(output.scratch_file()?) };
        Ok(Self {
            encoder,
            output,
            spool,
            points: 0,
            pending: if can_start { first } else { Vec::new() },
        })
    }

    /// Adds points that were encoded by the same [`Encoder`].
    pub fn write(&mut self, chunk: &Chunk) -> io::Result<()> {
        self.output.write_all(&std::mem::take(&mut self.pending))?;
        let bytes = self.encoder.body(chunk, self.points);
        self.points += chunk.points;
        match &mut self.spool {
            Some(spool) => spool.write_all(bytes),
            None => self.output.write_all(bytes),
        }
    }

    /// Completes the file and puts it in place. Without this call, no file is made.
    pub fn finish(mut self) -> io::Result<()> {
        self.output.write_all(&self.pending)?;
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
