//! Puzzles in arrays and objects, in JSON or in source code.
//!
//! An array may be a [`grid`] itself. Otherwise the puzzles in each of its elements are read, and a
//! [`list`] or an [`object`] decides what they come to together.

mod beside;
mod grid;
mod list;
mod object;
mod part;
pub(crate) mod start;

use itertools::Itertools;

use self::part::{Part, other_data};
use super::{
    fields::{LONG, SHORTEST},
    line,
};
use crate::read::{
    apps,
    brackets::{self, Item, is_string, opens},
    cells::token::is_null,
    error::{ErrorKind, wrong},
    leftover::{Leftovers, heading::Heading, signs::judge_title},
    limits,
    options::Options,
    record::{Record, anchored, is_sparse},
    text::{Text, plain},
};

/// The records of a document whose first bracket is at an offset. Source code has many brackets that
/// were never meant for a puzzle, so it may have none.
pub(crate) fn read(document: &str, start: usize, options: &Options) -> Vec<Record> {
    let (before, body) = document.split_at(start);
    let is_code = before.contains(|c: char| c.is_ascii_graphic()) || body.starts_with('(');
    if let Err(fault) = brackets::check(body) {
        let is_too_deep = matches!(*fault.kind, ErrorKind::TooDeep);
        let mut records = if is_too_deep { Vec::new() } else { before_the_cut(body, options) };
        records.extend(
            (!is_code || is_too_deep || body.count(u8::is_ascii_digit) >= 12).then_some(Err(fault)),
        );
        return records;
    }
    let mut records = Vec::new();
    let mut leftovers = Leftovers::default();
    let mut last = body;
    for value in brackets::values_in(body).filter(|value| opens(value)) {
        let is_unsure =
            |record: &Record| record.as_ref().map_or(true, |reading| is_sparse(&reading.board));
        let mut found = read_value(value, !is_code, options);
        if is_code && grid::clues_of(value).is_some() && found.iter().all(is_unsure) {
            found.clear();
        } else if found.iter().all(Result::is_err)
            && beside::add_rules(value, Heading::None, &mut leftovers.sheet).is_some()
        {
            found = vec![leftovers.sheet.empty_grid(options)];
        } else if found.is_empty() && !is_code {
            found.push(Err(other_data(value)));
        }
        records.append(&mut found);
        last = value;
    }
    if records.len() > limits::DOCUMENT_PUZZLES {
        return vec![Err(ErrorKind::LargeDocument.at(body))];
    }
    leftovers.warnings.extend([before, body.around(last).1].into_iter().filter_map(judge_title));
    leftovers.apply_to_all(records, options)
}

/// The puzzles in a value. If it `is_meant` for one, anything else in it is an error.
fn read_value(value: &str, is_meant: bool, options: &Options) -> Vec<Record> {
    let value = brackets::unwrapped(value);
    if !opens(value) {
        return read_scalar(value, is_meant, options)
            .map(|record| anchored(record, value))
            .into_iter()
            .collect();
    }
    let is_an_object = brackets::items(value).next().is_some_and(|first| !first.name.is_empty());
    let whole = match is_an_object {
        true => apps::object::read(value),
        false => grid::read(value, is_meant, options),
    };
    let mut records =
        whole.map_or_else(|| read_parts(value, is_an_object, options), |record| vec![record]);
    if records.len() == 1 {
        records = vec![anchored(records.remove(0), value)];
    }
    if let [Ok(only)] = &mut records[..]
        && is_an_object
        && options.verbatim
    {
        only.extras().excerpt = Some(value.into());
    }
    records
}

fn read_parts(value: &str, is_an_object: bool, options: &Options) -> Vec<Record> {
    // In a long array, bare numbers say nothing that the first few do not.
    let matters = |&(index, item): &(usize, Item<'_>)| {
        index < 100 || !item.value.is_number() || item.value.len() > 14
    };
    let items = brackets::items(value).enumerate().filter(matters).map(|(_, item)| item);
    let items = items.take(2 * limits::DOCUMENT_PUZZLES).collect_vec();
    if items.len() == 2 * limits::DOCUMENT_PUZZLES {
        return vec![Err(ErrorKind::LargeDocument.at(value))];
    }
    let heading = |item: &Item<'_>| match Heading::of(item.name, options) {
        _ if item.name.is_empty() => Heading::None,
        // A short number under that name is an id.
        Heading::Puzzle if item.value.is_number() && item.value.len() < SHORTEST => Heading::Other,
        heading => heading,
    };
    let headings = items.iter().map(heading).collect_vec();
    let main =
        Heading::main(&headings, options).filter(|&main| headings[main] != Heading::Solution);
    let mut parts = Vec::with_capacity(items.len());
    let mut count = 0;
    for (index, (item, heading)) in items.into_iter().zip(headings).enumerate() {
        // Beside a puzzle that is known, a string is read on that puzzle's grid.
        let is_skipped = main.is_some_and(|main| main != index)
            && (!opens(item.value) || heading == Heading::Harmless);
        let records = if is_skipped {
            Vec::new()
        } else {
            read_value(item.value, main == Some(index), options)
        };
        count += records.len();
        if count > 2 * limits::DOCUMENT_PUZZLES {
            return vec![Err(ErrorKind::LargeDocument.at(value))];
        }
        parts.push(Part { item, heading, records });
    }
    if is_an_object {
        object::combine(parts, main, options)
    } else {
        list::combine(value, parts, options)
    }
}

fn read_scalar(value: &str, is_meant: bool, options: &Options) -> Option<Record> {
    if is_null(value) {
        return is_meant.then(|| Err(wrong("no value", "a puzzle").at(value)));
    } else if value.len() < 12 {
        return None;
    }
    let unquoted = brackets::unquoted(value);
    let text = plain(&unquoted);
    // A measurement may look like a 4x4 with one blank.
    let is_a_fraction = !is_string(value) && value.len() < LONG && value.count_of(b'.') == 1;
    (is_meant || !is_a_fraction && line::has_a_puzzle(&text)).then(|| line::read(&text, options))
}

/// The puzzles of a list that were complete where its document was cut off or broken.
fn before_the_cut(mut value: &str, options: &Options) -> Vec<Record> {
    for _ in 0..limits::DEPTH {
        let mut records = Vec::new();
        let mut rest = "";
        for Item { name, value } in brackets::items(value).take(limits::DOCUMENT_PUZZLES) {
            if brackets::check(value).is_err()
                || is_string(value) && value.len() < brackets::inside_quotes(value).len() + 2
            {
                rest = value;
                break;
            }
            if name.is_empty() {
                records.extend(read_value(value, false, options));
            }
        }
        // The rows of a 16x16 would pass for 4x4 puzzles.
        if records.iter().flatten().any(|reading| reading.board.shape().side() > 4) {
            return records;
        }
        value = rest;
    }
    Vec::new()
}
