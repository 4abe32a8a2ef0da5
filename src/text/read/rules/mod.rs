//! Rules as they stand beside a grid: typed, or as cages or regions. A [`Sheet`](sheet::Sheet) keeps
//! them until the grid is known, and a [`Draft`](draft::Draft) puts them on its board.

pub(super) mod cages;
pub(super) mod draft;
pub(super) mod facts;
pub(super) mod labels;
pub(super) mod names;
pub(super) mod sheet;
pub(super) mod tail;
pub(super) mod typed;
pub(super) mod words;
