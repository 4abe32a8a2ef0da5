//! One deduction, and the sentence that tells it.

use std::fmt::Display;

use super::Technique;
use crate::board::{Cell, Digit, Digits, Unit};
use crate::symbols::Symbols;

/// One thing that a person can see, and what follows from it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The kind of step.
    pub technique: Technique,
    /// The cells of the pattern.
    pub cells: Vec<Cell>,
    /// The digit that it places, if any.
    pub placed: Option<(Cell, Digit)>,
    /// Otherwise, the candidates that it removes.
    pub removed: Vec<(Cell, Digit)>,
    pub(super) reason: Reason,
}

/// What the sentence needs besides the cells.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Reason {
    /// The cells have no other candidates.
    OnlyDigits(Digits, Option<Unit>),
    /// The digits have no other places in the unit.
    OnlyPlaces(Digits, Unit),
    /// In the first units, the digit lies within the second.
    Confined(Digit, Vec<Unit>, Vec<Unit>),
    /// The candidates of the pivot, and the digit that the wing must hold.
    Wing(Digits, Digit),
    /// Claims that are false and true by turns.
    Chain(Vec<Claim>),
    Guess,
    /// Of a technique that is only ever rated.
    Untold,
}

/// "The digit is in one of these cells."
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Claim {
    pub(super) digit: Digit,
    pub(super) cells: Vec<Cell>,
    /// The cells that would otherwise have too few digits, if that is why the claim holds.
    pub(super) crowded: Vec<Cell>,
}

impl Step {
    /// The reason and the effect in plain words, with digits spelled in `symbols`.
    pub fn sentence(&self, symbols: Symbols) -> String {
        let spell = |digits: Digits, last| list(digits.iter().map(|d| symbols.spell(d)), last);
        let reason = match &self.reason {
            Reason::OnlyDigits(digits, None) => {
                format!("only {} is left for {}", spell(*digits, "or"), self.cells[0])
            }
            Reason::OnlyDigits(digits, Some(unit)) => {
                format!(
                    "in {unit}, {} can only hold {}",
                    list(&self.cells, "and"),
                    spell(*digits, "and")
                )
            }
            Reason::OnlyPlaces(digits, unit) => {
                format!(
                    "in {unit}, {} can only go in {}",
                    spell(*digits, "and"),
                    list(&self.cells, "and")
                )
            }
            Reason::Confined(digit, within, to) => {
                let (digit, cells) = (symbols.spell(*digit), list(&self.cells, "and"));
                format!(
                    "in {}, {digit} can only go in {} ({cells})",
                    list(within, "and"),
                    list(to, "and")
                )
            }
            Reason::Wing(digits, digit) => {
                let holders = &self.cells[usize::from(!digits.contains(*digit))..];
                let (choice, digit) = (spell(*digits, "or"), symbols.spell(*digit));
                format!("whether {} is {choice}, {} is {digit}", self.cells[0], list(holders, "or"))
            }
            Reason::Chain(claims) => chain(claims, symbols),
            Reason::Untold => return self.effect(symbols),
            Reason::Guess => {
                return format!(
                    "no technique applies; taken from the solution, {}",
                    self.effect(symbols)
                );
            }
        };
        format!("{reason}, so {}", self.effect(symbols))
    }

    fn effect(&self, symbols: Symbols) -> String {
        if let Some((cell, digit)) = self.placed {
            return format!("{cell} is {}", symbols.spell(digit));
        }
        let digits: Digits = self.removed.iter().map(|&(_, digit)| digit).collect();
        let removals = digits.iter().map(|digit| {
            let cells = self.removed.iter().filter(|entry| entry.1 == digit).map(|entry| entry.0);
            format!("{} from {}", symbols.spell(digit), list(cells, "and"))
        });
        format!("remove {}", removals.collect::<Vec<_>>().join("; "))
    }
}

fn chain(claims: &[Claim], symbols: Symbols) -> String {
    let state = |claim: &Claim, is_true: bool| {
        let (cells, digit) = (list(&claim.cells, "and"), symbols.spell(claim.digit));
        match (is_true, claim.cells.len()) {
            (true, 1) => format!("{cells} is {digit}"),
            (true, _) => format!("one of {cells} is {digit}"),
            (false, 1) => format!("{cells} is not {digit}"),
            (false, _) => format!("none of {cells} is {digit}"),
        }
    };
    let consequences =
        claims.iter().enumerate().skip(1).map(|(index, claim)| match &claim.crowded[..] {
            [] => state(claim, index % 2 == 1),
            cells => {
                format!("{} (or {} run out of digits)", state(claim, true), list(cells, "and"))
            }
        });
    let (first, last) = (&claims[0], &claims[claims.len() - 1]);
    format!(
        "if {}, then {}; either {}, or {}",
        state(first, false),
        consequences.collect::<Vec<_>>().join(", then "),
        state(first, true),
        state(last, true),
    )
}

/// `a, b and c`.
fn list(items: impl IntoIterator<Item = impl Display>, last_joint: &str) -> String {
    let mut items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} {last_joint} {last}", items.join(", ")) }
}
