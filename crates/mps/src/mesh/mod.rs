//! A soup of triangles as a domain: checking it, and sorting it into a tree.

pub(crate) mod clusters;
pub(crate) mod facet;
pub(crate) mod nearest;
pub(crate) mod soup;
pub(crate) mod vector;
