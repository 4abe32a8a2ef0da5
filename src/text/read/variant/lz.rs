//! The Base64 flavour of lz-string. Its output can grow as the square of its input, and the crates
//! for it have no limit.

use std::ops::Range;

use crate::support::base64::sextet;
use crate::text::read::limits;

/// `None` if the text is damaged, or expands past the limit.
pub(super) fn expand(packed: &str) -> Option<String> {
    let mut bits = packed
        .bytes()
        .map_while(sextet)
        .flat_map(|six| (0..6).rev().map(move |bit| six >> bit & 1));
    let mut read =
        |width: u32| (0..width).try_fold(0, |n, at| Some(n | usize::from(bits.next()?) << at));
    // Every phrase is a stretch of the output. The first three codes are reserved.
    let (mut text, mut phrases) = (Vec::<u16>::new(), vec![0..0; 3]);
    let mut previous: Option<Range<usize>> = None;
    while text.len() <= limits::OBJECT {
        let start = text.len();
        match (read(phrases.len().ilog2() + 1)?, &previous) {
            (code @ (0 | 1), _) => {
                text.push(read(8 << code)? as u16);
                phrases.push(start..start + 1);
            }
            (2, _) => return Some(String::from_utf16_lossy(&text)),
            (code, Some(previous)) if code == phrases.len() => {
                text.extend_from_within(previous.clone());
                text.push(text[previous.start]);
            }
            (code, _) => text.extend_from_within(phrases.get(code)?.clone()),
        }
        phrases.extend(previous.replace(start..text.len()).map(|last| last.start..last.end + 1));
    }
    None
}
