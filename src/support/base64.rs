//! Base64. Most formats that we read pack bits into it in orders of their own, which no crate knows.

use base64::{
    Engine,
    alphabet::URL_SAFE,
    engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig},
};

/// The six bits that a character stands for, in the usual alphabet or the one for links.
pub(crate) fn sextet(byte: u8) -> Option<u8> {
    match byte {
        b'A'..=b'Z' => Some(byte - b'A'),
        b'a'..=b'z' => Some(byte - b'a' + 26),
        b'0'..=b'9' => Some(byte - b'0' + 52),
        b'+' | b' ' | b'-' => Some(62),
        b'/' | b'_' => Some(63),
        _ => None,
    }
}

/// The bytes of text in the alphabet for links, with or without its padding.
pub(crate) fn decode(packed: &str) -> Option<Vec<u8>> {
    const TOLERANT: GeneralPurposeConfig = GeneralPurposeConfig::new()
        .with_decode_padding_mode(DecodePaddingMode::Indifferent)
        .with_decode_allow_trailing_bits(true);
    GeneralPurpose::new(&URL_SAFE, TOLERANT).decode(packed).ok()
}

/// The bits in the alphabet for links, the highest of each character first. Zeros fill the last.
pub(crate) fn encode(bits: impl IntoIterator<Item = bool>) -> String {
    let spell = |six: &[bool]| {
        let number = six.iter().fold(0, |number, &bit| number << 1 | usize::from(bit));
        char::from(URL_SAFE.as_str().as_bytes()[number << (6 - six.len())])
    };
    Vec::from_iter(bits).chunks(6).map(spell).collect()
}
