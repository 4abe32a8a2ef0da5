//! The apps whose puzzles are JSON objects are told apart by the names of their members.

use super::{Parser, fpuzzles, sudokumaker, sudokupad};
use crate::read::{
    brackets,
    error::wrong,
    limits,
    record::{Reading, Record, anchored},
};

/// The puzzle in an object, if that is one of an app's.
pub(crate) fn read(text: &str) -> Option<Record> {
    let mut parser: Option<Parser> = None;
    let mut has_size = false;
    let mut has_grid = false;
    for member in brackets::items(text).take(200) {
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
    let record = if text.len() > limits::OBJECT {
        Err(wrong("over 4 MiB of JSON", "less for one puzzle"))
    } else {
        parser(text)
    };
    Some(anchored(record.map(Reading::without_leeway), text))
}
