//! Phrases that messages and formats share.

use std::cmp::Reverse;

use itertools::Itertools;
use sudoku_search::{
    Clash, Estimate, Rating, Symbols,
    explain::{Mistake, Steps},
};

/// `1 cell`, `2 cells`.
pub(crate) fn counted(count: u128, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `1,234,567`.
pub(crate) fn grouped(number: u128) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// An estimate and the ends of its interval, as numbers: whole if it is exact, or else `6.67e21`.
pub(crate) fn estimate(estimate: &Estimate) -> [String; 3] {
    match estimate {
        Estimate::Exact(count) => [count; 3].map(u128::to_string),
        Estimate::About { estimate, low, high, .. } => {
            [estimate, low, high].map(ToString::to_string)
        }
    }
}

/// `4 twice in column 2 (r1c2, r4c2)`.
pub(crate) fn clash(clash: Clash, symbols: Symbols) -> String {
    let Clash { digit, unit, cells: [first, second], .. } = clash;
    format!("{} twice in {unit} ({first}, {second})", symbols.spell(digit))
}

/// The hardest technique, or `none` for a grid that is already full.
pub(crate) fn technique(rating: Rating) -> String {
    rating.technique.map_or("none".into(), |technique| technique.to_string())
}

/// The text with nothing in it that a terminal would obey.
pub(crate) fn printable(text: &str) -> String {
    // These marks turn the direction of the text after them, or break its line.
    let is_mark = |c| matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let escape = |c: char| {
        if c.is_control() || is_mark(c) { c.escape_debug().to_string() } else { c.into() }
    };
    text.chars().map(escape).collect()
}

/// Each mistake, but never the right digit.
pub(crate) fn mistakes(mistakes: &[Mistake], symbols: Symbols) -> String {
    let one = |&Mistake { cell, entry, .. }: &Mistake| match entry {
        Some(digit) => format!("{cell} is not {}", symbols.spell(digit)),
        None => format!("the pencil marks of {cell} have lost its digit"),
    };
    mistakes.iter().map(one).join("; ")
}

/// Only how many there are, and the row of the first.
pub(crate) fn near_mistakes(mistakes: &[Mistake]) -> String {
    let kind = if mistakes[0].entry.is_some() { "digits" } else { "pencil marks" };
    let count = counted(mistakes.len() as u128, "mistake");
    let row = mistakes[0].cell.row() + 1;
    format!("the grid has {count}; look at your {kind} in row {row}")
}

/// Where the first of the hardest steps is, and what it is called.
pub(crate) fn nudge(steps: &Steps) -> String {
    match steps.clone().min_by_key(|step| Reverse(step.technique)) {
        Some(step) => format!("Where to look: {}. What for: {}.", step.details.place, step.name()),
        None => "There is no further step.".into(),
    }
}
