//! The Base64 flavour of lz-string. Its output can grow as the square of its input, and the crates
//! for it have no limit.

use std::ops::Range;

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::support::base64::{self, sextet};

/// `None` if the text is damaged, or expands past the limit.
pub(in crate::text) fn expand(packed: &str, limit: usize) -> Option<String> {
    let mut bits = packed
        .bytes()
        .map_while(sextet)
        .flat_map(|six| (0..6).rev().map(move |bit| six >> bit & 1));
    let mut read =
        |width: u32| (0..width).try_fold(0, |n, at| Some(n | usize::from(bits.next()?) << at));
    // Every phrase is a stretch of the output. The first three codes are reserved.
    let mut text = Vec::<u16>::new();
    let mut phrases = vec![0..0; 3];
    let mut previous: Option<Range<usize>> = None;
    while text.len() <= limit {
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

/// The packed text, in the alphabet for links.
pub(in crate::text) fn pack(text: &str) -> String {
    let units = Vec::from_iter(text.encode_utf16());
    let mut bits = Vec::new();
    let mut write =
        |number: usize, width: u32| bits.extend((0..width).map(|at| number >> at & 1 == 1));
    // A phrase is a shorter one and one more unit. The code 0 stands for the empty phrase.
    let mut phrases = FxHashMap::with_capacity_and_hasher(units.len() / 2, FxBuildHasher);
    let mut previous = None;
    let mut rest = &units[..];
    let next_code = |phrases: &FxHashMap<_, _>| phrases.len() + 3;
    while let &[first, ..] = rest {
        let width = next_code(&phrases).ilog2() + 1;
        let is_new = !phrases.contains_key(&(0, first));
        for shorter in is_new.then_some(0).into_iter().chain(previous) {
            phrases.insert((shorter, first), next_code(&phrases));
        }
        let mut code = 0;
        while let Some(&longer) = rest.first().and_then(|&unit| phrases.get(&(code, unit))) {
            (code, rest) = (longer, &rest[1..]);
        }
        if is_new {
            let is_wide = usize::from(first > 0xff);
            write(is_wide, width);
            write(first.into(), 8 << is_wide);
        } else {
            write(code, width);
        }
        previous = Some(code);
    }
    write(2, next_code(&phrases).ilog2() + 1);
    base64::encode(bits)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_packed_expands_again() {
        for text in ["a", "aaaaaaa", "abababab€€€ 🂡 abab", &"{\"size\":9}".repeat(200)] {
            assert_eq!(expand(&pack(text), 10_000).as_deref(), Some(text));
        }
        assert!(pack(r#"{"size":9}"#).starts_with("N4Ig"));
    }
}
