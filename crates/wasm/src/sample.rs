//! `sample`.

use exchange::Message;
use jobs::sample::{Column, Job, Points, Request, Watch, algorithm_named};
use jobs::{Error, Host, Number};

use crate::inputs;

fn request(message: &mut Message) -> Result<Request, Error> {
    let columns = message.texts("with");

    let request = Request {
        place: inputs::place(message)?,
        mesh: inputs::mesh(message),
        window: message.numbers("window").map(Number::list),
        radius: message.number("radius").map(Number::from),
        varying: inputs::varying(message)?,
        count: message.whole("count"),
        keep: None,
        part: inputs::part(message),
        by_arrival: message.flag("byArrival"),
        with: columns.iter().map(|name| Column::named(name)).collect::<Result<_, _>>()?,
        algorithm: message.text("algorithm").as_deref().map(algorithm_named).transpose()?,
        tries: message.whole("tries"),
        misses: message.whole("misses"),
        sides: message.whole("sides"),
        max_points: message.whole("maxPoints"),
        precision: None,
    };
    Ok(Request { keep: inputs::points(message, "keep", request.dimension())?, ..request })
}

/// The answer has a row for each point: its coordinates, and then the columns, whose names and widths it lists.
pub(crate) fn points(message: &mut Message, host: &dyn Host) -> Result<Message, Error> {
    let seed = message.whole("seed").unwrap_or_default();
    let request = request(message)?;

    let mut answer = Message::default();
    answer.add_numbers("dimension", [request.dimension() as f64]);
    for column in request.columns() {
        answer.add_text("column", column.name());
        answer.add_numbers("width", [column.width() as f64]);
    }

    let job = Job::new(request, host)?;
    let Points { rows, radius, counts, warning } = job.points(seed, &Watch::default())?;
    if let Some(warning) = warning {
        host.warn(warning);
    }
    answer.add_numbers("rows", rows.values);
    answer.add_numbers("radius", [radius]);

    for (name, count) in [
        ("cells", counts.cells),
        ("darts", counts.darts),
        ("rejections", counts.rejections),
        ("resamplings", counts.resamplings),
        ("mostResamplings", counts.most_resamplings),
        ("scoops", counts.scoops),
        ("levels", counts.levels),
    ] {
        answer.add_numbers(name, [count as f64]);
    }
    Ok(answer)
}
