//! Parsers work on slices of a frame's text, so the address of a slice tells where it stood. That is
//! turned into a line and a column only if somebody is to be told.

/// A place in an input. Both count from 1, and a column counts characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// The line.
    pub line: u64,
    /// The character in the line.
    pub column: usize,
}

impl Position {
    pub(super) fn start_of(line: u64) -> Self {
        Self { line, column: 1 }
    }

    /// The place after some text that starts here.
    pub(super) fn after(self, text: &[u8]) -> Self {
        let last_line = memchr::memrchr(b'\n', text).map_or(0, |at| at + 1);
        let chars = text[last_line..].iter().filter(|&&byte| byte & 0xc0 != 0x80).count();
        Self {
            line: self.line + memchr::memchr_iter(b'\n', &text[..last_line]).count() as u64,
            column: chars + if last_line == 0 { self.column } else { 1 },
        }
    }
}

/// The address at which some text starts. The default is no place at all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Spot(usize);

impl From<&str> for Spot {
    #[inline]
    fn from(text: &str) -> Self {
        Self(text.as_ptr().addr())
    }
}

impl Spot {
    /// The spot so many bytes further on.
    #[inline]
    pub(crate) fn plus(self, bytes: usize) -> Self {
        Self(self.0 + bytes)
    }

    /// How far into some text it is, if it is in that text or at its end.
    pub(crate) fn offset_in(self, text: impl AsRef<[u8]>) -> Option<usize> {
        let text = text.as_ref();
        self.0.checked_sub(text.as_ptr().addr()).filter(|&offset| offset <= text.len())
    }

    /// This spot if it is in `text`, and otherwise the start of that. Text that had to be decoded or
    /// unpacked has no place of its own.
    pub(crate) fn within(self, text: &str) -> Self {
        if self.offset_in(text).is_some() { self } else { text.into() }
    }
}

/// Finds the positions of spots in some texts, each in a time that does not grow with their length.
pub(super) struct Locator<'a> {
    /// Short stretches of the texts in the order of their addresses, and where each starts.
    stretches: Vec<(&'a [u8], Position)>,
}

impl<'a> Locator<'a> {
    /// Each text comes with the number of the line that it starts.
    pub(super) fn new(texts: impl Iterator<Item = (u64, &'a str)>) -> Self {
        let mut stretches: Vec<(&[u8], Position)> = Vec::new();
        for (line, text) in texts {
            let mut position = Position::start_of(line);
            let mut before: &[u8] = &[];
            for stretch in text.as_bytes().chunks(512) {
                position = position.after(std::mem::replace(&mut before, stretch));
                stretches.push((stretch, position));
            }
        }
        stretches.sort_by_cached_key(|(stretch, _)| stretch.as_ptr().addr());
        Self { stretches }
    }

    pub(super) fn find(&self, spot: Spot) -> Option<Position> {
        let later = self.stretches.partition_point(|(text, _)| text.as_ptr().addr() <= spot.0);
        let (stretch, start) = self.stretches[later.checked_sub(1)?];
        Some(start.after(&stretch[..spot.offset_in(stretch)?]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slice_is_found_by_its_line_and_character() {
        let long = format!("é{}\nab\néc", " ".repeat(2000));
        let short = String::from("xyz");
        let locator = Locator::new([(7, &*long), (20, &*short)].into_iter());
        let find = |text: &str| locator.find(text.into()).map(|at| (at.line, at.column));
        assert_eq!(find(&long[1002..]), Some((7, 1002)));
        assert_eq!(find(&long[long.len() - 1..]), Some((9, 2)));
        assert_eq!(find(&short[3..]), Some((20, 4)));
        assert_eq!(find("elsewhere"), None);
    }
}
