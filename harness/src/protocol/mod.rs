//! What is asked of an implementation and what it answers, as data and as the lines of the adapter protocol.

pub(crate) mod line;
mod path;
mod reply;
mod request;

pub(crate) use path::HIDDEN_PATHS;
pub use path::Selector;
pub use reply::{Answer, Complaint, Fault, Fixed, Hello, Kind, Reply};
pub use request::{Eval, Files, Fix};
