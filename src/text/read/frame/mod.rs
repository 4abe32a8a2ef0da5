//! From lines to [frames](record::Frame), each of which is the text of one record.
//!
//! A [`line`] is first judged on its own. The [`cutter`] puts together those that make a [`piece`],
//! and a [`plan`] gives each piece that is not a record to the record above or below it.

mod aligned;
mod cutter;
pub(super) mod framer;
mod grid;
mod line;
mod lines;
mod margins;
mod numbers;
mod other_grid;
mod piece;
mod plan;
pub(super) mod queue;
pub(super) mod record;
mod square;
mod wide;
