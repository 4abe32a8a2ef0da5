//! The engine is the solver itself. It has boards, and the ways to find and count their solutions.

pub(crate) mod batch;
pub(crate) mod board;
pub(crate) mod budget;
pub(crate) mod constant;
pub(crate) mod count;
pub mod cover;
pub(crate) mod grid;
pub(crate) mod handler;
pub mod rule;
pub mod search;
pub(crate) mod unsolved;
pub(crate) mod vector;
