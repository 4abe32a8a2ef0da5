//! Rules as people type them: a name, some numbers and some cells.

pub(in crate::text::read) mod names;
mod tail;
pub(in crate::text::read) mod words;

pub(in crate::text::read) use self::tail::tail;
use self::words::{Place, Word};
use super::draft::{Draft, Fallible};
use crate::engine::grid::Cell;
use crate::engine::rule::Kind;
use crate::text::read::cells::text::{Span, is_blank_mark};
use crate::text::read::error::{Error, ErrorKind, quote};

/// A word of so many characters may be a puzzle or a row, and is no part of a rule.
const LONG_WORD: usize = 16;

/// It closes an any-of or an all-of.
const END: &str = "end";

/// One rule of a line.
struct Typed<'a> {
    /// The words before its numbers and cells, run together.
    word: String,
    /// How many they are.
    words: usize,
    /// Our own name for them.
    name: Option<&'static str>,
    arguments: Vec<(Word, Span<'a>)>,
    text: Span<'a>,
}

impl<'a> Typed<'a> {
    /// The rules of a line. Each name starts one, and so does each `r1c1=5`.
    fn all_in(text: Span<'a>) -> Vec<Self> {
        let words = without_fillers(words::split(text));
        let (mut rules, mut rest) = (Vec::new(), &words[..]);
        while !rest.is_empty() {
            let known = name_at(rest);
            let unknown = || rest.iter().take_while(|word| matches!(word.0, Word::Name(_))).count();
            let count = known.map_or_else(unknown, |known| known.0);
            let starts_another = |&at: &usize| match &rest[at..] {
                [(Word::Name(_), _), ..] => true,
                [(Word::Run(_), _), (Word::Equals, _), ..] => {
                    known.map_or(count == 0, |(_, name)| is_whole(name, &rest[count..at]))
                }
                _ => false,
            };
            let end = (count.max(1)..rest.len()).find(starts_another).unwrap_or(rest.len());
            let (first, last) = (rest[0].1, rest[end - 1].1);
            let offset = |span: Span<'_>| span.at.column - text.at.column;
            rules.push(Self {
                word: spelled(rest, count).unwrap_or_default(),
                words: count,
                name: known.map(|known| known.1),
                arguments: rest[count..end].to_vec(),
                text: text.slice(offset(first)..offset(last) + last.len()),
            });
            rest = &rest[end..];
        }
        rules
    }

    fn has(&self, test: impl Fn(&Word) -> bool) -> bool {
        self.arguments.iter().any(|(word, _)| test(word))
    }

    fn numbers(&self) -> Vec<i32> {
        let number =
            |(word, _): &(Word, _)| if let Word::Number(n) = word { Some(*n) } else { None };
        self.arguments.iter().filter_map(number).collect()
    }

    fn is_global(&self) -> bool {
        !self.has(|word| !matches!(word, Word::Number(_)))
            && self.name.is_some_and(|name| names::is_global(name, &self.numbers()))
    }

    /// `r1c1=5`, or `r1c1=1,2`.
    fn is_clue(&self) -> bool {
        let [(Word::Run(cells), _), (Word::Equals, _), digits @ ..] = &self.arguments[..] else {
            return false;
        };
        self.words == 0
            && cells.len() == 1
            && !digits.is_empty()
            && digits.len() == self.numbers().len()
    }

