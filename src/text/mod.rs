//! This module turns text into boards, and boards back into text.

mod apps;
mod legend;
pub mod read;
pub(crate) mod symbols;
pub mod write;
