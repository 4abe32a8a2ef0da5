//! The clauses of a chain: one for each claim, and one for what its ends prove.

use itertools::Itertools;

use crate::{
    Digit,
    explain::{
        Details, claim,
        logic::{
            facts::{Mark, cells_of, digits_of},
            position::{Exclusion, Position},
            why::{Choice::*, Claim, Effect, Link},
        },
        wording::spell,
    },
    support::{Bits, list},
};

impl Position<'_> {
    pub(super) fn chain(
        self,
        links: &[Link],
        effect: &Effect,
        details: &mut Details,
    ) -> Vec<String> {
        let first = &links[0].claims[0];
        let mut last = first;
        let mut clauses = vec![format!("if {},", self.claim(first, false))];
        for link @ Link { claims: [from, to], basis } in links {
            if clauses.len() > 1 {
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
            let set = if let &AlmostLocked(group, members) = basis {
                self.located(self.groups.cells_at(group, members))
            } else {
                Vec::new()
            };
            for (own, locked_set) in [(from, Vec::new()), (to, set)] {
                details.chain.push(claim::Claim {
                    digit: Digit::from_index(own[0].1.lowest()),
                    cells: self.located(cells_of(own)),
                    locked_set,
                });
            }
            last = to;
        }
        if details.chain.iter().any(|claim| claim.cells.is_empty()) {
            details.chain.clear();
        }
        let [start, end] = [first, last].map(|end| self.claim(end, true));
        let ends = if start == end {
            format!("either way {start}")
        } else {
            format!("either {start}, or {end}")
        };
        clauses.push(format!(
            "{ends}{}, so {}",
            self.exclusions(&[&first[..], last].concat(), effect),
            self.removals(effect)
        ));
        details.place = self.name(first[0].0);
        clauses
    }

    fn claim(self, claim: &Claim, is_true: bool) -> String {
        let names = self.names(cells_of(claim));
        let digit = spell(claim[0].1);
        match (is_true, claim.len()) {
            (true, 1) => format!("{names} is {digit}"),
            (true, _) => format!("one of {names} is {digit}"),
            (false, 1) => format!("{names} is not {digit}"),
            (false, _) => format!("none of {names} is {digit}"),
        }
    }

    fn strong(self, Link { claims, basis }: &Link, details: &mut Details) -> String {
        let [from, to] = claims.each_ref().map(|claim| claim[0].1);
        let digit = spell(to);
        match *basis {
            InCell(_) => format!("it can only be {} or {digit}", spell(from)),
            InHouse(house, _) => {
                format!("{} has no other place for {digit}", self.group(house))
            }
            InPiece(piece, _) => {
                self.add_pieces(&[piece], details);
                format!("{} cannot be filled without a {digit}", self.piece(piece))
            }
            AlmostLocked(group, members) => {
                let cells = self.groups.cells_at(group, members);
                let others = spell(self.digits(cells.clone()) & !(from | to));
                format!(
                    "{} would otherwise have only {others} between them in {}",
                    self.names(cells),
                    self.group(group)
                )
            }
        }
    }

    /// Why a claim is false if the one before it is true.
    fn weak(self, before: &Claim, claim: &Claim, details: &mut Details) -> String {
        let both = [&before[..], claim].concat();
        let cells = cells_of(&both).collect_vec();
        let digit = spell(before[0].1);
        let is_a_rule = |&group: &usize| self.groups.all[group].unit.is_none();
        if cells == [cells[0]; 2] {
            return format!("it is {digit}");
        } else if let Some(group) = self
            .groups
            .shared_by(&cells)
            .min_by_key(is_a_rule)
            .filter(|_| !digits_of(&both).has_several())
        {
            return format!(
                "{} {} {digit}",
                self.group(group),
                if is_a_rule(&group) { "allows no second" } else { "already has its" }
            );
        }
        let cause = |(&mark, &next): (&Mark, &Mark)| match self.exclusion(mark, next) {
            Some(Exclusion::ByPiece(piece)) => {
                self.add_pieces(&[piece], details);
                self.piece(piece)
            }
            _ if mark.0 == next.0 => self.name(mark.0),
            _ => self.area(&self.groups.shared_by(&[mark.0, next.0]).take(1).collect_vec()),
        };
        format!(
            "{} would not allow both",
            list(before.iter().cartesian_product(claim).map(cause).unique(), "or")
        )
    }
}
