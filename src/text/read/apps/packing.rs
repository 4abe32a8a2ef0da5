//! How the apps put text into a link.

use percent_encoding::percent_decode_str;

use crate::{
    read::{
        error::{Fallible, wrong},
        limits,
    },
    text::apps::lz,
};

pub(super) fn unescape(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

/// The text that lz-string has packed.
pub(super) fn unpack(packed: &str) -> Fallible<String> {
    let damaged = || wrong("a link that is damaged, cut off or too large", "a whole one");
    lz::expand(&unescape(packed), limits::OBJECT).ok_or_else(damaged)
}