    /// Whether it has more than a title would, so that it cannot be passed over.
    fn is_meant(&self) -> bool {
        let has_cell = self.has(|word| matches!(word, Word::Run(_)));
        let is_nearly_a_cell = |(word, text): &(Word, Span<'_>)| {
            !matches!(word, Word::Number(_) | Word::Equals)
                && text.iter().any(char::is_ascii_digit)
                && text.iter().any(|c| matches!(c, 'r' | 'R' | 'c' | 'C'))
        };
        match self.name {
            // An `x` is also a blank.
            Some("x" | "v") => has_cell,
            Some(END) => false,
            Some(name) if names::nesting(name).is_some() => self.arguments.is_empty(),
            Some(name) => {
                self.arguments.iter().any(is_nearly_a_cell)
                    || name == "cage" && self.has(|word| *word == Word::Equals)
            }
            None if self.words == 0 => self.is_clue(),
            None => {
                // A rule that we do not know has a name like ours, and then a space.
                let name = self.text.iter().take_while(|&&c| c.is_lowercase() || c == '-').count();
                let is_like_ours = name > 0
                    && self
                        .arguments
                        .first()
                        .is_some_and(|first| first.1.at == self.text.at.right(name + 1))
                    && self.text[name] == ' ';
                has_cell && (is_like_ours || names::nearest(&self.word).is_some())
            }
        }
    }

    fn add(&self, draft: &mut Draft) -> Result<(), Error> {
        let mut cells = Vec::new();
        for (word, text) in &self.arguments {
            let wrong =
                |expected| ErrorKind::unexpected(quote(text.iter().copied()), expected).at(text.at);
            let more = match *word {
                Word::Number(_) | Word::Equals | Word::Text => continue,
                Word::Run(ref corners) => run(draft, corners),
                Word::Row(row) => run(draft, &[(row, 1), (row, draft.shape().columns() as i32)]),
                Word::Column(column) => {
                    run(draft, &[(1, column), (draft.shape().rows() as i32, column)])
                }
                Word::Name(_) | Word::Other => {
                    return Err(wrong("a number, or a cell such as r1c2"));
                }
            };
            cells.extend(
                more.ok_or_else(|| wrong("a cell of the grid, or a straight run of them"))?,
            );
        }
        self.add_on(cells, draft).map_err(|kind| kind.at(self.text.at))
    }

    fn add_on(&self, cells: Vec<Cell>, draft: &mut Draft) -> Fallible {
        let numbers = self.numbers();
        let wrong =
            |expected: &str| ErrorKind::unexpected(quote(self.text.iter().copied()), expected);
        match self.name.or(self.is_clue().then_some("among")) {
            Some("among") if !cells.is_empty() && !draft.is_nested() || self.is_clue() => {
                let values: Vec<_> =
                    numbers.iter().map(|&value| u64::try_from(value).unwrap_or(u64::MAX)).collect();
                cells.into_iter().try_for_each(|cell| draft.allow(cell, &values))
            }
            Some(END) if self.arguments.is_empty() => draft.close(),
            Some(name) => {
                if let Some(kind) = names::nesting(name).filter(|_| self.arguments.is_empty()) {
                    return draft.open(kind);
                }
                if let Some(kinds) =
                    names::several(name).filter(|_| numbers.is_empty() && cells.is_empty())
                {
                    return draft.add_together(kinds);
                }
                let kind = match self.arguments.first() {
                    Some((Word::Text, word)) => {
                        draft.worded(name, &String::from_iter(&**word), &numbers).transpose()?
                    }
                    _ => Kind::named(name, &numbers),
                };
                draft.add(
                    kind.ok_or_else(|| wrong("a known rule, with the numbers that it takes"))?,
                    cells,
                )
            }
            None => Err(wrong(&match names::nearest(&self.word)
                .or_else(|| nearest_global(self.text))
            {
                Some(name) => format!("a known rule; did you mean '{name}'?"),
                None => "a known rule, with the numbers that it takes".into(),
            })),
        }
    }
}

