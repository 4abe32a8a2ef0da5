//! These tools are built on the engine, for players, setters and collectors.

pub mod collection;
pub mod explain;
pub mod generate;
