//! Links that have a puzzle inside them, those that only seem to, and the codes that they hold.

use super::{
    Parser, iss, killer, object, packed,
    packing::{unescape, unpack},
    solo, sudokumaker,
};
use crate::read::{
    error::wrong,
    record::Record,
    text::{Text, one_of, regex},
};

/// What SudokuPad writes before packed text.
const PREFIXES: [&str; 4] = ["fpuzzles", "fpuz", "scl", "ctc"];
/// A longer query is more likely a puzzle than the name of a page.
const LONGEST_QUERY: usize = 80;

/// The parser of a code that may stand alone or in a link, if the text is such a one.
pub(super) fn code_parser(text: &str) -> Option<Parser> {
    Some(match text {
        _ if is_packed_json(text) => |text| read_packed(without_prefix(text)),
        _ if killer::are_numbers(text) => killer::read_numbers,
        _ if packed::is_one(text) => packed::read,
        _ => solo::is_one(text).then_some(solo::read)?,
    })
}

fn without_prefix(text: &str) -> &str {
    PREFIXES.iter().find_map(|prefix| text.strip_prefix(prefix)).unwrap_or(text)
}

/// A large puzzle may start like packed JSON, but has letters of only one case.
fn is_packed_json(text: &str) -> bool {
    let packed = without_prefix(text);
    packed.starts_with(if packed.len() < text.len() { "N4" } else { "N4I" })
        && packed.contains(char::is_lowercase)
        && !packed.contains(one_of(",;|\t\""))
}

fn read_packed(packed: &str) -> Record {
    let text = unpack(packed)?;
    object::read(&text).unwrap_or_else(|| Err(wrong("packed text of an unknown app", "a puzzle")))
}

/// The host of a link, and what follows it.
fn host_and_path(text: &str) -> Option<(&str, &str)> {
    let address = text.strip_prefix("https://").or(text.strip_prefix("http://"));
    let (host, path) = address.unwrap_or(text).split_once('/')?;
    (is_known(host) || address.is_some() && !text.contains([' ', '\t'])).then_some((host, path))
}

/// Whether all the links of a host are meant for a puzzle. Those need no `https://` before them.
fn is_known(host: &str) -> bool {
    host.ends_with(one_of("mpo")) && regex!(r"^[^ \t,;]*(f-puzzles\.com|sudokupad\.app|crackingthecryptic\.com|sudokumaker\.app|sigh\.github\.io|tinyurl\.com)$").is_match(host)
}

/// The path from its packed JSON on. That may have a `/` in it, so the path is not split.
fn packed_json_in(path: &str) -> Option<&str> {
    let starts = [0].into_iter().chain(path.match_indices(['/', '=', '#']).map(|(at, _)| at + 1));
    let values = starts.take(100).map(|at| &path[at..]);
    values.filter_map(|value| value.split([',', '"']).next()).find(|value| is_packed_json(value))
}

/// The first code in a path, with its escapes undone, and its parser.
fn code_in(path: &str) -> Option<(Parser, String)> {
    unescape(path)
        .words("?&#=/")
        .filter(|value| value.is_ascii())
        .find_map(|value| Some((code_parser(value)?, value.into())))
}

/// Whether the text is a link that is meant for a puzzle, and not one with the cells of a classic 9x9.
/// Those are found like the cells among any other fields.
pub(super) fn is_one(text: &str) -> bool {
    let Some((host, path)) = host_and_path(text) else { return false };
    let mut runs = path.split(|c| !one_of("0123456789._")(c));
    let has_cells = runs.any(|run| run.len().abs_diff(81) <= 2);
    let has_a_long_query =
        path.split_once(['?', '#']).is_some_and(|(_, query)| query.len() >= LONGEST_QUERY);
    packed_json_in(path).is_some()
        || iss_in(path).is_some()
        || code_in(path).is_some()
        || !has_cells
            && (is_known(host) && !path.is_empty()
                || path.contains("penpa-edit")
                || has_a_long_query)
}

fn iss_in(path: &str) -> Option<String> {
    let string = path.words("?&#").find_map(|parameter| parameter.strip_prefix("q="))?;
    Some(unescape(&string.replace('+', " "))).filter(|string| iss::starts(string))
}

pub(super) fn read(text: &str) -> Record {
    let (host, path) = host_and_path(text).unwrap_or_default();
    if let Some(string) = iss_in(path) {
        return iss::read(&string);
    } else if let Some(packed) = packed_json_in(path).map(without_prefix) {
        return match host.contains("sudokumaker") {
            // SudokuMaker has a dash where the others have a slash.
            true => sudokumaker::read(&unpack(&packed.replace('-', "/"))?),
            false => read_packed(packed),
        };
    } else if let Some((read, code)) = code_in(path) {
        return read(&code);
    }
    let found = match path {
        _ if path.contains("penpa-edit") => "a Penpa+ link, which only draws its puzzle",
        _ if path.starts_with("scf") => "a SudokuPad link in the scf packing",
        _ if is_known(host) && path.len() < LONGEST_QUERY => {
            "a short link, which only names a puzzle on a server"
        }
        _ => "a link in a form that is not known",
    };
    Err(wrong(found, "the long link that f-puzzles, SudokuMaker or SudokuPad exports"))
}
