//! Seeing that a JPEG is whole.

const START_OF_IMAGE: [u8; 2] = [0xff, 0xd8];
const END_OF_IMAGE: u8 = 0xd9;

/// Whether bytes start as a JPEG does, and end before its last marker. What follows that marker does
/// not matter.
pub(super) fn is_cut_short(bytes: &[u8]) -> bool {
    let Some(mut rest) = bytes.strip_prefix(&START_OF_IMAGE) else { return false };

    loop {
        rest = match rest {
            [0xff, END_OF_IMAGE, ..] => return false,
            // Padding, a byte of a scan that is escaped, and the markers that have no segment.
            [0xff, 0xff, ..] => &rest[1..],
            [0xff, 0x00 | 0x01 | 0xd0..=0xd8, after @ ..] => after,
            // A segment is passed over whole, since it may hold a thumbnail with an end of its own.
            [0xff, _, high, low, ..] => {
                let length = usize::from(u16::from_be_bytes([*high, *low]));
                rest.get(2 + length..).unwrap_or_default()
            }
            [_, after @ ..] => after,
            [] => return true,
        };
    }
}
