//! What both notations share.

use crate::engine::cover::Problem;
use crate::read::error::{Error, ErrorKind};
use crate::read::limits;
use crate::read::spot::Position;

/// A line that is neither empty nor a comment, and its number.
pub(super) type NumberedLine<'a> = (u64, &'a str);

pub(super) fn check_room(problem: &Problem, entries: usize, at: Position) -> Result<(), Error> {
    match problem.entry_count() + entries > limits::COVER_ENTRIES {
        true => Err(ErrorKind::LargeProblem.located(at)),
        false => Ok(()),
    }
}
