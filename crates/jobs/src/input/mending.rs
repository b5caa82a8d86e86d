//! Mending the polygons of a map that are not valid, where it is plain enough what they mean.

use formats::{Feature, Polygon};
use mps::{Shape, mend};

use crate::host::Spelling;

/// Unless it is asked to, a job mends only while less than this share of the area is in doubt.
const MOST_DOUBT: f64 = 0.01;

pub(super) struct Valid {
    pub(super) polygons: Vec<Polygon>,
    pub(super) shape: Shape,
    /// Says what was mended, if anything was.
    pub(super) warning: Option<String>,
}

/// A polygon that was mended.
struct Fault {
    description: String,
    area_in_doubt: f64,
}

/// The polygons of some features, or why they cannot be a domain.
pub(super) fn valid_polygons(
    features: &[Feature],
    repair: bool,
    spelling: Spelling,
) -> Result<Valid, String> {
    let given: Vec<Polygon> = features.iter().flat_map(Feature::polygons).cloned().collect();
    if let Ok(shape) = Shape::new(&given) {
        return Ok(Valid { polygons: given, shape, warning: None });
    }

    let mut polygons = Vec::new();
    let mut faults = Vec::new();
    for (feature, polygon) in features
        .iter()
        .flat_map(|feature| feature.polygons().iter().map(move |polygon| (feature, polygon)))
    {
        let Some(fault) = fault_of(polygon) else {
            polygons.push(polygon.clone());
            continue;
        };

        let mended = mend(polygon).map_err(|error| format!("{feature}: {error}"))?;
        faults.push(Fault {
            description: format!("in {feature}, {fault}"),
            area_in_doubt: mended.area_in_doubt,
        });
        polygons.extend(mended.polygons);
    }

    let shape = Shape::new(&polygons).map_err(|error| error.to_string())?;
    let share = faults.iter().map(|fault| fault.area_in_doubt).sum::<f64>() / shape.area();
    let Some(worst) = faults.iter().max_by(|a, b| a.area_in_doubt.total_cmp(&b.area_in_doubt))
    else {
        return Ok(Valid { polygons, shape, warning: None });
    };

    let count = match faults.len() {
        1 => "1 invalid polygon".into(),
        count => format!("{count} invalid polygons"),
    };
    let percent = percentage(share);
    let Fault { description, .. } = worst;

    if share >= MOST_DOUBT && !repair {
        let option = spelling.switched_on("repair");
        return Err(format!(
            "{description}; {percent} of the area is in doubt, in {count}, which is too much to mend unasked; \
             correct it, or give {option}"
        ));
    }
    let warning = format!("mended {count}, with {percent} of the area in doubt; {description}");
    Ok(Valid { polygons, shape, warning: Some(warning) })
}

/// What is wrong with a polygon, if anything is. One with no area is valid, and adds nothing.
fn fault_of(polygon: &Polygon) -> Option<String> {
    let place = |[x, y]: [f64; 2]| format!("({x}, {y})");

    match Shape::new([polygon]) {
        Ok(_) | Err(mps::Error::EmptyShape) => None,
        Err(mps::Error::SelfCrossing { at, .. }) => {
            Some(format!("a ring crosses itself at {}", place(at)))
        }
        Err(mps::Error::StrayHole { at, .. }) => {
            Some(format!("a hole is outside its polygon or in another hole at {}", place(at)))
        }
        Err(other) => Some(other.to_string()),
    }
}

fn percentage(share: f64) -> String {
    match 100.0 * share {
        percent if percent < 0.001 => "under 0.001%".into(),
        percent if percent < 1.0 => format!("{:.3}%", (percent * 1000.0).floor() / 1000.0),
        percent => format!("{percent:.1}%"),
    }
}
