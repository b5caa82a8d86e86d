//! Draws the table of peers in `docs/performance.md` as a chart. It takes the page, and prints SVG.

use std::error::Error;
use std::{env, fs};

use plot::internal::{Anchor, COLOURS, Canvas, Chart, Paint, Scale, Series};

const HEADER: &str = "| Sampler | Runs as | Samples per second | Coverage | Deepest hole |";

const WIDTH: f64 = 720.0;
const HEIGHT: f64 = 400.0;
const FONT: f64 = 11.0;

/// The ends of the axis of speed.
const SLOWEST: f64 = 2e4;
const FASTEST: f64 = 1e7;

struct Row {
    label: String,
    is_ours: bool,
    rate: f64,
    hole: f64,
}

/// Reads a line such as ``| Our `fast-simple` | Rust | 4.90 M | 0.5498 | 1.00 |``.
fn row(line: &str) -> Option<Row> {
    let cells: Vec<_> = line.trim_matches('|').split('|').map(str::trim).collect();
    let [name, language, rate, _, hole] = cells[..] else { return None };

    let rate = rate.replace(" M", "e6").replace(" k", "e3");
    Some(Row {
        label: format!("{} ({language})", name.replace('`', "")),
        is_ours: name.starts_with("Our "),
        rate: rate.parse().ok()?,
        hole: hole.parse().ok()?,
    })
}

/// How far down to move a label, to clear that of a mark which is almost level with it.
fn nudge([x, y]: [f64; 2], places: &[[f64; 2]]) -> f64 {
    let is_in_the_way = |other: &&[f64; 2]| {
        **other != [x, y] && (other[0] - x).abs() < WIDTH / 4.0 && (other[1] - y).abs() < FONT
    };
    places.iter().find(is_in_the_way).map_or(0.0, |other| (FONT / 2.0).copysign(y - other[1]))
}

fn draw(rows: &[Row]) -> Canvas {
    let x = Scale::linear("Deepest hole, in radii. Beyond 1, there is room for another point");
    let y = Scale::logarithmic("Samples per second, on one thread");
    let maximal = Series::new("", [[1.0, SLOWEST], [1.0, FASTEST]]).reference();

    let mut canvas = Canvas::new(WIDTH, HEIGHT);
    let axes = Chart::new("Speed against exactness", x.range(0.95, 2.0), y.range(SLOWEST, FASTEST))
        .with(maximal)
        .draw(&mut canvas, [0.0, 0.0, WIDTH, HEIGHT]);

    let places: Vec<_> = rows.iter().map(|row| axes.place([row.hole, row.rate])).collect();
    for (row, &[x, y]) in rows.iter().zip(&places) {
        let colour = if row.is_ours { COLOURS[0] } else { COLOURS[1] };
        canvas.circles([[x, y]], 4.5, &Paint::fill(colour));

        let label_y = y + nudge([x, y], &places);
        if x < 0.75 * WIDTH {
            canvas.text([x + 9.0, label_y], &row.label, FONT, Anchor::Start);
        } else {
            canvas.text([x - 9.0, label_y], &row.label, FONT, Anchor::End);
        }
    }
    canvas
}

fn main() -> Result<(), Box<dyn Error>> {
    let page = fs::read_to_string(env::args().nth(1).ok_or("give the path of the page")?)?;
    let (_, table) = page.split_once(HEADER).ok_or("the page has no table of peers")?;

    let mut rows = Vec::new();
    for line in table.lines().skip(2).take_while(|line| line.starts_with('|')) {
        rows.push(row(line).ok_or_else(|| format!("cannot read the row {line}"))?);
    }

    print!("{}", draw(&rows).svg());
    Ok(())
}
