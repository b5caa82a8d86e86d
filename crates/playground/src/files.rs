//! The files that people drop on the page, read as the command reads them.

use exchange::Message;
use formats::{ReadError, Tone, parse_outline, parse_picture};

/// The coordinates of each ring, to draw it with.
pub(crate) fn outline(request: &mut Message) -> Result<Message, ReadError> {
    let polygons = parse_outline(&request.bytes("file").unwrap_or_default())?;

    let mut answer = Message::default();
    for ring in polygons.into_iter().flatten() {
        answer.add_numbers("ring", ring.into_flattened());
    }
    Ok(answer)
}

/// The darkness of each pixel. A browser's own decoder would give other values, and so other points.
pub(crate) fn picture(request: &mut Message) -> Result<Message, ReadError> {
    let picture = parse_picture(&request.bytes("file").unwrap_or_default(), Tone::Darkness)?;

    let mut answer = Message::default();
    answer.add_numbers("width", [picture.width as f64]);
    answer.add_numbers("darkness", Vec::from_iter(picture.values.into_iter().map(f64::from)));
    Ok(answer)
}
