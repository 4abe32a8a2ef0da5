//! Links that have a puzzle inside them, and those that only seem to.

use percent_encoding::percent_decode_str;

use super::{fpuzzles, iss, killer, packed, solo};
use crate::text::apps::lz;
use crate::text::read::error::{ErrorKind, Position};
use crate::text::read::limits;
use crate::text::read::record::Record;

const SHORT: &str = "a short link, which only names a puzzle on a server";
const DRAWING: &str = "a SudokuPad link that only draws its rules";
const PENPA: &str = "a Penpa+ link, which only draws its puzzle";
/// A longer query is more likely a puzzle than the name of a page.
const PAYLOAD: usize = 80;
const SUDOKUPAD: [&str; 2] = ["sudokupad.app", "app.crackingthecryptic.com"];

pub(super) fn read(text: &str, at: Position) -> Option<Record> {
    let address = text.strip_prefix("https://").or(text.strip_prefix("http://")).unwrap_or(text);
    let refuse = |what| {
        // The general reader finds a classic puzzle in any link.
        let mut runs = text.split(|c: char| !c.is_ascii_digit() && c != '.' && c != '_');
        let has_cells = runs.any(|run| run.len().abs_diff(81) <= 2);
        let kind = ErrorKind::unexpected(what, "the long link that f-puzzles exports");
        (!has_cells).then(|| Err(kind.at(at)))
    };
    if let Some(json) = json_in(text) {
        return Some(unpack(json, at));
    }
    let (host, path) = address.trim_start_matches("www.").split_once('/')?;
    let is_one_link = address.len() < text.len() && !text.contains([' ', '\t']);
    if let Some(start) = path.find("N4Ig").filter(|_| is_one_link)
        && (path[..start].ends_with("fpuzzles") || path[..start].ends_with("fpuz"))
    {
        return Some(unpack(&path[start..], at));
    }
    match host {
        _ if is_one_link && path.contains("penpa-edit") => refuse(PENPA),
        "f-puzzles.com" => match parameter(path, "load=") {
            Some(json) => Some(unpack(json, at)),
            None => parameter(path, "id=").and_then(|_| refuse(SHORT)),
        },
        "sigh.github.io" => {
            let string = unescape(&parameter(path, "q=")?.replace('+', " "));
            let mut text = iss::Text::default();
            text.push(&string, at);
            iss::starts(&string).then(|| text.read(at))
        }
        "tinyurl.com" => refuse(SHORT),
        _ if SUDOKUPAD.iter().any(|known| host.ends_with(known)) && !path.is_empty() => {
            let id = parameter(path, "puzzleid=").unwrap_or(path.trim_start_matches("sudoku/"));
            match json_in(id) {
                Some(json) => Some(unpack(json, at)),
                None if id.starts_with("scl") || id.starts_with("ctc") => refuse(DRAWING),
                None if id.starts_with("scf") => refuse("a SudokuPad link in the scf packing"),
                None => refuse(SHORT),
            }
        }
        _ if is_one_link => {
            let path = unescape(path);
            let mut values = path
                .split(['?', '&', '#', '=', '/'])
                .filter(|value| value.len() >= 5 && value.is_ascii());
            let has_payload =
                path.split_once(['?', '#']).is_some_and(|(_, query)| query.len() >= PAYLOAD);
            let known = values.find_map(|value| {
                [packed::read, solo::read, killer::numbers].iter().find_map(|read| read(value, at))
            });
            known.or_else(|| has_payload.then(|| refuse("a link in a form that is not known"))?)
        }
        _ => None,
    }
}

/// Packed JSON starts in this way.
fn json_in(text: &str) -> Option<&str> {
    let text = text.strip_prefix("fpuzzles").or(text.strip_prefix("fpuz")).unwrap_or(text);
    text.starts_with("N4I").then_some(text)
}

fn parameter<'a>(path: &'a str, name: &str) -> Option<&'a str> {
    path.split(['?', '&', '#']).find_map(|parameter| parameter.strip_prefix(name))
}

fn unpack(packed: &str, at: Position) -> Record {
    let damaged =
        || ErrorKind::unexpected("a link that is damaged, cut off or too large", "a whole one");
    fpuzzles::read(
        &lz::expand(&unescape(packed), limits::OBJECT).ok_or_else(|| damaged().at(at))?,
        at,
    )
}

pub(super) fn unescape(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}
