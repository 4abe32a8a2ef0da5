//! The clauses of a chain: one for each claim, and one for what its ends prove.

use super::Teller;
use crate::support::list;
use crate::tools::explain::claim;
use crate::tools::explain::logic::facts::Exclusion;
use crate::tools::explain::logic::why::{Basis, Claim, Effect, Link};
use crate::tools::explain::step::Details;
use crate::tools::explain::wording::digits;

impl Teller<'_> {
    pub(super) fn chain(
        self,
        links: &[Link],
        effect: &Effect,
        details: &mut Details,
    ) -> Vec<String> {
        let first = &links[0].claims[0];
        let mut last = first;
        let mut clauses = vec![format!("if {},", self.claim(first, false))];
        for (number, link @ Link { claims: [from, to], .. }) in links.iter().enumerate() {
            if number > 0 {
                clauses.push(format!(
                    "then {}, as {};",
                    self.claim(from, false),
                    self.weak(last, from, details)
                ));
            }
            clauses.push(format!(
                "then {}, as {};",
                self.claim(to, true),
                self.strong(link, details)
            ));
            let set = match link.basis {
                Basis::Set(group, members) => {
                    self.located(self.facts.groups.cells_at(group, members))
                }
                _ => Vec::new(),
            };
            for (claim, locked_set) in [(from, Vec::new()), (to, set)] {
                let digit =
                    crate::engine::grid::Digit::from_index(claim.digit.trailing_zeros() as usize);
                details.chain.push(claim::Claim {
                    digit,
                    cells: self.located(claim.cells.iter().copied()),
                    locked_set,
                });
            }
            last = to;
        }
        if details.chain.iter().any(|claim| claim.cells.is_empty()) {
            details.chain.clear();
        }
        let ends = match [first, last].map(|end| self.claim(end, true)) {
            [first, last] if first == last => format!("either way {first}"),
            [first, last] => format!("either {first}, or {last}"),
        };
        let cases = Vec::from_iter(first.marks().chain(last.marks()));
        clauses.push(format!(
            "{ends}{}, so {}",
            self.exclusions(&cases, effect),
            self.removals(effect)
        ));
        details.place = self.name(first.cells[0]);
        clauses
    }

    fn claim(self, Claim { digit, cells }: &Claim, is_true: bool) -> String {
        let names = self.names(cells.iter().copied());
        let digit = digits(*digit, "");
        match (is_true, cells.len()) {
            (true, 1) => format!("{names} is {digit}"),
            (true, _) => format!("one of {names} is {digit}"),
            (false, 1) => format!("{names} is not {digit}"),
            (false, _) => format!("none of {names} is {digit}"),
        }
    }

    fn strong(self, Link { claims: [from, to], basis }: &Link, details: &mut Details) -> String {
        let groups = &self.facts.groups;
        let digit = digits(to.digit, "");
        match *basis {
            Basis::Cell(_) => format!("it can only be {} or {digit}", digits(from.digit, "")),
            Basis::House(house) => {
                format!("{} has no other place for {digit}", groups.all[house].name)
            }
            Basis::Set(group, members) => {
                let cells = groups.cells_at(group, members);
                let others = cells.clone().fold(0, |all, cell| all | self.candidates[cell])
                    & !(from.digit | to.digit);
                format!(
                    "{} would otherwise have only {} between them in {}",
                    self.names(cells),
                    digits(others, "and"),
                    groups.all[group].name
                )
            }
            Basis::Piece(piece) => {
                self.add_piece(piece, details);
                format!("{} cannot be filled without a {digit}", self.piece(piece))
            }
        }
    }

    /// Why a claim is false if the one before it is true.
    fn weak(self, before: &Claim, claim: &Claim, details: &mut Details) -> String {
        let groups = &self.facts.groups;
        let cells = [&before.cells[..], &claim.cells].concat();
        let digit = digits(before.digit, "");
        let shared = groups.shared_by(&cells).filter(|_| before.digit == claim.digit);
        if before.cells == claim.cells && claim.cells.len() == 1 {
            return format!("it is {digit}");
        } else if let Some(group) = shared.min_by_key(|&group| groups.all[group].unit.is_none()) {
            return match groups.all[group].unit {
                Some(_) => format!("{} already has its {digit}", groups.all[group].name),
                None => format!("{} allows no second {digit}", groups.all[group].name),
            };
        }
        let mut causes = Vec::new();
        for (mark, next) in
            before.marks().flat_map(|mark| claim.marks().map(move |next| (mark, next)))
        {
            let cause = match self.facts.exclusion(mark, next, self.candidates) {
                Some(Exclusion::Piece(piece)) => {
                    self.add_piece(piece, details);
                    self.piece(piece)
                }
                _ if mark.0 == next.0 => self.name(mark.0),
                _ => groups
                    .shared_by(&[mark.0, next.0])
                    .map(|group| groups.all[group].name.clone())
                    .next()
                    .unwrap_or_default(),
            };
            if !causes.contains(&cause) {
                causes.push(cause);
            }
        }
        format!("{} would not allow both", list(causes, "or"))
    }
}
