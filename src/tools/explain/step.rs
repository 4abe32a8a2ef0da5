//! One deduction, and the sentence that tells it.

use super::Technique;
use super::claim::{self, Claim};
use super::wording::{Told, spelled};
use crate::engine::grid::{Cell, Digit, Digits, Shape, Unit};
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
    Told(Box<Told>),
    Guess,
    /// Of a technique that is only ever rated.
    Untold,
}

impl Step {
    /// What players call it. That is its technique, unless it is a chain with a name of its own,
    /// such as `skyscraper`, or comes from a rule, such as `thermometer`.
    pub fn name(&self) -> String {
        let own = match &self.reason {
            Reason::Told(told) => told.name.as_deref(),
            _ => claim::name(self.chain()),
        };
        own.map_or_else(|| self.technique.to_string(), String::from)
    }

    /// Where to look for it, in words that give no digit away: `box 3`, or `the cage at r1c1`.
    #[doc(hidden)]
    pub fn place(&self) -> String {
        match (&self.reason, self.units()) {
            (Reason::Told(told), _) => told.place.clone(),
            (_, []) => self.cells.first().map(Cell::to_string).unwrap_or_default(),
            (_, units) => list(units, "and"),
        }
    }

    /// The cells of the units that it speaks of, in a puzzle of this shape.
    #[doc(hidden)]
    pub fn area(&self, shape: &Shape) -> Vec<Cell> {
        match &self.reason {
            Reason::Told(told) => told.area.clone(),
            _ => self.units().iter().flat_map(|&unit| shape.cells_of(unit)).collect(),
        }
    }

    fn units(&self) -> &[Unit] {
        match &self.reason {
            Reason::OnlyDigits(_, unit) => unit.as_slice(),
            Reason::OnlyPlaces(_, unit) => std::slice::from_ref(unit),
            Reason::Confined(_, units, _) => units,
            _ => &[],
        }
    }

    /// The claims of a chain, which are false and true by turns; none for any other step.
    #[doc(hidden)]
    pub fn chain(&self) -> &[Claim] {
        if let Reason::Chain(claims) = &self.reason { claims } else { &[] }
    }

    /// Whether the cell is in the pattern, or in an almost locked set that a chain passes through.
    #[doc(hidden)]
    pub fn involves(&self, cell: Cell) -> bool {
        let is_in_set = |claim: &Claim| claim.locked_set().contains(&cell);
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
            Reason::Told(told) => {
                return told.clauses.iter().map(|clause| spelled(clause, symbols)).collect();
            }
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
