//! Rules as people type them: a name, some numbers and some cells.

use itertools::Itertools;

use super::{
    draft::Draft,
    names::{self, END},
    words::{self, Word, WordKind},
};
use crate::{
    Cell,
    read::{
        cells::token::BLANKS,
        error::{Fallible, Locate, unexpected},
        text::{Text, one_of},
    },
    rule::{Kind, Spelling},
};

/// One rule of a line.
struct Typed<'a> {
    /// The words before its numbers and cells.
    title: &'a [Word<'a>],
    /// Our own name for them.
    name: Option<&'static str>,
    arguments: &'a [Word<'a>],
    text: &'a str,
}

impl<'a> Typed<'a> {
    /// The rules that the words of a line make. Each name starts one, and so does each `r1c1=5`.
    fn all_in(line: &'a str, mut words: &'a [Word<'a>]) -> impl Iterator<Item = Self> {
        std::iter::from_fn(move || {
            let known = name_at(words);
            let count = known.map_or_else(|| names_at(words).len(), |(count, _)| count);
            let name = known.map(|(_, name)| name);
            let starts_another = |&at: &usize| match words[at..] {
                [word, Word { kind: WordKind::Equals, .. }, ..] if word.is_cell() => {
                    name.map_or(count == 0, |name| is_whole(name, &words[count..at]))
                }
                _ => words[at].is_name(),
            };
            let end = (count.max(1)..words.len()).find(starts_another).unwrap_or(words.len());
            let own = words.split_off(..end)?;
            let start = line.around(own.first()?.text).0.len();
            let text = &line[start..line.len() - line.around(own[end - 1].text).1.len()];
            Some(Self { title: &own[..count], name, arguments: &own[count..], text })
        })
    }

    fn numbers(&self) -> Vec<i32> {
        self.arguments.iter().filter_map(Word::number).collect()
    }

    fn is_global(&self) -> bool {
        let numbers = self.numbers();
        numbers.len() == self.arguments.len()
            && self.name.is_some_and(|name| names::is_global(name, &numbers))
    }

    /// Whether it is `r1c1=5`, or `r1c1=1,2`.
    fn is_clue(&self) -> bool {
        let [cell, equals, digits @ ..] = self.arguments else { return false };
        let are_digits = !digits.is_empty() && digits.iter().all(|word| word.number().is_some());
        self.title.is_empty() && cell.is_cell() && equals.kind == WordKind::Equals && are_digits
    }

    /// Whether it has more than a title would, so that it cannot be passed over.
    fn is_meant(&self) -> bool {
        let has_a_cell = self.arguments.iter().any(Word::is_cell);

        match self.name {
            // An `x` is also a blank.
            Some("x" | "v") => has_a_cell,
            Some(END) => false,
            Some(name) if names::nests(name) => self.arguments.is_empty(),
            Some("cage") if self.text.contains('=') => true,
            Some(_) => self.arguments.iter().any(|word| is_nearly_a_cell(word.text)),
            None if self.title.is_empty() => self.is_clue(),
            None => {
                // A rule that we do not know has a name like ours, and then a space.
                let (_, after) =
                    self.text.split_while(|&byte| byte.is_ascii_lowercase() || byte == b'-');
                let first = after.strip_prefix(' ').zip(self.arguments.first());
                let is_like_ours =
                    first.is_some_and(|(after, first)| after.starts_with(first.text));
                has_a_cell && (is_like_ours || names::nearest(&spelled(self.title)).is_some())
            }
        }
    }

    fn cells(&self, draft: &Draft) -> Fallible<Vec<Cell>> {
        let size = (draft.shape().rows() as i32, draft.shape().columns() as i32);
        let mut places = Vec::with_capacity(self.arguments.len());
        let mut cells = Vec::with_capacity(self.arguments.len());
        for &word in self.arguments {
            let outside = || unexpected(word.text, "a cell of the grid, or a straight run of them");
            match word.kind {
                WordKind::Number(_) | WordKind::Equals | WordKind::Pattern => continue,
                WordKind::Other => {
                    return Err(unexpected(word.text, "a number, or a cell such as r1c2"));
                }
                _ => words::add_places(word, size, &mut places).ok_or_else(outside)?,
            }
            for &(row, column) in &places[cells.len()..] {
                cells.push(draft.cell(row, column).ok_or_else(outside)?);
            }
        }
        Ok(cells)
    }

    fn add(&self, cells: Vec<Cell>, draft: &mut Draft) -> Fallible {
        let numbers = self.numbers();
        let unknown = || unexpected(self.text, "a known rule, with the numbers that it takes");
        if self.is_clue() || self.name == Some("among") && !cells.is_empty() && !draft.is_nested() {
            let values = numbers.iter().map(|&value| value as u32).collect_vec();
            return cells.into_iter().try_for_each(|cell| draft.allow(cell, &values));
        }
        let Some(name) = self.name else {
            let near =
                names::nearest(&spelled(self.title)).or_else(|| names::nearest_global(self.text));
            let suggestion =
                |name| unexpected(self.text, &format!("a known rule; did you mean '{name}'?"));
            return Err(near.map_or_else(unknown, suggestion));
        };
        let kind = match (Spelling::of(name), self.arguments) {
            (_, []) if name == END => return draft.close(),
            ([Spelling::Nesting(_, make), ..], []) => return draft.open(make(Vec::new())),
            ([Spelling::Several(_, kinds), ..], []) => return draft.add_together(kinds),
            (_, [Word { kind: WordKind::Pattern, text }, ..]) => {
                draft.worded(name, text, &numbers)?
            }
            _ => Kind::named(name, &numbers),
        };
        draft.add(kind.ok_or_else(unknown)?, cells)
    }
}

/// Whether a rule with these arguments lacks nothing, so that `r1c1=5` after them is a clue. Otherwise
/// that is its last cell and its number, as in `cage r1c2 r1c1=5`.
fn is_whole(name: &str, arguments: &[Word<'_>]) -> bool {
    let numbers = arguments.iter().filter_map(Word::number).count();
    let takes_no_number =
        name == "arrow" || Kind::named(name, &[1]).is_none() && Kind::named(name, &[]).is_some();
    let has_its_cells = numbers < arguments.len() || names::is_global(name, &[]);
    name == END || names::nests(name) || has_its_cells && (numbers > 0 || takes_no_number)
}

/// The names that some words start with.
fn names_at<'a>(words: &'a [Word<'a>]) -> &'a [Word<'a>] {
    &words[..words.iter().take_while(|word| word.is_name()).count()]
}

/// Some words run together, in small letters.
fn spelled(words: &[Word<'_>]) -> String {
    let mut spelled = String::from_iter(words.iter().map(|word| word.text));
    spelled.make_ascii_lowercase();
    spelled
}

/// How many of the first words spell a name, and our own name for that.
fn name_at(words: &[Word<'_>]) -> Option<(usize, &'static str)> {
    let longest = names_at(&words[..words.len().min(3)]).len();
    if longest == 1
        && let Some(name) = names::known(words[0].text)
    {
        return Some((1, name));
    }
    (1..=longest).rev().find_map(|count| Some((count, names::known(&spelled(&words[..count]))?)))
}

/// The words of a line without its fillers. One stays if it is part of a name, as in `sum line`.
fn words_of(line: &str) -> Vec<Word<'_>> {
    let is_filler = |word: &Word<'_>| word.is_name() && names::is_filler(word.text);
    let mut words = Vec::with_capacity(12);
    words::split(line, &mut words);
    if !words.iter().any(is_filler) {
        return words;
    }
    let mut kept = Vec::new();
    let mut rest = &words[..];
    while let Some(first) = rest.first() {
        let name = name_at(rest);
        let (taken, after) = rest.split_at(name.map_or(1, |(count, _)| count));
        kept.extend(taken.iter().filter(|_| name.is_some() || !is_filler(first)));
        rest = after;
    }
    kept
}

/// Whether the text opens an any-of or an all-of.
pub(super) fn nests(text: &str) -> bool {
    Typed::all_in(text, &words_of(text)).any(|rule| rule.name.is_some_and(names::nests))
}

/// Whether the text is meant for rules, if perhaps for some that cannot be read.
pub(crate) fn is_rule(text: &str) -> bool {
    let has_a_name =
        text.as_bytes().windows(3).any(|word| word.iter().all(u8::is_ascii_alphabetic));
    if !has_a_name && !text.contains(['r', 'R']) {
        return false;
    } else if labels_in(text).is_some() {
        return true;
    }
    let words = words_of(text);
    let rules = Vec::from_iter(Typed::all_in(text, &words));
    let Some((first, others)) = rules.split_first() else { return false };
    // In a sentence, a rule's name is just a word.
    let unknown: usize =
        others.iter().filter(|rule| rule.name.is_none()).map(|rule| rule.title.len()).sum();
    match first.name {
        // More marks than a bullet has are the blanks of a grid.
        _ if text.around(first.text).0.matches(one_of(BLANKS)).count() > 2 => false,
        Some(name) if names::nests(name) => {
            first.is_meant() && (unknown == 0 || others.iter().any(Typed::is_meant))
        }
        _ if first.is_meant() => unknown <= if first.name.is_some() { 2 } else { 0 },
        Some(_) if first.is_global() => {
            others.iter().all(|rule| rule.is_global() || rule.is_meant())
        }
        Some(name) if names::is_global(name, &[]) => false,
        _ => names::nearest_global(text).is_some(),
    }
}

/// Whether text that is no rule may have been one before a slip.
pub(crate) fn is_nearly_a_rule(text: &str) -> bool {
    if text.len() > 60 || !text.contains(char::is_numeric) {
        return false;
    }
    let compact = names::letters_and_digits(text, 60);
    let has_a_cell = (0..compact.len()).any(|at| words::cell(&compact[at..]).is_some());
    let is_like_a_clue =
        text.rsplit_once('=').is_some_and(|(cell, _)| cell.len() <= 6 && is_nearly_a_cell(cell));
    let before_a_line = compact.trim_end_matches(char::is_numeric).strip_suffix(['r', 'c']);
    let is_like_an_outside_clue = before_a_line.is_some_and(|rest| {
        rest.ends_with(char::is_numeric)
            && names::nearest(rest.trim_end_matches(char::is_numeric)).is_some()
    });
    let (first, _) = text.split_while(|&byte| byte.is_ascii_lowercase() || byte == b'-');
    let starts_with_a_name = first.len() > 2 && names::known(&first.replace('-', "")).is_some();
    has_a_cell
        || is_like_a_clue
        || is_like_an_outside_clue
        || starts_with_a_name && text.count_of(b' ') <= 4
}

fn is_nearly_a_cell(word: &str) -> bool {
    word.contains(char::is_numeric) && word.contains(one_of("rRcC"))
}

/// The labels of `jigsaw LABELS`, which are no words.
pub(super) fn labels_in(text: &str) -> Option<Vec<char>> {
    let (_, after) =
        text.bare().split_at_checked(6).filter(|(name, _)| name.is_among(&["jigsaw"]))?;
    let mut words = after.words(" \t,:=/|");
    let labels = words.clone().flat_map(str::chars).collect_vec();
    // A title has short words of several lengths.
    let length = words.next()?.len();
    (labels.len() >= 15 && (length >= 16 || words.all(|word| word.len() == length)))
        .then_some(labels)
}

/// Adds the rules of one line.
pub(super) fn add(text: &str, draft: &mut Draft) -> Fallible {
    if let Some(labels) = labels_in(text) {
        let labels = labels.into_iter().map(|label| (label != '.').then_some(label.into()));
        return draft.add_jigsaw(labels).at(text);
    }
    let words = words_of(text);
    if words.is_empty() {
        return Err(unexpected(text, "a rule"));
    }
    for rule in Typed::all_in(text, &words) {
        rule.add(rule.cells(draft)?, draft).at(rule.text)?;
    }
    Ok(())
}
