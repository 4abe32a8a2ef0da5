//! What cells, areas and pieces are called, and what is said of a cell.

use super::Teller;
use crate::engine::grid::Unit;
use crate::support::list;
use crate::tools::explain::logic::groups::title;
use crate::tools::explain::logic::pieces::{Piece, Source};
use crate::tools::explain::wording::digits;

impl Teller<'_> {
    pub(super) fn name(self, cell: usize) -> String {
        match cell.checked_sub(self.facts.first_label) {
            Some(labelled) => {
                format!("the region of {}", self.facts.board.cell(labelled))
            }
            None => self.facts.board.cell(cell).to_string(),
        }
    }

    pub(super) fn names(self, cells: impl IntoIterator<Item = usize>) -> String {
        list(cells.into_iter().map(|cell| self.name(cell)), "and")
    }

    pub(super) fn either(self, cells: impl IntoIterator<Item = usize>) -> String {
        list(cells.into_iter().map(|cell| self.name(cell)), "or")
    }

    /// Says that a cell has one of some digits, or for a label that its cell is in one of some regions.
    pub(super) fn fact(self, cell: usize, own: u32) -> String {
        let labelled = cell.checked_sub(self.facts.first_label);
        let name = self.name(labelled.unwrap_or(cell));
        let others = self.facts.every_digit & !own;
        let lowest = digits(own & own.wrapping_neg(), "");
        let highest = digits(1 << own.max(1).ilog2(), "");
        let is_the_top = own.count_ones() >= 3 && others < 1 << own.trailing_zeros();
        let is_the_bottom = own.count_ones() >= 3 && (own + 1).is_power_of_two();
        let place = if labelled.is_some() { "in region " } else { "" };
        match labelled {
            _ if own == 0 => format!("{} has no digit left", self.name(cell)),
            Some(_) if is_the_top => format!("{name} is in region {lowest} or a later one"),
            Some(_) if is_the_bottom => format!("{name} is in region {highest} or an earlier one"),
            None if is_the_top => format!("{name} is at least {lowest}"),
            None if is_the_bottom => format!("{name} is at most {highest}"),
            _ if own.count_ones() > others.count_ones() => {
                format!("{name} is not {place}{}", digits(others, "or"))
            }
            _ => format!("{name} is {place}{}", digits(own, "or")),
        }
    }

    /// `rows 2 to 4`, or the name of each group.
    pub(super) fn area(self, groups: &[usize]) -> String {
        let all = &self.facts.groups.all;
        let is_a_run = groups.len() > 2 && groups.windows(2).all(|pair| pair[0] + 1 == pair[1]);
        match [groups.first(), groups.last()].map(|end| all[*end.filter(|_| is_a_run)?].unit) {
            [Some(Unit::Row(first)), Some(Unit::Row(last))] => {
                format!("rows {} to {}", first + 1, last + 1)
            }
            [Some(Unit::Column(first)), Some(Unit::Column(last))] => {
                format!("columns {} to {}", first + 1, last + 1)
            }
            _ => list(groups.iter().map(|&group| &all[group].name), "and"),
        }
    }

    pub(super) fn piece(self, piece: usize) -> String {
        let Piece { cells, source, .. } = &self.facts.pieces[piece];
        let rule = match source {
            Source::Rule(rule) => rule,
            Source::Cage(sum) => {
                return format!("the {} cage at {}", sum.total, self.name(cells[0]));
            }
            Source::Border { .. } => return format!("the rule of 45 ({})", self.statement(piece)),
            Source::Leftovers { .. } => {
                return format!("the law of leftovers ({})", self.statement(piece));
            }
        };
        let title = title(rule);
        let numbers = rule.numbers_in_words();
        match (rule.cells(), cells.len()) {
            ([first, second], _) => format!("the {title}{numbers} at {first} and {second}"),
            ([first, _, .., last], _) => format!("the {title}{numbers} from {first} to {last}"),
            (_, 1..=4) => format!("the {title} rule at {}", self.names(cells.iter().copied())),
            ([only], _) => format!("the {title} rule at {only}"),
            _ => format!("the {title} rule"),
        }
    }

    /// Names the rules by which the victims see the cells, where no unit has them both.
    pub(super) fn sight(
        self,
        victims: impl Iterator<Item = (usize, u32)>,
        cases: &[(usize, u32)],
    ) -> String {
        let groups = &self.facts.groups;
        let mut notes = Vec::new();
        for (victim, lost) in victims {
            for &(cell, _) in cases.iter().filter(|case| case.1 & lost != 0 && case.0 != victim) {
                let link = groups.shared_by(&[victim, cell]).next().map(|group| &groups.all[group]);
                if let Some(group) = link.filter(|group| group.unit.is_none()) {
                    notes.push(format!(
                        "{} sees {} by {}",
                        self.name(victim),
                        self.name(cell),
                        group.name
                    ));
                }
            }
        }
        notes.dedup();
        if notes.is_empty() { String::new() } else { format!(" ({})", notes.join(", ")) }
    }
}
