//! All that a player must be shown of a puzzle's rules, in a picture or in an app.
//!
//! Each rule has a `mark` to draw. Its entry in the legend says what such a mark means, and spells out the
//! rules whose marks do not tell their cells. So two puzzles that look the same are the same.

mod details;
mod entries;
mod mark;
mod table;

pub(super) use self::details::MARKS_ARE_CLUES;
pub use self::entries::{Entry, Legend};
pub use self::mark::Mark;
pub(super) use self::mark::exceptions;
pub(super) use self::table::is_symmetric;
