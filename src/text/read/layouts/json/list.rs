//! An array that is a list of puzzles, or a tuple of one puzzle and what goes with it.

use itertools::Itertools;

use super::{
    Item,
    grid::{is_mask, mask},
    part::{Part, join_samurai, later_of_two, other_data},
};
use crate::read::{
    brackets::{self, is_string, opens},
    cells::token::is_null,
    leftover::Leftovers,
    options::Options,
    record::Record,
    text::Text,
};

/// A longer array is a list.
const LONGEST_TUPLE: usize = 64;

/// The records of an array, with an error for each element that should have had one.
pub(super) fn combine(array: &str, mut parts: Vec<Part<'_>>, options: &Options) -> Vec<Record> {
    let holders = parts.iter().positions(|part| !part.records.is_empty()).collect_vec();
    if holders.is_empty() {
        return Vec::new();
    } else if is_one_hot(&parts) {
        return vec![Err(mask(array))];
    }
    // An element without a puzzle is known by being like those that have one.
    let holders_like =
        |kind| holders.iter().filter(|&&index| kind_of(parts[index].item.value) == kind).count();
    let [arrays, objects, strings] = ['[', '{', '"'].map(holders_like);
    let has_an_id = parts.iter().any(|part| part.records.is_empty() && part.item.value.is_number());
    let is_missed =
        |index: usize, Part { item: Item { value, .. }, records, .. }: &Part<'_>| match kind_of(
            value,
        ) {
            _ if !records.is_empty() => false,
            _ if is_null(value) || value.bare().is_empty() => !has_an_id,
            // The first may be the names of the columns, or the size of a grid.
            '[' => arrays > 0 && (index > 0 || brackets::values(value).any(opens)),
            '{' => objects > 0,
            // One string beside a puzzle is its name.
            kind => kind == '"' && strings > 1,
        };
    let misses_some = parts.iter().enumerate().any(|(index, part)| is_missed(index, part));
    let main = match holders[..] {
        _ if parts.len() > LONGEST_TUPLE => None,
        [only] if !misses_some => Some(only),
        [first, second] => {
            later_of_two(&parts[first], &parts[second]).map(|later| holders[1 - later])
        }
        _ => None,
    };
    let mut records = Vec::new();
    if let Some(main) = main {
        let mut leftovers = Leftovers::default();
        records = parts.remove(main).records;
        for part in parts {
            part.leave(&mut leftovers, options);
        }
        return super::object::with_leftovers(records, &leftovers, options);
    }
    for (index, part) in parts.into_iter().enumerate() {
        if is_missed(index, &part) {
            records.push(Err(other_data(part.item.value)));
        }
        records.extend(part.records);
    }
    join_samurai(&mut records);
    records
}

/// The first character of a value, which is the same for all arrays and for all strings.
fn kind_of(value: &str) -> char {
    match value.chars().next().unwrap_or(' ') {
        _ if is_string(value) => '"',
        '(' => '[',
        first => first,
    }
}

/// Whether the parts are a grid of zeros and ones for each digit, or for each row.
fn is_one_hot(parts: &[Part<'_>]) -> bool {
    let is_a_plane = |part: &Part<'_>| match &part.records[..] {
        [Ok(plane)] => {
            parts.len().wrapping_sub(plane.board.shape().side()) <= 1
                && plane.board.values().iter().all(|&value| value <= 1)
        }
        [fault] => is_mask(fault),
        _ => false,
    };
    parts.len() >= 4
        && parts.iter().all(is_a_plane)
        && parts.iter().any(|part| opens(part.item.value) && part.item.value.contains('1'))
}

#[cfg(test)]
mod tests {
    use crate::read::tester::*;

    #[test]
    fn a_record_that_cannot_be_read_keeps_its_place() {
        let lists = [
            (format!("'{LARGE}'"), ["''", "'junk'", "null"]),
            (format!("{{'grid': '{LARGE}'}}"), ["{}", "{'id': 2}", "null"]),
            (format!("[7, '{LARGE}']"), ["[]", "[8, '']", "[8, 'junk']"]),
        ];
        for (good, bad) in lists.iter().flat_map(|(good, bad)| bad.map(|bad| (good, bad))) {
            let error = "found other data";
            reads(&format!("[{good}, {bad}, {good}, {bad}]"), &[LARGE, error, LARGE, error]);
        }
    }

    #[test]
    fn a_tuple_is_one_record() {
        reads(&format!("['easy', '{SMALL}', '{SOLVED}']\n[7, null, '{SMALL}']"), &[SMALL; 2]);
    }

    #[test]
    fn a_one_hot_array_is_refused_once() {
        let plane = |digit| {
            let row = |row: &str| {
                row.chars().map(|cell| if cell == digit { "1," } else { "0," }).collect::<String>()
            };
            format!("[{}],", rows(LARGE, |cells| format!("[{}],", row(cells))))
        };
        refuses(&format!("[{}]", ('1'..='9').map(plane).collect::<String>()), "one-hot");
    }
}
