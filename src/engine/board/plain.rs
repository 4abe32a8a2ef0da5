//! Some rules say no more than pencil marks and units do, and the fastest strategies know those.

use super::Board;
use crate::{
    Digit, Digits,
    rule::{Kind, Rule, Statement},
};

/// All that the rules of a board say, if it is that plain.
#[derive(Default)]
pub(crate) struct PlainRules {
    /// Some cells, each with the digits that it may have.
    marks: Vec<(usize, Digits)>,
    /// Cells in which no digit repeats.
    pub groups: Vec<Vec<usize>>,
}

impl PlainRules {
    /// The board without its rules, and with the pencil marks that they come to.
    pub(crate) fn marks_on(&self, board: &Board) -> Board {
        let mut marked =
            if board.has_marks() { board.with_variant(None) } else { board.without_marks() };
        for &(cell, digits) in &self.marks {
            marked.restrict_at(cell, digits);
        }
        marked
    }
}

impl Board {
    /// `None` unless the grid is classic, and its rules only restrict cells or keep digits from repeating.
    pub(crate) fn plain_rules(&self) -> Option<PlainRules> {
        // Other rules are not worth compiling to find out.
        (self.unusual_shape().is_none() && self.rules().iter().all(may_be_plain)).then_some(())?;
        let statements = self.statements();
        let mut plain = PlainRules::default();
        for statement in &statements.all {
            match statement {
                &Statement::Only(cell, digits) => {
                    plain.marks.push((cell, Digits::from_bits(digits)))
                }
                Statement::Sum(terms, total) if terms.len() == 1 => {
                    let (cell, coefficient) = terms[0];
                    let makes_the_total =
                        |digit: &Digit| i32::from(digit.get()) * coefficient == *total;
                    plain
                        .marks
                        .push((cell, self.digits().iter().filter(makes_the_total).collect()));
                }
                Statement::Distinct(cells) if cells.len() == 1 => {}
                Statement::Distinct(cells) => plain.groups.push(cells.clone()),
                _ => return None,
            }
        }
        (statements.helpers == 0).then_some(plain)
    }

    /// The classic puzzle with the same solutions, if the board has rules and they only restrict cells.
    pub(crate) fn with_rules_as_marks(&self) -> Option<Self> {
        (self.has_rules() && self.rules().iter().all(may_only_restrict)).then_some(())?;
        let plain = self.plain_rules().filter(|plain| plain.groups.is_empty())?;
        Some(plain.marks_on(self))
    }
}

fn may_only_restrict(rule: &Rule) -> bool {
    match rule.kind() {
        Kind::Odd | Kind::Even | Kind::Among(_) => true,
        Kind::AllOf(rules) => rules.iter().all(may_only_restrict),
        _ => rule.cells().len() == 1,
    }
}

fn may_be_plain(rule: &Rule) -> bool {
    use Kind::{Cage, Disjoint, FallingDiagonal, Region, RisingDiagonal, Windoku};
    matches!(
        rule.kind(),
        FallingDiagonal | RisingDiagonal | Windoku | Disjoint | Region | Cage(None)
    ) || may_only_restrict(rule)
}
