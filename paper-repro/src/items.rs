//! Everything that is made, in the order of the page.

use crate::bridson;
use crate::lab::{Lab, Result};
use crate::mitchell::{chocks, claims, eager, exactness, growth, runs, scallops, scoops, speed};
#[cfg(feature = "mpfr")]
use crate::precision;
use crate::section::Section;
use crate::zhou::{clusters, scenes, solver, spectra, starts, stipples};

type Make = fn(&Lab, &mut Section<'_>) -> Result<()>;

pub(crate) struct Item {
    pub(crate) group: &'static str,
    pub(crate) name: &'static str,
    pub(crate) title: &'static str,
    pub(crate) make: Make,
}

impl Item {
    /// The name under which its finished section is kept.
    pub(crate) fn section_file(&self) -> String {
        format!("{}.html", self.name)
    }
}

const fn item(group: &'static str, name: &'static str, title: &'static str, make: Make) -> Item {
    Item { group, name, title, make }
}

/// Stands in for the items that need MPFR.
#[cfg(not(feature = "mpfr"))]
mod precision {
    use crate::lab::{Lab, Result};
    use crate::section::Section;

    pub(super) use {not_run as errors, not_run as inverse_time, not_run as sampler};

    pub(super) fn not_run(_: &Lab, section: &mut Section<'_>) -> Result<()> {
        section.note("Not run: this needs --features mpfr.");
        Ok(())
    }
}

const MITCHELL: &str = "Mitchell 2022: Deterministic-MPS";
const PRECISION: &str = "Precision complexity";
const BRIDSON: &str = "Bridson's algorithm";
const ZHOU: &str = "Zhou, Huang, Wei and Wang 2012: point sampling with general noise spectrum";

#[rustfmt::skip]
pub(crate) const ITEMS: &[Item] = &[
    item(MITCHELL, "table1", "Table 1: features of the algorithms", exactness::features),
    item(MITCHELL, "table2", "Table 2: samples per second", speed::table),
    item(MITCHELL, "claims", "The paper's claims", claims::tables),
    item(MITCHELL, "variant", "Algorithm 1 beside our variant of it", eager::beside_variant),
    item(MITCHELL, "fig1", "Figure 1: sampling a chock, and the pipeline", chocks::uniform),
    item(MITCHELL, "fig3", "Figure 3: a cell's neighbours, and an outer polygon", scoops::outer),
    item(MITCHELL, "fig4", "Figure 4: the front of Scallop-MDS, and its bias", scallops::figures),
    item(MITCHELL, "fig5", "Figure 5: Simple-MPS refines its boxes", runs::refinement),
    item(MITCHELL, "fig6", "Figure 6: a chock", chocks::anatomy),
    item(MITCHELL, "fig7", "Figure 7: snapshots of a run", eager::snapshots),
    item(MITCHELL, "fig9", "Figure 9: a disk splits a scooped square", scoops::components),
    item(MITCHELL, "fig10", "Figure 10: two chocks to an arc, and splitting a chock", chocks::splitting),
    item(MITCHELL, "fig11", "Figure 11: arcs split at their closest points", scoops::necks),
    item(MITCHELL, "fig12", "Figure 12: triangulations", scoops::triangulations),
    item(MITCHELL, "fig13", "Figure 13: a uniform point in a chock", chocks::inversion),
    item(MITCHELL, "fig14", "Figure 14: Deterministic-MPS against n", growth::deterministic),
    item(MITCHELL, "fig15", "Figure 15: Sequential-MPS against n", growth::sequential),
    item(MITCHELL, "fig16", "Figure 16: Simple-MPS against n", growth::simple),
    item(MITCHELL, "fig17", "Figure 17: Voronoi-MPS against n", growth::voronoi),
    item(MITCHELL, "fig18", "Figure 18: GridInner-MPS against n", growth::grid_inner),
    item(MITCHELL, "fig19", "Figure 19: the spectrum", runs::spectrum),
    item(PRECISION, "bits", "The inverse's time against bits", precision::inverse_time),
    item(PRECISION, "newton", "The inverse's error against steps and against angle", precision::errors),
    item(PRECISION, "precision", "The whole sampler against n and bits", precision::sampler),
    item(PRECISION, "sides", "GridInner-MPS against its number of sides", exactness::sides),
    item(BRIDSON, "compare", "White noise, a jittered grid, Bridson and maximal sampling", bridson::side_by_side),
    item(BRIDSON, "growth", "Growth order, stopping early and subsampling", bridson::growth),
    item(BRIDSON, "tries", "The radius and the number of tries", bridson::parameters),
    item(BRIDSON, "space", "Three dimensions", bridson::in_space),
    item(ZHOU, "zhou-table1", "Table 1: time", solver::times),
    item(ZHOU, "zhou-fig1", "Figure 1: a spectrum shaped like a logo", spectra::logo),
    item(ZHOU, "zhou-fig2", "Figure 2: seven spectra", spectra::gallery),
    item(ZHOU, "zhou-fig3", "Figure 3: grass from pink noise", scenes::grass),
    item(ZHOU, "zhou-fig4", "Figure 4: imitating dart throwing", spectra::imitation),
    item(ZHOU, "zhou-fig5", "Figure 5: blue-noise stippling", stipples::blue),
    item(ZHOU, "zhou-fig6", "Figure 6: green-noise stippling", stipples::green),
    item(ZHOU, "zhou-fig7", "Figure 7: starting patterns", starts::figures),
    item(ZHOU, "zhou-fig8", "Figure 8: error decay", solver::decay),
    item(ZHOU, "zhou-fig9", "Figure 9: anisotropic noise", spectra::anisotropic),
    item(ZHOU, "zhou-fig10", "Figure 10: leaves placed by noise", scenes::leaves),
    item(ZHOU, "zhou-fig11", "Figure 11: the parameters of green noise", clusters::green_parameters),
];
