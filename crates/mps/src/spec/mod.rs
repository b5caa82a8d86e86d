//! What is asked for. A [`Request`](request::Request) is whatever the caller said; it is checked
//! once, into a [`Spec`](checked::Spec), which engines can trust.

pub(crate) mod checked;
pub(crate) mod density;
pub(crate) mod domain;
pub(crate) mod kept;
pub(crate) mod limits;
pub(crate) mod options;
pub(crate) mod request;
mod support;
pub(crate) mod window;
