//! Which members of an object hold its puzzles.

use super::value::{Item, Kind, Value, is_mask, one_of_a_pair, other_data};
use crate::text::read::cells::text::Span;
use crate::text::read::error::Error;
use crate::text::read::layout::fields;
use crate::text::read::layout::role::Role;
use crate::text::read::options::Options;
use crate::text::read::record::Record;

/// The members of an object so far.
#[derive(Default)]
pub(super) struct Members {
    /// The records of those that are named as wanted, of the others, and of those named `solution`.
    ranks: [Rank; 4],
    /// A member that may have been the puzzle, and cannot be read.
    doubt: Option<Error>,
    count: usize,
}

/// The records of members that are equally likely to be the puzzle.
#[derive(Default)]
struct Rank {
    /// Those of the members that have blanks, or if solutions are wanted, that have none.
    fitting: Vec<Record>,
    others: Vec<Record>,
}

impl Members {
    pub(super) fn push(&mut self, role: Role, item: Item, options: &Options) {
        self.count += 1;
        let wanted = Role::wanted(options).iter().position(|&wanted| wanted == role);
        let is_doubtful = match &item.value {
            Value::Scalar(text, at) if item.kind == Kind::Text => {
                role == Role::Puzzle || fields::may_be_a_puzzle(Span::new(text, *at), 81)
            }
            _ => role == Role::Puzzle && item.kind != Kind::Word,
        };
        let mut records = item.value.into_records(wanted.is_some(), options);
        if let Some(Err(mask)) = records.pop_if(|record| wanted.is_none() && is_mask(record)) {
            self.doubt = Some(mask);
        } else if records.is_empty() && is_doubtful {
            self.doubt = Some(other_data(item.at));
        }
        let rank = &mut self.ranks[wanted.unwrap_or(if role == Role::Solution { 3 } else { 2 })];
        let has_blanks = records.iter().any(|record| !is_full(record));
        let list =
            if has_blanks != options.solutions { &mut rank.fitting } else { &mut rank.others };
        if list.is_empty() { *list = records } else { list.append(&mut records) }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.count == 0
    }

    pub(super) fn held(&self) -> usize {
        self.ranks.iter().map(|rank| rank.fitting.len() + rank.others.len()).sum()
    }

    /// The members that are named as wanted; failing that, those that have blanks.
    pub(super) fn close(self, options: &Options) -> Vec<Record> {
        let mut lists = self.ranks.into_iter().flat_map(|rank| [rank.fitting, rank.others]);
        let mut records = lists.find(|list| !list.is_empty()).unwrap_or_default();
        // A solution is under the rules of its puzzle.
        if let [Ok(solution)] = &mut records[..]
            && options.solutions
            && let Some(puzzle) =
                lists.flatten().flatten().find(|other| other.puzzle.board.has_rules())
            && let Some(board) = solution.puzzle.board.under_rules_of(&puzzle.puzzle.board)
        {
            solution.puzzle.board = board;
        }
        match self.doubt {
            Some(doubt)
                if records.is_empty() || !options.solutions && records.iter().all(is_full) =>
            {
                vec![Err(doubt)]
            }
            _ => one_of_a_pair(records, options),
        }
    }
}

fn is_full(record: &Record) -> bool {
    record.as_ref().is_ok_and(|reading| reading.puzzle.board.blanks() == 0)
}

#[cfg(test)]
mod tests {
    use crate::text::read::tester::*;

    #[test]
    fn an_object_gives_its_puzzle_and_no_other_state_of_it() {
        let saved = SMALL.replacen('.', "2", 1);
        reads(&format!("{{'now': '{saved}', 'start': '{SMALL}', 'end': '{SOLVED}'}}"), &[SMALL]);
        reads(&format!("{{'easy': '{SMALL}', 'hard': '{LARGE}'}}"), &[SMALL, LARGE]);
    }

    #[test]
    fn a_solution_never_stands_in_for_a_member_that_cannot_be_read() {
        for puzzle in ["''", "'1.3.'", "[]"] {
            refuses(&format!("{{'puzzle': {puzzle}, 'solution': '{SOLVED}'}}"), "other data");
        }
    }

    #[test]
    fn a_mask_is_no_puzzle() {
        for [no, yes] in [["0", "1"], ["false", "true"]] {
            let mask: Vec<_> =
                SMALL.chars().map(|cell| if cell == '.' { no } else { yes }).collect();
            let mask = mask.join(",");
            reads(&format!("{{'board': '{SMALL}', 'given': [{mask}]}}"), &[SMALL]);
            refuses(&format!("{{'solution': '{SOLVED}', 'given': [{mask}]}}"), "a mask");
        }
    }
}
