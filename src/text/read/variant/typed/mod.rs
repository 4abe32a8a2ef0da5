//! Rules as people type them: a name, some numbers and some cells.

pub(in crate::text::read) mod names;
mod tail;
pub(in crate::text::read) mod words;

pub(in crate::text::read) use self::tail::tail;
use self::words::{Place, Word};
use super::draft::{Draft, Step};
use crate::engine::grid::Cell;
use crate::engine::rule::Kind;
use crate::text::read::cells::text::{Span, is_blank_mark};
use crate::text::read::error::{Error, ErrorKind, quote};

/// A word of so many characters may be a puzzle or a row, and is no part of a rule.
const LONG_WORD: usize = 16;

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
        let mut words = words::split(text);
        words.retain(|(word, _)| !matches!(word, Word::Name(word) if names::is_filler(word)));
        let (mut rules, mut rest) = (Vec::new(), &words[..]);
        while !rest.is_empty() {
            let spelled = |count: usize| {
                let letters = |(word, _): &'_ (Word, _)| match word {
                    Word::Name(letters) => Some(letters.clone()),
                    _ => None,
                };
                rest.get(..count)?.iter().map(letters).collect::<Option<String>>()
            };
            let known =
                (1..=3).rev().find_map(|count| Some((count, names::known(&spelled(count)?)?)));
            let unknown = || rest.iter().take_while(|word| matches!(word.0, Word::Name(_))).count();
            let count = known.map_or_else(unknown, |known| known.0);
            let starts_another = |&at: &usize| match &rest[at..] {
                [(Word::Name(_), _), ..] => true,
                [(Word::Run(_), _), (Word::Equals, _), ..] => count == 0,
                _ => false,
            };
            let end = (count.max(1)..rest.len()).find(starts_another).unwrap_or(rest.len());
            let (first, last) = (rest[0].1, rest[end - 1].1);
            let offset = |span: Span<'_>| span.at.column - text.at.column;
            rules.push(Self {
                word: spelled(count).unwrap_or_default(),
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
                Word::Number(_) | Word::Equals => continue,
                Word::Run(ref corners) => run(draft, corners),
                Word::Row(row) => run(draft, &[(row, 1), (row, draft.side() as i32)]),
                Word::Column(column) => run(draft, &[(1, column), (draft.side() as i32, column)]),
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

    fn add_on(&self, cells: Vec<Cell>, draft: &mut Draft) -> Step {
        let numbers = self.numbers();
        let wrong =
            |expected: &str| ErrorKind::unexpected(quote(self.text.iter().copied()), expected);
        match self.name.or(self.is_clue().then_some("among")) {
            Some("diagonal") if numbers.is_empty() && cells.is_empty() => draft.add_diagonals(),
            Some("among") if !cells.is_empty() => {
                let values: Vec<_> = numbers.iter().map(|&value| value.max(0) as u64).collect();
                cells.into_iter().try_for_each(|cell| draft.allow(cell, &values))
            }
            Some(name) => {
                let kind = Kind::named(name, &numbers);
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
    if text.pieces(|c| !c.is_alphanumeric() && c != '.').any(is_long) {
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
    let mut cells = vec![draft.cell(corners[0].0, corners[0].1)?];
    for (&from, &to) in corners.iter().zip(&corners[1..]) {
        let step = ((to.0 - from.0).signum(), (to.1 - from.1).signum());
        let (ray, last) = (draft.ray(from, step), draft.cell(to.0, to.1)?);
        cells.extend(&ray[1..=ray.iter().position(|&cell| cell == last)?]);
    }
    Some(cells)
}
