//! Text that may be a rule, and was not applied, gives its record a *doubt*.
//!
//! A further rule can only take solutions away. So if the rules that were read leave exactly one
//! solution, that is the answer whatever the text means. Otherwise the record is refused.

use super::{Error, error::ErrorKind, options::Options, record::Reading, spot::Position};
use crate::{Board, Budget, Count, End, Search, Unique, search::Auto};

/// Rules that leave just one of so many solutions hardly do that by chance.
const MANY: u64 = 10_000;

/// Takes the doubts from among the warnings of a record that starts in a line. It is an error if they
/// may matter.
pub(super) fn settle(mut reading: Reading, line: u64, options: &Options) -> Result<Reading, Error> {
    let doubt = reading.warnings.iter().find(|warning| warning.is_doubt);
    let stored = reading.stored_solution.as_ref().map_or(&[][..], |(values, _)| values);
    if let Some(doubt) = doubt
        && let Some(why) = why_it_matters(&reading.board, stored, options)
    {
        let place =
            if doubt.line == line { String::new() } else { format!("in line {}, ", doubt.line) };
        let kind = ErrorKind::Doubt { text: format!("{place}{doubt}"), why };
        return Err(kind.located(Position::start_of(line)));
    }
    reading.warnings.retain(|warning| !warning.is_doubt);
    Ok(reading)
}

/// `None` if no further rule could change the answer. A stored solution has 0 for an unknown digit.
fn why_it_matters(board: &Board, stored: &[u8], options: &Options) -> Option<&'static str> {
    if board.blanks() == 0 {
        return Some("a full grid cannot show that it does not matter");
    }
    let mut found = Unique::new();
    let end =
        Auto::new().search_within(board, &mut found, &options.budget).map(|report| report.end);
    match (end, found.first()) {
        (Ok(End::Finished), Some(solution)) => {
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
