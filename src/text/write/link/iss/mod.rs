//! A puzzle as a string of Interactive Sudoku Solver.
//!
//! A rule goes by its ISS name where that means just the same, as `named` decides. Any other is
//! stated in the `general` forms that it compiles to.

mod general;
mod grid;
mod named;

use std::fmt::Display;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use self::grid::GridItems;
use super::LinkError;
use crate::{
    Board, Digits,
    rule::{Kind, Rule},
    support::base64,
};

/// One item, without its dot.
enum Item {
    Plain(String),
    /// A long head, such as an automaton, and its cells. Items with the same head are written as one.
    Shared(String, String),
}

struct IssWriter<'a> {
    puzzle: &'a Board,
    grid: GridItems,
    /// The places that have a clue of some kind. To ISS, a second one there would replace the first.
    taken: FxHashSet<String>,
    /// How many helper cells the rules so far have needed.
    helpers: usize,
}

pub(super) fn string(puzzle: &Board) -> Result<String, LinkError> {
    let mut writer =
        IssWriter { puzzle, grid: GridItems::of(puzzle)?, taken: FxHashSet::default(), helpers: 0 };
    let mut items = writer.grid.items.drain(..).map(Item::Plain).collect_vec();
    for cell in 0..puzzle.values().len() {
        let digits = puzzle.candidates_at(cell);
        items.extend(
            (digits != puzzle.digits()).then(|| writer.given(&writer.grid.names[cell], digits)),
        );
    }
    items.extend(writer.ties().map(|ties| Item::Plain(format!("FullRankTies~{ties}"))));
    for rule in puzzle.rules() {
        items.extend(writer.rule(rule, false)?);
    }
    items.extend(
        (writer.helpers > 0).then(|| {
            Item::Plain(format!("Var~{}~helpers~{}", grid::HELPERS, writer.helpers.max(2)))
        }),
    );
    // A group of one cell would be named in another way, so there is a second, with a fixed digit.
    items.extend(
        (writer.helpers == 1).then(|| writer.given(&grid::helper(1), Digits::from_bits(1))),
    );
    Ok(all_of(items))
}

impl IssWriter<'_> {
    /// `is_optional` says that the rule stands in an any-of.
    fn rule(&mut self, rule: &Rule, is_optional: bool) -> Result<Vec<Item>, LinkError> {
        if let Some(item) = self.shared(rule) {
            return Ok(vec![item]);
        }
        match rule.kind() {
            Kind::AnyOf(branches) => {
                // A clue replaces another only within one branch.
                let outer = std::mem::take(&mut self.taken);
                let branches = branches.iter().map(|branch| {
                    self.taken.clear();
                    self.rule(branch, true)
                });
                let items = any_of(branches.collect::<Result<_, _>>()?);
                self.taken = outer;
                Ok(items)
            }
            Kind::AllOf(rules) => {
                let parts: Result<Vec<_>, _> =
                    rules.iter().map(|own| self.rule(own, is_optional)).collect();
                Ok(parts?.into_iter().flatten().collect())
            }
            _ => match self.named(rule, is_optional) {
                Some(items) => Ok(items.into_iter().map(Item::Plain).collect()),
                None => self.general(rule, is_optional).ok_or_else(|| LinkError::of(rule)),
            },
        }
    }

    fn given(&self, cell: &str, digits: Digits) -> Item {
        let numbers = digits.iter().map(|digit| self.puzzle.shape().number(digit));
        if digits.is_empty() {
            never()
        } else {
            Item::Shared(String::new(), format!("{cell}_{}", joined(numbers, "_")))
        }
    }
}

/// A table of pairs, in which each digit has a row of bits for its partners.
fn packed_table(table: &[u32]) -> String {
    let mut bits = table
        .iter()
        .flat_map(|row| (0..table.len()).map(move |at| row >> at & 1 == 1))
        .collect_vec();
    // The lowest bit of each character comes first.
    bits.resize(bits.len().next_multiple_of(6), false);
    for six in bits.chunks_mut(6) {
        six.reverse();
    }
    base64::encode(bits)
}

fn never() -> Item {
    Item::Plain("Sum~-1~R1C1".into())
}

fn all_of(items: Vec<Item>) -> String {
    let (mut texts, mut heads) = (Vec::<String>::new(), FxHashMap::<String, usize>::default());
    for item in items {
        match item {
            Item::Plain(text) => texts.push(format!(".{text}")),
            Item::Shared(head, cells) => match heads.get(&head) {
                Some(&at) => texts[at].extend([if head.is_empty() { "~" } else { "~~" }, &cells]),
                None => {
                    texts.push(format!(".{head}~{cells}"));
                    heads.insert(head, texts.len() - 1);
                }
            },
        }
    }
    texts.concat()
}

fn any_of(branches: Vec<Vec<Item>>) -> Vec<Item> {
    let branch = |items: Vec<Item>| match items.len() {
        1 => all_of(items),
        _ => format!(".And{}.End", all_of(items)),
    };
    match branches.is_empty() {
        true => vec![never()],
        false if branches.iter().any(Vec::is_empty) => Vec::new(),
        false => vec![Item::Plain(format!(
            "Or{}.End",
            String::from_iter(branches.into_iter().map(branch))
        ))],
    }
}

fn joined(words: impl IntoIterator<Item = impl Display>, joint: &str) -> String {
    words.into_iter().join(joint)
}
