//! The names of rules, as people spell them.

use std::sync::LazyLock;

use crate::engine::rule::{Kind, Spelling};

/// Words that may stand among rules and say nothing.
const FILLERS: &[&str] = &["sudoku", "rule", "and", "line", "dot", "cell", "at", "on"];

/// The rules of the whole grid, which have no cells to show that they are rules.
pub(super) fn global() -> impl Iterator<Item = &'static str> {
    static NAMES: LazyLock<Vec<&str>> = LazyLock::new(|| {
        let is_one = |name: &&str| is_global(name, &[]) || is_global(name, &[1]);
        // A short name is within a slip of too many other words.
        all().map(|it| it.0).filter(|name| name.len() > 5).filter(is_one).collect()
    });
    NAMES.iter().copied()
}

/// Each way to spell a name, with our own name for it.
fn all() -> impl Iterator<Item = (&'static str, &'static str)> {
    let spelled = |spelling: &Spelling| match *spelling {
        Spelling::Alias(alias, name) => (alias, name),
        _ => (spelling.name(), spelling.name()),
    };
    Spelling::all().map(spelled)
}

fn letters(name: &str) -> impl Iterator<Item = u8> {
    name.bytes().filter(|&byte| byte != b'-')
}

/// Our own name for what these small letters spell, in the singular or the plural.
pub(in crate::text::read) fn known(word: &str) -> Option<&'static str> {
    let find = |word: &str| {
        let spells = |(spelling, _): &(&str, _)| {
            spelling.as_bytes().first() == word.as_bytes().first()
                && letters(spelling).eq(word.bytes())
        };
        all().find(spells).map(|it| it.1)
    };
    find(word).or_else(|| find(word.strip_suffix('s').filter(|word| word.len() > 2)?))
}

pub(super) fn is_filler(word: &str) -> bool {
    FILLERS.contains(&word) || word.strip_suffix('s').is_some_and(|word| FILLERS.contains(&word))
}

/// The any-of or the all-of of this name, with no rules in it yet.
pub(super) fn nesting(name: &str) -> Option<Kind> {
    Spelling::all().find_map(|spelling| match *spelling {
        Spelling::Nesting(own, make) if own == name => Some(make(Vec::new())),
        _ => None,
    })
}

/// The kinds that a name stands for, if they are more than one.
pub(super) fn several(name: &str) -> Option<&'static [Kind]> {
    Spelling::all().find_map(|spelling| match *spelling {
        Spelling::Several(own, kinds) if own == name => Some(kinds),
        _ => None,
    })
}

/// Whether the rule is of the whole grid, and takes these numbers.
pub(in crate::text::read) fn is_global(name: &str, numbers: &[i32]) -> bool {
    several(name).is_some() && numbers.is_empty()
        || Kind::named(name, numbers).is_some_and(|kind| kind.is_global())
}

/// The name that a word misses by a slip, or a long one by two.
pub(super) fn nearest(word: &str) -> Option<&'static str> {
    let near = all().filter(|(spelling, _)| spelling.len().abs_diff(word.len()) <= 4);
    let slips = near.map(|(spelling, name)| {
        (strsim::osa_distance(word, &spelling.replace('-', "")), spelling.len(), name)
    });
    let is_near = |&(slips, length, _): &_| length > 2 && slips <= if length > 5 { 2 } else { 1 };
    slips.filter(is_near).min().map(|(.., name)| name)
}

/// Whether the words differ by no more than one letter added, dropped, changed or moved by one place.
/// It takes no memory, as every record of a collection may be tested.
pub(in crate::text::read) fn is_within_a_slip(a: &[u8], b: &[u8]) -> bool {
    let start = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    let (a, b) = (&a[start..], &b[start..]);
    let end = a.iter().rev().zip(b.iter().rev()).take_while(|(a, b)| a == b).count();
    match (&a[..a.len() - end], &b[..b.len() - end]) {
        ([a, b], [c, d]) => a == d && b == c,
        (a, b) => a.len() <= 1 && b.len() <= 1,
    }
}
