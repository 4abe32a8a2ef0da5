//! This module turns text into boards, and boards back into text.

pub mod read;
pub(crate) mod symbols;
pub mod write;
