//! Signs that some text is more than a title, an id or a rating, such as the name of a cell or of a
//! variant.

use crate::read::{
    record::Warning,
    rules::{labels::are_regions, names::is_within_a_slip, typed, words},
    text::Text,
};

pub(super) const UNAPPLIED: &str = "looks like a rule that cannot be read";
pub(super) const UNREAD: &str = "is as long as a grid but cannot be read";

/// Words that speak of a variant. Most are also part of the name of its rule.
const TELLING: &[&str] = &[
    "anti",
    "antiking",
    "antiknight",
    "arrow",
    "cage",
    "consecutive",
    "diagonal",
    "disjoint",
    "entropic",
    "futoshiki",
    "hyper",
    "irregular",
    "jigsaw",
    "kenken",
    "killer",
    "knight",
    "kropki",
    "lockout",
    "nabner",
    "nonconsecutive",
    "palindrome",
    "renban",
    "sandwich",
    "skyscraper",
    "sudokux",
    "thermo",
    "thermometer",
    "whisper",
    "windoku",
    "xsudoku",
    "xsum",
    "zipper",
];
/// A shorter word is too often one slip from an ordinary one.
const SHORTEST_TO_MISS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    /// The name of a cell.
    Cell,
    /// The name of a variant, with part of the name of its rule. That is empty if any rule will do.
    Variant(&'static str),
}

/// The first name of a cell, or else of a variant.
pub(crate) fn find(text: &str) -> Option<Sign> {
    let mut rule = None;
    let mut before = "";
    for word in text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()) {
        // A random id may start like the name of a cell.
        if words::cell(word).is_some_and(|(_, rest)| rest.is_empty() || words::cell(rest).is_some())
        {
            return Some(Sign::Cell);
        }
        let (letters, _) = word.split_while(u8::is_ascii_alphabetic);
        let is_sudoku_x =
            |x: &str, sudoku: &str| x.is_among(&["x"]) && sudoku.is_among(&["sudoku"]);
        if is_sudoku_x(word, before) || is_sudoku_x(before, word) {
            rule = Some("diagonal");
        } else if rule.is_none() && (4..16).contains(&letters.len()) {
            rule = rule_named(letters);
        }
        before = word;
    }
    rule.map(Sign::Variant)
}

fn rule_named(word: &str) -> Option<&'static str> {
    let is_named = |name: &&str| {
        name.as_bytes()[0] == word.as_bytes()[0].to_ascii_lowercase()
            && (word.strip_suffix(['s', 'S']).unwrap_or(word).eq_ignore_ascii_case(name)
                || name.len() >= SHORTEST_TO_MISS
                    && name.len().abs_diff(word.len()) <= 1
                    && is_within_a_slip(&word.to_ascii_lowercase(), name))
    };
    Some(match TELLING.iter().copied().find(is_named)? {
        "anti" | "consecutive" | "killer" | "kropki" | "nonconsecutive" => "",
        "antiking" => "anti-king",
        "antiknight" => "knight",
        "futoshiki" => "greater",
        "hyper" => "windoku",
        "irregular" => "jigsaw",
        "sudokux" | "xsudoku" => "diagonal",
        "thermometer" => "thermo",
        "xsum" => "x-sum",
        name => name,
    })
}

/// What a title, a caption or a remark comes to: nothing, a doubt, or a warning about a link.
pub(crate) fn judge_title(text: &str) -> Option<Warning> {
    let text = Some(text.before_comment().bare()).filter(|text| text.len() > 3)?;
    match find(text) {
        Some(Sign::Cell) if names_every_cell(text) => None,
        sign if sign == Some(Sign::Cell)
            || typed::is_nearly_a_rule(text)
            || is_like_cages(text) =>
        {
            Some(Warning::doubting(text, UNAPPLIED))
        }
        Some(Sign::Variant(rule)) => Some(Warning {
            unless_it_has: Some(rule),
            ..Warning::doubting(text, "speaks of a rule that the puzzle does not have")
        }),
        _ if text.starts_with("http") && text.contains('/') && !text.contains(' ') => {
            Some(Warning {
                is_doubt: false,
                ..Warning::doubting(text, "is a link that holds no puzzle in a known form")
            })
        }
        _ => long_words(text, 81).next().map(|word| Warning::doubting(word, UNREAD)),
    }
}

/// Whether the text is like `a=3 b=7 c=9 d=4`, or like `12 A1 A2`.
fn is_like_cages(text: &str) -> bool {
    let is_a_square = |word: &&str| matches!(word.as_bytes(), [letter, b'1'..=b'9'] if letter.is_ascii_alphabetic());
    let words = text.words(" \t,;:=+");
    let has_a_sum = words.clone().any(|word| word.is_number());
    has_a_sum && (text.count_of(b'=') >= 4 || words.filter(is_a_square).count() >= 2)
}

/// Whether the text is the header of a table that has a column for each cell.
fn names_every_cell(text: &str) -> bool {
    let cells = Vec::from_iter(text.words(" \t,;|\"").filter_map(words::place));
    cells.is_sorted()
        && cells
            .last()
            .is_some_and(|&(row, column)| row >= 4 && (row * column) as usize == cells.len())
}

/// The words that are about as long as a grid of this many cells, or longer, and are no hash.
pub(super) fn long_words(text: &str, area: usize) -> impl Iterator<Item = &str> {
    let is_long = move |word: &&str| {
        word.len() >= area - area / 8
            && word.is_ascii()
            && word.contains(char::is_alphanumeric)
            && !is_hash(word)
    };
    text.words(" \t\n,;:|\"'()[]{}=/?&").filter(is_long)
}

/// Whether a word is a digest or a UUID, which by chance may be mostly digits. The labels of a jigsaw
/// are neither.
pub(crate) fn is_hash(word: &str) -> bool {
    matches!(word.len(), 32 | 36 | 40 | 64 | 128)
        && word.is_made_of("0123456789abcdefABCDEF-")
        && !word.is_made_of("012345678-")
        && !are_regions(word.as_bytes())
}