/// Whether a rule with these arguments lacks nothing, so that `r1c1=5` after them is a clue. Otherwise
/// that is its last cell and its number, as in `cage r1c2 r1c1=5`.
fn is_whole(name: &str, arguments: &[(Word, Span<'_>)]) -> bool {
    let has_a_number = arguments.iter().any(|(word, _)| matches!(word, Word::Number(_)));
    let has_cells = arguments.iter().any(|(word, _)| !matches!(word, Word::Number(_)));
    let takes_no_number =
        name == "arrow" || Kind::named(name, &[1]).is_none() && Kind::named(name, &[]).is_some();
    name == END
        || names::nesting(name).is_some()
        || (has_cells || names::is_global(name, &[])) && (has_a_number || takes_no_number)
}

/// The first so many words run together, if they are all names.
fn spelled(words: &[(Word, Span<'_>)], count: usize) -> Option<String> {
    let letters = |(word, _): &'_ (Word, _)| match word {
        Word::Name(letters) => Some(letters.clone()),
        _ => None,
    };
    words.get(..count)?.iter().map(letters).collect()
}

/// How many of the first words spell a name, and our own name for that.
fn name_at(words: &[(Word, Span<'_>)]) -> Option<(usize, &'static str)> {
    let known = |word: String| if word == END { Some(END) } else { names::known(&word) };
    (1..=3).rev().find_map(|count| Some((count, known(spelled(words, count)?)?)))
}

/// A filler stays if it is part of a name, as in `sum line`.
fn without_fillers(words: Vec<(Word, Span<'_>)>) -> Vec<(Word, Span<'_>)> {
    let is_filler =
        |word: &(Word, _)| matches!(&word.0, Word::Name(name) if names::is_filler(name));
    if !words.iter().any(is_filler) {
        return words;
    }
    let (mut kept, mut rest) = (Vec::new(), &words[..]);
    while let Some(first) = rest.first() {
        let name = name_at(rest).map(|name| name.0);
        let (taken, after) = rest.split_at(name.unwrap_or(1));
        kept.extend_from_slice(if name.is_none() && is_filler(first) { &[] } else { taken });
        rest = after;
    }
    kept
}

/// Whether the text starts with the `end` of an any-of or an all-of, or with an `or` as if in one.
pub(super) fn goes_on_with_nesting(text: Span<'_>) -> bool {
    let first = text.pieces(|c| !c.is_alphanumeric()).find(|word| !word.is_empty());
    first.is_some_and(|word| word.spells(END) || word.spells("or"))
}

/// Whether the text opens an any-of or an all-of.
pub(super) fn nests(text: Span<'_>) -> bool {
    text.windows(2).any(|pair| matches!(pair, ['o' | 'O', 'f' | 'F']))
        && Typed::all_in(text).iter().any(|rule| rule.name.and_then(names::nesting).is_some())
}

/// Whether the text is meant for rules, if perhaps for some that cannot be read.
pub(in crate::text::read) fn is_rule(text: Span<'_>) -> bool {
    let is_long = |word: Span<'_>| {
        word.len() >= LONG_WORD
            && word.iter().filter(|c| c.is_ascii_digit() || **c == '.').count() >= 8
            && words::cell(&word).is_none()
    };
    let has_name = text.windows(3).any(|word| word.iter().all(char::is_ascii_alphabetic));
    if !has_name && !text.iter().any(|c| matches!(c, 'r' | 'R')) {
        return false;
    }
    if labels_in(text).is_some() {
        return true;
    }
    let masked = words::masked(text);
    let plain = masked.as_ref().map_or(text, |masked| Span::new(masked, text.at));
    if plain.pieces(|c| !c.is_alphanumeric() && c != '.').any(is_long) {
        return false;
    }
    let rules = Typed::all_in(text);
    let Some(first) = rules.first() else { return false };
    // More marks than a bullet has are the blanks of a grid.
    if text[..first.text.at.column - text.at.column].iter().filter(|c| is_blank_mark(**c)).count()
        > 2
    {
        return false;
    }
    // In a sentence, a rule's name is just a word.
    let unknown: usize =
        rules[1..].iter().filter(|rule| rule.name.is_none()).map(|rule| rule.words).sum();
    match first.name {
        Some(name) if names::nesting(name).is_some() => {
            first.is_meant() && (unknown == 0 || rules[1..].iter().any(Typed::is_meant))
        }
        _ if first.is_meant() => unknown <= if first.name.is_some() { 2 } else { 0 },
        Some(_) if first.is_global() => {
            rules.iter().all(|rule| rule.is_global() || rule.is_meant())
        }
        Some(name) if names::is_global(name, &[]) => false,
        _ => nearest_global(text).is_some(),
    }
}

/// Whether text that is no rule may have been one before a slip.
pub(in crate::text::read) fn is_nearly_a_rule(text: Span<'_>) -> bool {
    if text.len() > 60 || !text.iter().any(char::is_ascii_digit) {
        return false;
    }
    let letters = text.iter().filter(|c| c.is_ascii_alphanumeric());
    let compact: String = letters.map(char::to_ascii_lowercase).collect();
    let has_a_cell = (0..compact.len()).any(|at| words::cell(&compact.as_bytes()[at..]).is_some());
    let is_like_a_clue = text.iter().rposition(|&c| c == '=').is_some_and(|end| {
        end <= 6
            && text[..end].iter().any(char::is_ascii_digit)
            && text[..end].iter().any(|c| "rcRC".contains(*c))
    });
    let is_digit = |c: char| c.is_ascii_digit();
    let before_a_line = compact
        .strip_suffix(is_digit)
        .and_then(|rest| rest.trim_end_matches(is_digit).strip_suffix(['r', 'c']));
    let first: String = text.iter().take_while(|&&c| c.is_ascii_lowercase() || c == '-').collect();
    has_a_cell
        || is_like_a_clue
        || before_a_line.is_some_and(|rest| {
            rest.ends_with(is_digit) && names::nearest(rest.trim_end_matches(is_digit)).is_some()
        })
        || first.len() > 2
            && text.count(' ') <= 4
            && names::known(&first.replace('-', "")).is_some()
}

/// The rule of the whole grid that the text misses by one slip.
fn nearest_global(text: Span<'_>) -> Option<&'static str> {
    let letters = text.iter().filter(|c| c.is_ascii_alphanumeric()).map(char::to_ascii_lowercase);
    let word: String = letters.take(LONG_WORD + 4).collect();
    let word = word.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_near =
        |name: &&str| names::is_within_a_slip(word.as_bytes(), name.replace('-', "").as_bytes());
    names::global().filter(|name| name.len().abs_diff(word.len()) <= 2).find(is_near)
}

/// The labels of `jigsaw LABELS`, which are no words.
pub(super) fn labels_in(text: Span<'_>) -> Option<Vec<char>> {
    let text = text.bare();
    let (name, after) = text
        .split_at_checked("jigsaw".len())
        .filter(|(name, _)| Span::new(name, text.at).spells("jigsaw"))?;
    let labels: Vec<_> = after.iter().copied().filter(|c| !" \t,:=/|".contains(*c)).collect();
    let mut words = text.slice(name.len()..text.len()).words(|c| " \t,:=/|".contains(c));
    words.dedup_by_key(|word| word.len());
    // A title has words of several lengths.
    let is_even = words.len() == 1 || words.first().is_some_and(|word| word.len() >= LONG_WORD);
    (labels.len() >= 15 && is_even).then_some(labels)
}

/// Adds the rules of one line.
pub(super) fn add(text: Span<'_>, draft: &mut Draft) -> Result<(), Error> {
    if let Some(labels) = labels_in(text) {
        let labels = labels.into_iter().map(|label| (label != '.').then_some(label));
        return draft.add_jigsaw(labels).map_err(|kind| kind.at(text.at));
    }
    let rules = Typed::all_in(text);
    if rules.is_empty() {
        return Err(ErrorKind::unexpected(quote(text.iter().copied()), "a rule").at(text.at));
    }
    rules.iter().try_for_each(|rule| rule.add(draft))
}

/// The cells from each corner to the next, along a row, a column or a diagonal.
fn run(draft: &Draft, corners: &[Place]) -> Option<Vec<Cell>> {
    words::along(corners)?.into_iter().map(|(row, column)| draft.cell(row, column)).collect()
}
