//! These limits are far above real use, yet low enough to refuse an endless input quickly.

pub(super) const LINE: usize = 64 << 20;
/// A longer line that is neither JSON nor XML is one bad record.
pub(super) const TEXT_LINE: usize = 1 << 20;
/// The text of one puzzle's rules.
pub(super) const RULES: usize = 1 << 19;
/// The JSON of one puzzle of f-puzzles.
pub(super) const OBJECT: usize = 4 << 20;
pub(super) const DOCUMENT: usize = 64 << 20;
/// The rules that a document states once for many puzzles, when each has its own copy.
pub(super) const SHARED_RULES: usize = 256 << 20;
pub(super) const DOCUMENT_PUZZLES: usize = 1_000_000;
/// With these, any exact-cover problem is read and searched in 1 GB.
pub(super) const COVER_ITEMS: usize = 1 << 22;
pub(super) const COVER_ENTRIES: usize = 1 << 25;
pub(super) const DEPTH: usize = 64;
