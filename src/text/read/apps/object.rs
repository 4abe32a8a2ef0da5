//! The apps whose puzzles are JSON objects are told apart by the names of their members.

use super::{fpuzzles, sudokumaker, sudokupad};
use crate::read::brackets;
use crate::read::error::ErrorKind;
use crate::read::limits;
use crate::read::record::{Leeway, Record, anchored};

/// The puzzle in an object with these members, if that is one of an app's.
pub(crate) fn read<'a>(
    text: &str,
    members: impl Iterator<Item = brackets::Item<'a>>,
) -> Option<Record> {
    let mut parser: Option<fn(&str) -> Record> = None;
    let mut has_size = false;
    let mut has_grid = false;
    for member in members.take(200) {
        let has_objects = || brackets::lexemes(member.value).take(3).eq(["[", "[", "{"]);
        match member.name {
            "size" => has_size = true,
            "grid" => has_grid = has_objects(),
            "formatVersion" => parser = Some(sudokumaker::read),
            "ce" | "cellSize" => parser = Some(sudokupad::read),
            "cells" if has_objects() => parser = Some(sudokupad::read),
            _ => {}
        }
    }
    let parser = if has_size && has_grid { fpuzzles::read } else { parser? };
    let mut record = match text.len() > limits::OBJECT {
        true => Err(ErrorKind::unexpected("over 4 MiB of JSON", "less for one puzzle").into()),
        false => parser(text),
    };
    if let Ok(reading) = &mut record {
        reading.allow_only(Leeway::Nothing);
    }
    Some(anchored(record, text))
}
