//! The rules that follow a puzzle's cells on its line, each after an `&`.

use super::{
    facts::GridFact,
    names, typed,
    words::{self, WordKind},
};
use crate::read::{
    limits,
    text::{Text, one_of},
};

const DELIMITERS: &str = ",;|\t";

/// Where the rules of a line start: at its first `&` outside a link, if cells come before that.
pub(crate) fn start(line: &str) -> Option<usize> {
    let is_in_a_link = |&at: &usize| {
        let word = line[..at].rsplit(one_of(" \t,")).next().unwrap_or_default();
        word.contains('=') && word.contains('/')
    };
    let start =
        memchr::memchr_iter(b'&', line.as_bytes()).take(100).find(|at| !is_in_a_link(at))?;
    let before = line[..start].bare();
    let is_cell = |byte: &u8| byte.is_ascii_digit() || *byte == b'.';
    let follows_cells = before.bytes().rev().take(16).filter(is_cell).count() == 16;
    let is_ours = |text: &str| typed::is_rule(text) || GridFact::parse(text).is_some();
    let is_a_tail = || {
        let mut pieces = line[start..].words("&,;|\t\"").take(100);
        !before.is_empty() && !is_ours(before) && pieces.any(is_ours)
    };
    (follows_cells || is_a_tail()).then_some(start)
}

/// The rules that some text starts with. A delimiter may part two fields, or two words of a rule, and
/// what follows it tells which.
pub(crate) fn rules(text: &str) -> &str {
    let text = &text[..memchr::memchr3(b'"', b'\'', b'#', text.as_bytes()).unwrap_or(text.len())];
    if DELIMITERS.bytes().all(|mark| text.count_of(mark) == 0) || text.len() > limits::RULES {
        return text;
    }
    let mut all = Vec::new();
    words::split(text, &mut all);
    let mut end = 0;
    let mut awaits_cells = false;
    for word in all {
        let start = text.around(word.text).0.len();
        let gap = &text[end..start];
        let goes_on = || match word.kind {
            WordKind::Name => text[start..].words("&,;|\t").next().is_some_and(typed::is_rule),
            WordKind::Number(_) => awaits_cells,
            WordKind::Equals | WordKind::Other => word.text.len() < 16 && word.text.contains('c'),
            _ => true,
        };
        if gap.contains(one_of(DELIMITERS)) && !gap.contains('&') && !goes_on() {
            break;
        }
        awaits_cells = match word.kind {
            WordKind::Name => names::known(&word.text.to_ascii_lowercase()).is_some_and(|name| {
                !names::is_global(name, &[]) && !name.is_among(&["jigsaw", names::END])
            }),
            kind => awaits_cells && matches!(kind, WordKind::Number(_)) && !gap.contains('&'),
        };
        end = start + word.text.len();
    }
    &text[..end]
}
