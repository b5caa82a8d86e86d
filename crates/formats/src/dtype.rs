//! The types of the numbers in binary files.

#[derive(Clone, Copy)]
pub(crate) struct Dtype {
    pub(crate) big_endian: bool,
    pub(crate) kind: Kind,
    /// In bytes.
    pub(crate) size: usize,
}

#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Double,
    Single,
    Signed,
    Unsigned,
}

impl Dtype {
    /// The value of one item.
    pub(crate) fn read(self, bytes: &[u8]) -> f64 {
        let append = |bits: u64, byte: &u8| bits << 8 | u64::from(*byte);
        let bits = if self.big_endian {
            bytes.iter().fold(0, append)
        } else {
            bytes.iter().rfold(0, append)
        };

        match self.kind {
            Kind::Double => f64::from_bits(bits),
            Kind::Single => f32::from_bits(bits as u32).into(),
            Kind::Signed => {
                // Shifting up and back down extends the sign.
                let unused = 64 - 8 * self.size;
                ((bits << unused) as i64 >> unused) as f64
            }
            Kind::Unsigned => bits as f64,
        }
    }
}
