//! What cells, areas and pieces are called, and what is said of a cell.

use itertools::Itertools;

use crate::{
    Unit,
    explain::{
        logic::{
            facts::{Mark, each_of},
            groups::title,
            pieces::{Piece, Source},
            position::{Exclusion, Position},
            why::Effect,
        },
        wording::{spell, spell_any},
    },
    support::{Bits, list},
};

impl<'a> Position<'a> {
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
    pub(super) fn fact(self, (cell, own): Mark) -> String {
        let labelled = cell.checked_sub(self.facts.first_label);
        let name = self.name(labelled.unwrap_or(cell));
        let others = self.facts.every_digit & !own;

        let may_be_a_range = labelled.is_none() && own.count_ones() >= 3;
        let place = if labelled.is_some() { "in region " } else { "" };
        match own {
            0 => format!("{} is left with no digit", self.name(cell)),
            _ if may_be_a_range && others < 1 << own.lowest() => {
                format!("{name} is at least {}", spell(1 << own.lowest()))
            }
            _ if may_be_a_range && (own + 1).is_power_of_two() => {
                format!("{name} is at most {}", spell(1 << own.ilog2()))
            }
            _ if own.count_ones() > others.count_ones() => {
                format!("{name} is not {place}{}", spell_any(others))
            }
            _ => format!("{name} is {place}{}", spell_any(own)),
        }
    }

    pub(super) fn group(self, group: usize) -> &'a str {
        &self.groups.all[group].name
    }

    /// `rows 2 to 4`, or the name of each group.
    pub(super) fn area(self, groups: &[usize]) -> String {
        let all = &self.groups.all;
        let is_a_run = groups.len() > 2 && groups.windows(2).all(|pair| pair[0] + 1 == pair[1]);
        match [groups.first(), groups.last()].map(|end| all[*end.filter(|_| is_a_run)?].unit) {
            [Some(Unit::Row(first)), Some(Unit::Row(last))] => {
                format!("rows {} to {}", first + 1, last + 1)
            }
            [Some(Unit::Column(first)), Some(Unit::Column(last))] => {
                format!("columns {} to {}", first + 1, last + 1)
            }
            _ => self.each_group(groups),
        }
    }

    pub(super) fn each_group(self, groups: &[usize]) -> String {
        list(groups.iter().map(|&group| self.group(group)), "and")
    }

    pub(super) fn piece(self, piece: usize) -> String {
        let Piece { cells, source, .. } = &self.pieces[piece];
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
        // The cells that a rule of the whole grid names are its exceptions.
        let own = if rule.kind().is_global() { &[] } else { rule.cells() };
        match (own, cells.len()) {
            ([first, second], _) => format!("the {title}{numbers} at {first} and {second}"),
            ([first, _, .., last], _) => format!("the {title}{numbers} from {first} to {last}"),
            (_, 1..=4) => format!("the {title} rule at {}", self.names(cells.clone())),
            ([only], _) => format!("the {title} rule at {only}"),
            _ => format!("the {title} rule"),
        }
    }

    /// Names the rules by which the victims see the cells, where no unit has them both.
    pub(super) fn sight(self, victims: &[Mark], cases: &[Mark]) -> String {
        let note = |(&(victim, lost), &(cell, digit)): (&Mark, &Mark)| {
            let link = self.groups.shared_by(&[victim, cell]).next()?;
            let is_telling =
                digit & lost != 0 && cell != victim && self.groups.all[link].unit.is_none();
            is_telling.then(|| {
                format!("{} sees {} by {}", self.name(victim), self.name(cell), self.group(link))
            })
        };
        let notes = victims.iter().cartesian_product(cases).filter_map(note).dedup().join(", ");
        if notes.is_empty() { notes } else { format!(" ({notes})") }
    }

    /// Names the rules by which the cases exclude the candidates that go, where no unit does.
    pub(super) fn exclusions(self, cases: &[Mark], Effect { lost, .. }: &Effect) -> String {
        let piece = |(victim, &case)| match self.exclusion(case, victim)? {
            Exclusion::ByPiece(piece) => Some(piece),
            _ => None,
        };
        let pieces =
            each_of(lost).cartesian_product(cases).filter_map(piece).sorted_unstable().dedup();
        let rules = list(pieces.map(|piece| self.piece(piece)), "or");
        let by_rules = if rules.is_empty() { rules } else { format!(" (directly, or by {rules})") };
        by_rules + &self.sight(lost, cases)
    }
}

/// Some [facts](Position::fact), where those that say the same of several cells are told as one.
pub(super) fn together(facts: Vec<String>) -> String {
    let parts = facts.iter().flat_map(|fact| fact.split_once(" is "));
    let of_all = |said| match &parts.clone().filter(|part| part.1 == said).collect_vec()[..] {
        [(cell, _)] => format!("{cell} is {said}"),
        several => format!("{} are {said}", list(several.iter().map(|part| part.0), "and")),
    };
    parts.clone().map(|part| part.1).unique().map(of_all).join(", and ")
}
