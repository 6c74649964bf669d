//! Other programs, run so that none of them can hang the harness, exhaust its memory or outlive it.

mod child;
mod folder;
mod interrupt;
mod invocation;
mod pipe;

pub(crate) use child::{Output, Process};
pub(crate) use folder::{Scratch, write_files};
pub(crate) use interrupt::on_interrupt;
pub(crate) use invocation::Invocation;
