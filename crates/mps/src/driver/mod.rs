//! Running a job: threads, tiles, streaming, counts and progress. It knows the engines through
//! [`crate::engine`] alone.

mod bracket;
mod pipeline;
pub(crate) mod plan;
pub(crate) mod radius;
mod selection;
pub(crate) mod source;
pub(crate) mod tiles;

use geom::Real;

use self::plan::Plan;
use self::source::Source;
use crate::error::Error;
use crate::progress::Progress;
use crate::spec::request::Request;

/// Finds the radius if it was not given, checks the job and starts its engine.
pub(crate) fn start<T: Real>(
    request: &Request<T>,
    progress: &Progress,
) -> Result<Source<T>, Error> {
    let mut request = radius::with_radius(request, progress)?;

    // Under such a rule the points could not be checked without their order.
    request.in_arrival_order |= request.map.is_some() && request.rule.depends_on_order();
    Source::new(Plan::new(&request)?, progress)
}
