//! One deduction, and the sentence that tells it.

use super::Technique;
use super::claim::{self, Claim, Ground};
use crate::engine::grid::{Cell, Digit, Digits, Unit};
use crate::support::names::list;
use crate::text::symbols::Symbols;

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

impl Step {
    /// What players call it. That is its technique, unless it is a chain with a name of its own,
    /// such as `skyscraper`.
    pub fn name(&self) -> String {
        claim::name(self.chain()).map_or_else(|| self.technique.to_string(), String::from)
    }

    /// The claims of a chain, which are false and true by turns; none for any other step.
    pub fn chain(&self) -> &[Claim] {
        if let Reason::Chain(claims) = &self.reason { claims } else { &[] }
    }

    /// Whether the cell is in the pattern, or in an almost locked set that a chain passes through.
    pub fn involves(&self, cell: Cell) -> bool {
        let is_in_set = |claim: &Claim| matches!(&claim.ground, Ground::Crowded(cells, _) if cells.contains(&cell));
        self.cells.contains(&cell) || self.chain().iter().any(is_in_set)
    }

    /// The reason and the effect in plain words, with digits spelled in `symbols`. A chain that has
    /// a name of its own begins with that.
    pub fn sentence(&self, symbols: Symbols) -> String {
        let name = claim::name(self.chain()).map(|name| format!("{name}: "));
        name.unwrap_or_default() + &self.clauses(symbols).join(" ")
    }

    /// The same without the name, and with a clause for each link of a chain.
    pub fn clauses(&self, symbols: Symbols) -> Vec<String> {
        let spell = |digits: Digits, last| list(digits.iter().map(|d| symbols.spell(d)), last);
        let mut clauses = claim::links(self.chain(), symbols);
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
            Reason::Chain(claims) => claim::outcome(claims, symbols),
            Reason::Untold => return vec![self.effect(symbols)],
            Reason::Guess => {
                return vec![format!(
                    "no technique leads to a digit; taken from the solution, {}",
                    self.effect(symbols)
                )];
            }
        };
        clauses.push(format!("{reason}, so {}", self.effect(symbols)));
        clauses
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
