//! Base64. Most formats that we read pack bits into it in orders of their own, which no crate knows.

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

/// The text whose bytes are packed in the usual order.
pub(crate) fn decode(packed: &str) -> Option<String> {
    let mut bytes = Vec::new();
    for group in packed.trim_end_matches('=').as_bytes().chunks(4) {
        let bits =
            group.iter().try_fold(0, |bits, &byte| Some(bits << 6 | u32::from(sextet(byte)?)))?;
        bytes.extend(&(bits << (6 * (4 - group.len()))).to_be_bytes()[1..group.len()]);
    }
    String::from_utf8(bytes).ok()
}

/// The bits in the alphabet for links, the highest of each character first. Zeros fill the last.
pub(crate) fn encode(bits: impl IntoIterator<Item = bool>) -> String {
    const ALPHABET: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
    let spell = |six: &[bool]| {
        let number = six.iter().fold(0, |number, &bit| number << 1 | usize::from(bit));
        char::from(ALPHABET[number << (6 - six.len())])
    };
    Vec::from_iter(bits).chunks(6).map(spell).collect()
}
