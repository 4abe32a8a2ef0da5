//! What the reader and the writer both need to know of the apps in which people play.

pub(super) mod fpuzzles;
pub(super) mod iss;
pub(super) mod lz;
pub(super) mod prose;
