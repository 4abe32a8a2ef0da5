//! An element or a member, once the puzzles in it have been read.

use super::beside;
use crate::read::{
    brackets::{self, Item},
    cells::samurai,
    error::{Fault, wrong},
    leftover::{Leftovers, heading::Heading},
    options::Options,
    record::{Reading, Record, goes_on_from},
};

pub(super) struct Part<'a> {
    pub item: Item<'a>,
    pub heading: Heading,
    pub records: Vec<Record>,
}

impl<'a> Part<'a> {
    /// Its puzzle, if it has just one.
    pub(super) fn only(&self) -> Option<&Reading> {
        if let [Ok(reading)] = &self.records[..] { Some(reading) } else { None }
    }

    /// Hands it over as something that stands beside a puzzle.
    pub(super) fn leave(mut self, leftovers: &mut Leftovers<'a>, options: &Options) {
        let is_a_grid =
            self.only().is_some() && !matches!(self.heading, Heading::Harmless | Heading::Regions);
        match self.records.pop() {
            Some(Ok(grid)) if is_a_grid => leftovers.grids.push((self.heading, grid)),
            // Text can only be judged as the wrong solution that it is.
            Some(Err(_)) if self.heading == Heading::Solution || self.heading == Heading::Named => {
                leftovers.add_text(self.heading, brackets::inside_quotes(self.item.value));
            }
            _ => beside::leave(self.item, self.heading, leftovers, options),
        }
    }
}

/// Which of two parts is only another form of the other, or a later state such as its solution.
pub(super) fn later_of_two(first: &Part<'_>, second: &Part<'_>) -> Option<usize> {
    let is_another_form = first.item.value != second.item.value;
    let first = &first.only()?.board;
    let second = &second.only()?.board;
    if is_another_form && first == second {
        return Some(1);
    }
    let is_later = [goes_on_from(first, second), goes_on_from(second, first)];
    (is_later[0] != is_later[1]).then_some(usize::from(is_later[1]))
}

/// Makes one record of five that are the grids of a Samurai.
pub(super) fn join_samurai(records: &mut Vec<Record>) {
    if records.len() == 5
        && let Some(board) =
            samurai::of_five(records.iter().flatten().map(|reading| &reading.board).collect())
        && let Ok(first) = records.swap_remove(0)
    {
        *records = vec![Ok(Reading {
            warnings: first.warnings,
            ..Reading::new(board, first.symbols).at(first.at)
        })];
    }
}

pub(super) fn other_data(at: &str) -> Fault {
    wrong("other data", "a puzzle").at(at)
}
