//! The claims that a chain is made of, and how a chain is told.

use crate::engine::grid::{Cell, Digit, Digits, Unit};
use crate::support::names::list;
use crate::text::symbols::Symbols;

/// "The digit is in one of these cells."
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Claim {
    /// The digit.
    pub digit: Digit,
    /// One cell, or a few of one unit.
    pub cells: Vec<Cell>,
    pub(super) ground: Ground,
}

/// Why a claim is true, or false, given that the one before it is the opposite.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Ground {
    Assumed,
    /// The cell has only the two digits.
    OtherDigit,
    /// The unit has no further place for the digit.
    OtherPlace(Unit),
    /// Besides the digits of the two claims, these cells have only these digits, which are too few.
    Crowded(Vec<Cell>, Digits),
    /// The cell has another digit.
    Taken,
    /// The cells see those before, perhaps all within one unit.
    Seen(Option<Unit>),
}

/// What players call the chain, if it has a name.
pub(super) fn name(claims: &[Claim]) -> Option<&'static str> {
    use Ground::{OtherDigit, OtherPlace, Seen};
    use Unit::{Box, Column, Row};
    let grounds: Vec<_> = claims.iter().skip(1).map(|claim| &claim.ground).collect();
    let strong = || grounds.iter().step_by(2);
    let is_ungrouped = claims.iter().all(|claim| claim.cells.len() == 1);
    let (first, last) = (claims.first()?, claims.last()?);
    let has_one_digit = claims.iter().all(|claim| claim.digit == first.digit);
    match grounds[..] {
        [OtherPlace(Row(_)), Seen(Some(Column(_))), OtherPlace(Row(_))]
        | [OtherPlace(Column(_)), Seen(Some(Row(_))), OtherPlace(Column(_))]
            if is_ungrouped =>
        {
            Some("skyscraper")
        }
        [OtherPlace(Row(_)), Seen(Some(Box(_))), OtherPlace(Column(_))]
        | [OtherPlace(Column(_)), Seen(Some(Box(_))), OtherPlace(Row(_))]
            if is_ungrouped =>
        {
            Some("two-string kite")
        }
        [OtherDigit, Seen(_), OtherPlace(_), Seen(_), OtherDigit] if first.digit == last.digit => {
            Some("W-wing")
        }
        _ if has_one_digit => Some("X-chain"),
        _ if strong().all(|ground| **ground == OtherDigit) => Some("XY-chain"),
        _ => None,
    }
}

/// A clause for each claim, with its reason.
pub(super) fn links(claims: &[Claim], symbols: Symbols) -> Vec<String> {
    let link = |(index, claim): (usize, &Claim)| {
        let (before, digit) = (&claims[index.saturating_sub(1)], symbols.spell(claim.digit));
        let reason = match &claim.ground {
            Ground::Assumed => return format!("if {},", claim.state(false, symbols)),
            Ground::OtherDigit => {
                format!("it can only be {} or {digit}", symbols.spell(before.digit))
            }
            Ground::OtherPlace(unit) => format!("{unit} has no other place for {digit}"),
            Ground::Crowded(cells, digits) => {
                let digits = list(digits.iter().map(|digit| symbols.spell(digit)), "and");
                format!("{} would otherwise have only {digits} between them", list(cells, "and"))
            }
            Ground::Taken => format!("it is {}", symbols.spell(before.digit)),
            Ground::Seen(Some(unit)) => format!("{unit} already has its {digit}"),
            Ground::Seen(None) => format!("that {digit} is in the same row, column or box"),
        };
        format!("then {}, as {reason};", claim.state(index % 2 == 1, symbols))
    };
    claims.iter().enumerate().map(link).collect()
}

/// What the chain proves of its ends.
pub(super) fn outcome(claims: &[Claim], symbols: Symbols) -> String {
    let [first, last] = [&claims[0], &claims[claims.len() - 1]].map(|end| end.state(true, symbols));
    if first == last { format!("either way {first}") } else { format!("either {first}, or {last}") }
}

impl Claim {
    /// The cells of the almost locked set that makes it true, if one does.
    pub fn locked_set(&self) -> &[Cell] {
        if let Ground::Crowded(cells, _) = &self.ground { cells } else { &[] }
    }

    fn state(&self, is_true: bool, symbols: Symbols) -> String {
        let (cells, digit) = (list(&self.cells, "and"), symbols.spell(self.digit));
        match (is_true, self.cells.len()) {
            (true, 1) => format!("{cells} is {digit}"),
            (true, _) => format!("one of {cells} is {digit}"),
            (false, 1) => format!("{cells} is not {digit}"),
            (false, _) => format!("none of {cells} is {digit}"),
        }
    }
}
