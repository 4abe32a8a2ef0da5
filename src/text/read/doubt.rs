//! Text that may be a rule, and was not applied, gives its record a *doubt*.
//!
//! A further rule can only take solutions away. So if the rules that were read leave exactly one
//! solution, that is the answer whatever the text means. Otherwise the record is refused.

use super::error::{Error, ErrorKind};
use super::options::Options;
use super::record::Reading;
use crate::engine::board::Board;
use crate::engine::budget::{Budget, End};
use crate::engine::handler::{Count, Unique};
use crate::engine::search::{Auto, Search};

/// Rules that leave just one of so many solutions hardly do that by chance.
const MANY: u64 = 10_000;

/// Takes the doubts from among the warnings of a record. It is an error if they may matter.
pub(super) fn settle(reading: &mut Reading, options: &Options) -> Result<(), Error> {
    let board = &reading.puzzle.board;
    let warnings = &mut reading.puzzle.warnings;
    let doubt =
        warnings.iter().find(|warning| warning.is_doubt && warning.holds_of(board)).cloned();
    warnings.retain(|warning| !warning.is_doubt);
    let Some(doubt) = doubt.filter(|_| !options.as_stated) else { return Ok(()) };
    let Some(why) = why_it_matters(board, reading.stored_solution.as_deref(), options) else {
        return Ok(());
    };
    // The error stands for the record, so it must be in the record's own line.
    let (text, at) = match doubt.line() {
        line if line == reading.start().line => (doubt.to_string(), doubt.at),
        line => (format!("in line {line}, {doubt}"), reading.start()),
    };
    Err(ErrorKind::Doubt { text, why }.at(at))
}

/// `None` if no further rule could change the answer. A stored solution has 0 for an unknown digit.
fn why_it_matters(board: &Board, stored: Option<&[u8]>, options: &Options) -> Option<&'static str> {
    if board.blanks() == 0 {
        return Some("a full grid cannot show that it does not matter");
    }
    let mut found = Unique::new();
    let end =
        Auto::new().search_within(board, &mut found, &options.budget).map(|report| report.end);
    match (end, found.first()) {
        (Ok(End::Finished), Some(solution)) => {
            let stored = stored.unwrap_or_default();
            let mut pairs = stored.iter().zip(solution.values());
            let differs = pairs.any(|(&stored, &found)| stored != 0 && stored != found);
            (differs && !is_stale(stored, board, &options.budget))
                .then_some("the stored solution is not the one that the other rules give")
        }
        (Ok(End::Finished), None) => Some("the rules that were read leave no solution"),
        (Ok(End::Stopped), _) => Some("the rules that were read leave several solutions"),
        _ => Some("there was no time to find out whether it matters"),
    }
}

/// Whether a stored solution that breaks some of the rules is left over from an earlier draft.
///
/// The text may instead give those rules another meaning. But then it would be by chance that ours
/// leaves exactly one solution, which is believable only if there were few to choose from.
fn is_stale(stored: &[u8], board: &Board, budget: &Budget) -> bool {
    let Ok(grid) = Board::from_values(board.shape(), stored) else { return false };
    let is_kept = |place| {
        let with_one_rule = grid.under_rules_of(&board.keeping_rules(|other| other == place));
        with_one_rule.is_some_and(|grid| grid.broken_rule().is_none())
    };
    let mut count = Count::up_to(MANY);
    let report = Auto::new().search_within(&board.keeping_rules(is_kept), &mut count, budget);
    report.is_ok() && count.get() == MANY
}
