//! Knuth's DLX text: a line of items, and then an option a line.

use std::collections::{HashMap, HashSet};
use std::num::NonZeroU32;

use super::text::{NumberedLine, check_room};
use crate::engine::cover::Problem;
use crate::read::error::{Error, ErrorKind, quote};
use crate::read::limits;
use crate::read::spot::Position;

/// What the text calls the items, and the colours from 1.
#[derive(Clone, Debug, Default)]
pub(super) struct Names {
    pub(super) items: Vec<String>,
    pub(super) colours: Vec<String>,
}

/// Whether every word of the lines is one of the items.
pub(super) fn names_all<'a>(items: &str, lines: impl Iterator<Item = NumberedLine<'a>>) -> bool {
    let items: HashSet<_> = items.split_whitespace().take(limits::COVER_ITEMS + 1).collect();
    let mut words = lines.flat_map(|line| line.1.split_whitespace());
    words.all(|word| items.contains(word.split_once(':').map_or(word, |(item, _)| item)))
}

fn words((number, text): NumberedLine<'_>) -> impl Iterator<Item = (&str, Position)> {
    let mut next = Position::start_of(number);
    text.split(char::is_whitespace).filter_map(move |word| {
        let at = next;
        next = at.after(word.as_bytes()).after(b" ");
        (!word.is_empty()).then_some((word, at))
    })
}

pub(super) fn read<'a>(
    first: NumberedLine<'a>,
    options: impl Iterator<Item = NumberedLine<'a>>,
) -> Result<(Problem, Names), Error> {
    let refusal = |word: &str, after: &str, expected: &str, at| {
        Err(ErrorKind::unexpected(quote(word) + after, expected).located(at))
    };
    let mut names = Names::default();
    let mut items = HashMap::new();
    let mut primary = None;
    for (name, at) in words(first) {
        if name == "|" && primary.is_none() {
            primary = Some(items.len());
        } else if name.contains('|') && name.starts_with(|c: char| c.is_ascii_digit()) {
            return refusal(name, ", an item with bounds", "one that is covered just once", at);
        } else if name.contains(['|', ':']) {
            return refusal(name, "", "an item's name", at);
        } else if items.len() == limits::COVER_ITEMS {
            return Err(ErrorKind::LargeProblem.located(at));
        } else if items.insert(name, items.len()).is_some() {
            return refusal(name, " again", "each item once", at);
        } else {
            names.items.push(name.to_owned());
        }
    }
    let primary = primary.unwrap_or(items.len());
    let mut problem = Problem::new(primary, items.len() - primary).map_err(ErrorKind::from)?;
    let mut option = Vec::new();
    let mut last_seen_on = vec![0; items.len()];
    let mut colours = HashMap::new();
    for line in options {
        for (word, at) in words(line) {
            let (name, colour) =
                word.split_once(':').map_or((word, None), |(name, colour)| (name, Some(colour)));
            let Some(&item) = items.get(name) else {
                return refusal(name, "", "an item of the first line", at);
            };
            if std::mem::replace(&mut last_seen_on[item], line.0) == line.0 {
                return refusal(name, " again", "each item once", at);
            }
            match colour {
                Some("") => return refusal(word, "", "a colour after the colon", at),
                Some(_) if item < primary => {
                    return refusal(word, ", a primary item with a colour", "a secondary one", at);
                }
                Some(_) if items.len() + colours.len() > limits::COVER_ITEMS => {
                    return Err(ErrorKind::LargeProblem.located(at));
                }
                _ => {}
            }
            let number = |colour: &'a str| {
                *colours.entry(colour).or_insert_with(|| {
                    names.colours.push(colour.to_owned());
                    NonZeroU32::new(names.colours.len() as u32)
                })
            };
            option.push((item, colour.and_then(number)));
        }
        check_room(&problem, option.len(), Position::start_of(line.0))?;
        problem.push_coloured(option.drain(..));
    }
    Ok((problem, names))
}
