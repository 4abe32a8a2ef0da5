//! For those who keep many puzzles: equivalents, duplicates and selections.

mod canon;
mod forms;

pub use self::canon::{CanonError, canonical};
pub use self::forms::{Form, Forms};
pub use crate::engine::board::Rearrangement;
