//! `verify`.

use exchange::Message;
use jobs::verify::{Request, run};
use jobs::{Error, Host, Points};

use crate::inputs;

/// The answer has the findings as JSON, and as the text that the command prints.
pub(crate) fn findings(message: &mut Message, host: &dyn Host) -> Result<Message, Error> {
    let mut request = Request {
        points: Points::Text(String::new()),
        keep: None,
        part: inputs::part(message),
        radius: message.number("radius"),
        varying: inputs::varying(message)?,
        place: inputs::place(message)?,
        mesh: inputs::mesh(message),
    };

    let dimension = request.dimension();
    request.points =
        inputs::points(message, "points", dimension)?.ok_or(Error::refused("give the points"))?;
    request.keep = inputs::points(message, "keep", dimension)?;
    let report = run(request, host)?;

    let mut answer = Message::default();
    answer.add_text("findings", report.findings().to_json());
    answer.add_text("summary", report.to_string());
    Ok(answer)
}
