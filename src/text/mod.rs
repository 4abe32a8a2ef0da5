//! From text to boards, and back.

pub mod read;
pub(crate) mod symbols;
pub mod write;
