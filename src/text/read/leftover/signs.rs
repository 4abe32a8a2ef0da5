//! This module looks for signs that some text is more than a title, an id or a rating, such as the
//! name of a cell or of a variant.

use crate::text::read::variant::labels::are_regions;
use crate::text::read::variant::typed::names::is_within_a_slip;
use crate::text::read::variant::typed::words;

/// Words that speak of a variant, each with part of the name of the rule that it stands for. An
/// empty part is for any rule.
const TELLING: &[(&str, &str)] = &[
    ("anti", ""),
    ("antiking", "anti-king"),
    ("antiknight", "anti-knight"),
    ("arrow", "arrow"),
    ("cage", "cage"),
    ("consecutive", ""),
    ("diagonal", "diagonal"),
    ("disjoint", "disjoint"),
    ("entropic", "entropic"),
    ("futoshiki", "greater"),
    ("hyper", "windoku"),
    ("irregular", "jigsaw"),
    ("jigsaw", "jigsaw"),
    ("kenken", "cage"),
    ("killer", ""),
    ("knight", "anti-knight"),
    ("kropki", ""),
    ("lockout", "lockout"),
    ("nabner", "nabner"),
    ("nonconsecutive", ""),
    ("palindrome", "palindrome"),
    ("renban", "renban"),
    ("sandwich", "sandwich"),
    ("skyscraper", "skyscraper"),
    ("sudokux", "diagonal"),
    ("thermo", "thermo"),
    ("thermometer", "thermo"),
    ("whisper", "whisper"),
    ("windoku", "windoku"),
    ("xsudoku", "diagonal"),
    ("xsum", "x-sum"),
    ("zipper", "zipper"),
];

/// A shorter word is too often one slip from an ordinary one.
const SHORTEST_TO_MISS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sign {
    /// The name of a cell.
    Cell,
    /// The name of a variant, with part of the name of its rule.
    Variant(&'static str),
}

/// For each first letter, a bit for each length that a word must have to be looked up.
const LENGTHS: [u32; 32] = {
    let (mut lengths, mut index) = ([0; 32], 0);
    while index < TELLING.len() {
        let name = TELLING[index].0.as_bytes();
        let near = if name.len() >= SHORTEST_TO_MISS { 0b111 } else { 0b110 };
        lengths[name[0] as usize % 32] |= near << (name.len() - 1);
        index += 1;
    }
    lengths
};

/// The first name of a cell, or else of a variant.
pub(super) fn find<C: Copy + Into<char>>(text: &[C]) -> Option<Sign> {
    let (mut sign, mut before) = (None, &text[..0]);
    let spells = |word: &[C], name: &str| {
        word.len() == name.len()
            && word.iter().map(|&c| c.into().to_ascii_lowercase()).eq(name.chars())
    };
    for word in text.split(|&c| !c.into().is_ascii_alphanumeric()).filter(|word| !word.is_empty()) {
        let length = word.iter().take_while(|&&c| c.into().is_ascii_alphabetic()).count();
        if length == 1 && is_cells(word) {
            return Some(Sign::Cell);
        } else if length < 16 && LENGTHS[word[0].into() as usize % 32] >> length & 1 == 1 {
            let mut letters = [0; 16];
            letters
                .iter_mut()
                .zip(word)
                .for_each(|(letter, &c)| *letter = c.into().to_ascii_lowercase() as u8);
            sign = sign.or_else(|| variant_named(&letters[..length]));
        }
        if spells(word, "x") && spells(before, "sudoku")
            || spells(before, "x") && spells(word, "sudoku")
        {
            sign = Some("diagonal");
        }
        before = word;
    }
    sign.map(Sign::Variant)
}

/// A random id may start like the name of a cell.
fn is_cells<C: Copy + Into<char>>(word: &[C]) -> bool {
    words::cell(word)
        .is_some_and(|(_, length)| length == word.len() || words::cell(&word[length..]).is_some())
}

fn variant_named(word: &[u8]) -> Option<&'static str> {
    let first = *word.first().filter(|_| word.len() >= 4)?;
    let is_named = |name: &[u8]| {
        name[0] == first
            && (word == name
                || word.strip_suffix(b"s") == Some(name)
                || name.len() >= SHORTEST_TO_MISS && is_within_a_slip(word, name))
    };
    TELLING.iter().find(|known| is_named(known.0.as_bytes())).map(|known| known.1)
}

/// Whether a character can be part of a grid that is written as one word.
pub(super) fn is_in_a_word(c: char) -> bool {
    c.is_ascii_graphic()
        && !matches!(
            c,
            ',' | ';'
                | ':'
                | '|'
                | '"'
                | '\''
                | '('
                | ')'
                | '['
                | ']'
                | '{'
                | '}'
                | '='
                | '/'
                | '?'
                | '&'
        )
}

/// Every name of a cell or a rule has a letter that no number has, even a hexadecimal one.
pub(in crate::text::read) fn is_only_in_names(c: char) -> bool {
    matches!(c.to_ascii_lowercase(), 'g'..='z')
}

/// The length from which a word may be a damaged grid of this many cells.
pub(in crate::text::read) fn shortest_grid(area: usize) -> usize {
    area - area / 8
}

/// Whether a word is about as long as a grid of this many cells, or longer.
pub(super) fn is_grid_long<C: Copy + Into<char>>(word: &[C], area: usize) -> bool {
    word.len() >= shortest_grid(area)
        && word.iter().any(|&c| c.into().is_ascii_alphanumeric())
        && !is_hash(word)
}

/// A digest or a UUID, which by chance may be mostly digits. The labels of a jigsaw are neither.
pub(in crate::text::read) fn is_hash<C: Copy + Into<char>>(word: &[C]) -> bool {
    let chars = word.iter().map(|&c| c.into());
    matches!(word.len(), 32 | 36 | 40 | 64 | 128)
        && chars.clone().all(|c| c.is_ascii_hexdigit() || c == '-')
        && chars.clone().any(|c| matches!(c, '9' | 'a'..='f' | 'A'..='F'))
        && !(matches!(word.len(), 36 | 64) && are_regions(&Vec::from_iter(chars)))
}

/// Whether a word is a full grid that cannot be the labels of regions: a corner is in the region of
/// one of its two neighbours, but never has the digit of either.
fn is_a_solution<C: Copy + Into<char>>(word: &[C], area: usize) -> bool {
    let from_end = |back: usize| word[area - back].into();
    word.len() == area
        && word.iter().fold(true, |all, &c| all & matches!(c.into(), '1'..='9'))
        && from_end(1) != from_end(2)
        && from_end(1) != from_end(1 + area.isqrt())
}

/// Whether text beside a grid of this many cells is harmless on the face of it. It takes no memory,
/// so that a template can ask it of every record.
pub(in crate::text::read) fn is_plain<C: Copy + Into<char>>(
    text: &[C],
    area: usize,
    may_have_solutions: bool,
) -> bool {
    let is_known = |word| may_have_solutions && is_a_solution(word, area);
    let mut words = text.split(|&c| !is_in_a_word(c.into()));
    is_known(text)
        || find(text).is_none()
            && (text.len() < shortest_grid(area)
                || words.all(|word| !is_grid_long(word, area) || is_known(word)))
}
