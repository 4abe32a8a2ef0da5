//! The names of rules, as people spell them.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::{
    read::text::Text,
    rule::{Kind, Spelling},
};

/// It closes an any-of or an all-of.
pub(super) const END: &str = "end";
/// Words that may stand among rules and say nothing.
const FILLERS: &[&str] = &["sudoku", "rule", "and", "line", "dot", "cell", "at", "on"];

/// Each way to spell a name, without its hyphens, and our own name for it.
static NAMES: LazyLock<FxHashMap<String, &str>> = LazyLock::new(|| {
    let mut names = FxHashMap::from_iter([(END.into(), END)]);
    for spelling in Spelling::all() {
        let spelled =
            if let Spelling::Alias(alias, _) = spelling { alias } else { spelling.name() };
        names.entry(spelled.replace('-', "")).or_insert(spelling.name());
    }
    names
});

/// Our own name for what these small letters spell, in the singular or the plural.
pub(crate) fn known(word: &str) -> Option<&'static str> {
    let singular = || NAMES.get(word.strip_suffix('s').filter(|word| word.len() > 2)?);
    NAMES.get(word).or_else(singular).copied()
}

/// Whether the first word of some text is the name of a rule, or the start of one.
pub(crate) fn starts_with_one(text: &str) -> bool {
    let (word, _) = text.split_while(|&byte| byte.is_ascii_alphabetic() || byte == b'-');
    (3..30).contains(&word.len()) && known(&letters_and_digits(word, 30)).is_some()
}

pub(super) fn is_filler(word: &str) -> bool {
    word.strip_suffix(['s', 'S']).unwrap_or(word).is_among(FILLERS)
}

/// Whether the name is that of an any-of or an all-of.
pub(super) fn nests(name: &str) -> bool {
    matches!(Spelling::of(name), [Spelling::Nesting(..), ..])
}

/// Whether the rule is of the whole grid, and takes these numbers.
pub(crate) fn is_global(name: &str, numbers: &[i32]) -> bool {
    matches!((Spelling::of(name), numbers), ([Spelling::Several(..), ..], []))
        || Kind::named(name, numbers).is_some_and(|kind| kind.is_global())
}

/// The name that a word misses by a slip, or a long one by two.
pub(super) fn nearest(word: &str) -> Option<&'static str> {
    let near = NAMES
        .iter()
        .filter(|(spelled, _)| spelled.len() > 2 && spelled.len().abs_diff(word.len()) <= 2);
    let slips =
        near.map(|(spelled, name)| (strsim::osa_distance(word, spelled), spelled.len(), *name));
    let is_near =
        |&(slips, length, name): &_| name != END && slips <= if length > 5 { 2 } else { 1 };
    slips.filter(is_near).min().map(|(.., name)| name)
}

/// The rule of the whole grid that some text misses by one slip. A short name is within a slip of
/// too many other words.
pub(super) fn nearest_global(text: &str) -> Option<&'static str> {
    static GLOBAL: LazyLock<Vec<(&str, &str)>> = LazyLock::new(|| {
        let names = NAMES.iter().map(|(spelled, name)| (&**spelled, *name));
        let is_one = |name| is_global(name, &[]) || is_global(name, &[1]);
        names
            .filter(|&(spelled, name)| {
                spelled.len() > 5 && name.replace('-', "") == spelled && is_one(name)
            })
            .collect()
    });
    let word = letters_and_digits(text, 20);
    let word = word.trim_end_matches(char::is_numeric);
    GLOBAL.iter().find(|(spelled, _)| is_within_a_slip(word, spelled)).map(|&(_, name)| name)
}

/// The first so many letters and digits of some text, run together and in small letters.
pub(crate) fn letters_and_digits(text: &str, most: usize) -> String {
    text.chars()
        .filter(char::is_ascii_alphanumeric)
        .take(most)
        .map(|c| c.to_ascii_lowercase())
        .collect()
}

/// Whether the words differ by no more than one letter added, dropped, changed or moved by one place.
pub(crate) fn is_within_a_slip(word: &str, other: &str) -> bool {
    let has_an_end_alike =
        word.get(..2) == other.get(..2) || word.as_bytes().last() == other.as_bytes().last();
    word.len().abs_diff(other.len()) <= 1
        && has_an_end_alike
        && strsim::osa_distance(word, other) <= 1
}
