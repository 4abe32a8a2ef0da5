//! Any rule, in the general forms that it compiles to. ISS has the same ones, or else an automaton.

use super::{IssWriter, Item, any_of, grid, joined, never, packed_table};
use crate::{
    Digits,
    rule::{CountRange, Diagram, Machine, Rule, Statement, compile},
    support::Bits,
};

/// The largest coefficient that ISS takes in a sum.
const LARGEST_COEFFICIENT: i32 = 100;
/// The moves that are tried in making one automaton.
const MOST_MOVES: usize = 1 << 20;

impl IssWriter<'_> {
    /// `None` if it is too large for those forms.
    pub(super) fn general(&mut self, rule: &Rule, is_optional: bool) -> Option<Vec<Item>> {
        let said = compile(std::slice::from_ref(rule), self.puzzle.shape(), &self.puzzle.regions());
        // Where a branch does not hold, nothing would settle its helpers.
        (said.helpers == 0 || !is_optional).then_some(())?;
        let items = self.all(&said.all, rule.name());
        self.helpers += said.helpers;
        items
    }

    /// ISS shows the `label` beside a table or an automaton.
    fn all(&self, statements: &[Statement], label: &str) -> Option<Vec<Item>> {
        statements.iter().try_fold(Vec::new(), |mut items, statement| {
            items.extend(self.state(statement, label)?);
            Some(items)
        })
    }

    fn state(&self, statement: &Statement, label: &str) -> Option<Vec<Item>> {
        let shape = self.puzzle.shape();
        let cells = statement.cells();
        let names = self.list(&cells);
        let item = match statement {
            &Statement::Only(_, digits) => self.given(&names, Digits::from_bits(digits)),
            Statement::Distinct(_) if cells.len() < 2 => return Some(Vec::new()),
            Statement::Distinct(_) => Item::Plain(format!("AllDifferent~{names}")),
            Statement::Pair(_, table) => {
                Item::Shared(format!("Pair~{}~_{label}", packed_table(table)), names)
            }
            Statement::Sum(terms, total)
                if terms.iter().all(|term| term.1.abs() <= LARGEST_COEFFICIENT) =>
            {
                // A statement counts its digits from 1.
                let weight: i32 = terms.iter().map(|term| term.1).sum();
                let total = total - (1 - i32::from(*shape.numbers().start())) * weight;
                Item::Plain(match terms.iter().all(|term| term.1 == 1) {
                    true => format!("Sum~{total}~{names}"),
                    false => format!(
                        "Sum~{total}_=_{}~{names}",
                        joined(terms.iter().map(|term| term.1), "_")
                    ),
                })
            }
            &Statement::Sum(ref terms, total) => {
                let step = |sum: u64, at: usize, digit| {
                    Some(sum.wrapping_add_signed(i64::from(terms[at].1) * (digit as i64 + 1)))
                };
                self.automaton(&cells, label, step, |sum| sum as i64 == i64::from(total))?
            }
            Statement::Sets(_, sets) => {
                let can_be = |used: &u64| sets.iter().any(|&set| used & !u64::from(set) == 0);
                let step = |used: u64, _, digit: usize| {
                    Some(used | 1_u64 << digit).filter(|more| *more != used && can_be(more))
                };
                self.automaton(&cells, label, step, |_| true)?
            }
            Statement::Counts(_, tallies) => {
                let counted = |&CountRange { digits, least, most, or_none }: &CountRange| {
                    let step = |count: u64, _, digit| {
                        Some(count + u64::from(digits >> digit & 1 == 1))
                            .filter(|&count| count <= most as u64)
                    };
                    self.automaton(&cells, label, step, |count| {
                        count >= least as u64 || or_none && count == 0
                    })
                };
                return tallies.iter().map(counted).collect();
            }
            Statement::Balance([first, second]) => {
                // ISS goes wrong on a cell that is named twice, so each digit is counted on both sides.
                let balanced = |own: usize| {
                    let step = |lead: u64, at, digit| {
                        Some(lead.wrapping_add_signed(
                            i64::from(digit == own) * if at < first.len() { 1 } else { -1 },
                        ))
                    };
                    self.automaton(&[&first[..], second].concat(), label, step, |lead| lead == 0)
                };
                return shape.digits().bits().ones().map(balanced).collect();
            }
            Statement::Path(_, diagram) => self.path(&cells, label, diagram)?,
            Statement::AnyOf(branches) => {
                return branches
                    .iter()
                    .map(|branch| self.all(branch, label))
                    .collect::<Option<_>>()
                    .map(any_of);
            }
            Statement::Connected { .. } | Statement::Regions(_) | Statement::Tested(..) => {
                return None;
            }
        };
        Some(vec![item])
    }

    /// It starts in the state 0. `step` takes a state, the place of a cell and its digit, from 0.
    fn automaton(
        &self,
        cells: &[usize],
        label: &str,
        step: impl Fn(u64, usize, usize) -> Option<u64>,
        accepts: impl Fn(u64) -> bool,
    ) -> Option<Item> {
        let moves = |state, place, moves: &mut Vec<_>| {
            moves.extend(
                (0..self.puzzle.digits().len())
                    .filter_map(|digit| Some((step(state, place, digit)?, 1 << digit))),
            );
        };
        let machine = Machine { starts: &[0], moves: &moves, accepts: &accepts };
        self.path(cells, label, &Diagram::unroll(&machine, cells.len(), &mut { MOST_MOVES })?)
    }

    fn path(&self, cells: &[usize], label: &str, diagram: &Diagram) -> Option<Item> {
        if diagram.is_empty() {
            return Some(never());
        }
        Some(Item::Shared(
            format!("NFA~{}~_{label}", diagram.packed(self.puzzle.digits().len())?),
            self.list(cells),
        ))
    }

    /// The names of some cells, of which those past the board's own are helpers of the present rule.
    fn list(&self, cells: &[usize]) -> String {
        let names = &self.grid.names;
        let name = |&cell: &usize| {
            names
                .get(cell)
                .cloned()
                .unwrap_or_else(|| grid::helper(self.helpers + cell - names.len()))
        };
        joined(cells.iter().map(name), "~")
    }
}
