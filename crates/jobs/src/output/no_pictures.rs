//! What stands in for `pictures.rs` in a build without the feature `pictures`.

use std::io;

use analysis::Report;

use super::destination::Bytes;
use super::medium::Picture;
use crate::error::Error;
use crate::input::extent::Extent;
use crate::input::mesh::ReadMesh;

/// There is never one.
pub(crate) enum Drawing {}

impl Drawing {
    pub(crate) fn new(
        _: Picture,
        _: &Extent,
        _: Option<&ReadMesh>,
        _: f64,
        _: Bytes,
    ) -> io::Result<Self> {
        Err(io::Error::other(Picture::left_out()))
    }

    pub(crate) fn dots(&mut self, _: &[f64]) -> io::Result<()> {
        match *self {}
    }

    pub(crate) fn ring(&mut self, _: &[[f64; 2]]) -> io::Result<()> {
        match *self {}
    }

    pub(crate) fn finish(self) -> io::Result<Bytes> {
        match self {}
    }
}

pub(crate) fn sheet(
    _: Picture,
    _: &str,
    _: &Report,
    _: &[[f64; 2]],
    _: &Extent,
) -> Result<Vec<u8>, Error> {
    Err(Picture::left_out())
}
