//! The parsers of classic puzzles. Each is a pure function from the text of a record to its
//! puzzles, and hands whatever else it finds there to [`leftover`](super::leftover).

pub(super) mod clues;
pub(super) mod fields;
pub(super) mod hodoku;
pub(super) mod json;
pub(super) mod line;
pub(super) mod table;
pub(super) mod xml;
