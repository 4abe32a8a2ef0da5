//! Knuth's DLX text: a line of items, and then an option a line.

use std::{
    collections::{HashMap, HashSet},
    num::NonZeroU32,
};

use super::matrix::check_room;
use crate::{
    cover::Problem,
    read::{
        error::{Fallible, quote, wrong},
        limits,
    },
};

/// What the text calls the items, and the colours from 1.
#[derive(Clone, Debug, Default)]
pub(super) struct Names {
    pub items: Vec<String>,
    pub colours: Vec<String>,
}

/// Whether every word of the lines is one of the items.
pub(super) fn names_all<'a>(items: &str, lines: impl Iterator<Item = &'a str>) -> bool {
    let items: HashSet<_> = items.split_whitespace().take(limits::COVER_ITEMS + 1).collect();
    lines
        .flat_map(str::split_whitespace)
        .all(|word| items.contains(word.split(':').next().unwrap_or(word)))
}

pub(super) fn read<'a>(
    first: &str,
    options: impl Iterator<Item = &'a str>,
) -> Fallible<(Problem, Names)> {
    let refusal = |word: &str, after: &str, expected: &str| {
        Err(wrong(quote(word) + after, expected).at(word))
    };
    let mut names = Names::default();
    let mut items = HashMap::new();
    let mut primary = None;
    for name in first.split_whitespace() {
        if name == "|" && primary.is_none() {
            primary = Some(items.len());
        } else if name.contains('|') && name.starts_with(char::is_numeric) {
            return refusal(name, ", an item with bounds", "one that is covered just once");
        } else if name.contains(['|', ':']) {
            return refusal(name, "", "an item's name");
        } else if items.insert(name, items.len()).is_some() {
            return refusal(name, " again", "each item once");
        } else {
            check_room(items.len(), 0, name)?;
            names.items.push(name.into());
        }
    }
    let primary = primary.unwrap_or(items.len());
    let mut problem = Problem::new(primary, items.len() - primary)?;
    let mut option = Vec::new();
    let mut last_seen_in = vec![usize::MAX; items.len()];
    let mut colours = HashMap::new();
    for (number, line) in options.enumerate() {
        for word in line.split_whitespace() {
            let (name, colour) =
                word.split_once(':').map_or((word, None), |(name, colour)| (name, Some(colour)));
            let Some(&item) = items.get(name) else {
                return refusal(name, "", "an item of the first line");
            };
            if std::mem::replace(&mut last_seen_in[item], number) == number {
                return refusal(name, " again", "each item once");
            } else if colour == Some("") {
                return refusal(word, "", "a colour after the colon");
            } else if colour.is_some() && item < primary {
                return refusal(word, ", a primary item with a colour", "a secondary one");
            }
            let number = |colour: &'a str| {
                *colours.entry(colour).or_insert_with(|| {
                    names.colours.push(colour.into());
                    NonZeroU32::new(names.colours.len() as u32)
                })
            };
            option.push((item, colour.and_then(number)));
        }
        check_room(items.len() + colours.len(), problem.entry_count() + option.len(), line)?;
        problem.push_coloured(option.drain(..));
    }
    Ok((problem, names))
}
