//! Shares out the lines of an input among its records.
//!
//! The lines between two records may end the first or begin the second. Where that is in doubt, the
//! text is read again, and must give the same puzzle by itself.

use std::ops::Range;
use std::sync::Arc;

use super::transcript::Transcript;
use super::{Bounds, Header, append};
use crate::engine::board::Board;
use crate::text::read::batch::Batch;
use crate::text::read::layout::delimiter_of_header;
use crate::text::read::limits;
use crate::text::read::options::Options;

/// So many ends are tried for a record, besides its usual ones.
const MOST_TRIES: usize = 64;
/// With more lines before the next record, one that is as long as the last may yet go on.
const MOST_BETWEEN: u64 = 4;

#[derive(Default)]
pub(in crate::text::read) struct Cutter {
    text: Transcript,
    /// How many lines have been given out.
    used: u64,
    header: Option<Arc<Header>>,
    /// Whether the next lines may be the rest of a record that has no text.
    is_adrift: bool,
    /// The lines and the bytes of the last record without rules whose end had to be looked for.
    last_size: (u64, usize),
}

/// A puzzle whose lines are wanted.
struct Uncut<'a> {
    board: &'a Board,
    /// The line that its cells start on.
    line: u64,
    /// That of the next record, or else the first that has not been read.
    next: u64,
    is_last: bool,
    read_again: ReadAgain<'a>,
}

/// The one puzzle in a text.
type ReadAgain<'a> = &'a dyn Fn(&[u8]) -> Option<Board>;

impl Cutter {
    pub(in crate::text::read) fn take_text(&mut self, more: &mut Vec<u8>) {
        self.text.extend(more);
    }

    /// Gives the batch its texts. After its puzzles may come a bad record on `bad_line`, and then the
    /// line of the `next` record; or as an error, the first line that has not been read.
    pub(in crate::text::read) fn cut(
        &mut self,
        batch: &mut Batch,
        bad_line: Option<u64>,
        next: Result<u64, u64>,
        options: &Options,
        read_again: ReadAgain<'_>,
    ) {
        let mut texts = std::mem::take(&mut batch.texts);
        let (Ok(end) | Err(end)) = next;
        for (index, (board, origin)) in batch.boards.iter().zip(&batch.origins).enumerate() {
            let after = batch.origins.get(index + 1).map(|it| it.line).or(bad_line).or(next.ok());
            let (line, is_last) = (origin.line, after.is_none());
            let wanted = Uncut { board, line, next: after.unwrap_or(end), is_last, read_again };
            self.text.find_lines_before(wanted.next.max(line + 1));
            let bounds = match batch.game(index).and_then(|game| game.excerpt.as_ref()) {
                Some(object) => self.copy_object(object.as_bytes(), &wanted, &mut texts.bytes),
                None => {
                    if index == 0 {
                        self.take_header(line, !is_last && self.has_bare_next(&wanted), options);
                    }
                    self.copy_lines(&wanted, &mut texts.bytes)
                }
            };
            texts.records.push(bounds);
        }
        if let Some(line) = bad_line.filter(|&line| line > self.used) {
            self.text.find_lines_before(line + 1);
            if batch.is_empty() {
                self.take_header(line, false, options);
            }
            texts.records.push(Some(self.text.copy(
                line..line + 1,
                line..line + 1,
                &mut texts.bytes,
            )));
            (self.used, self.is_adrift) = (line, true);
        }
        self.text.find_lines_before(self.used + 1);
        self.text.forget_lines_before(self.used + 1);
        texts.header.clone_from(&self.header);
        batch.texts = texts;
    }

    /// An object may have had its rules from the document around it.
    fn copy_object(
        &mut self,
        object: &[u8],
        wanted: &Uncut<'_>,
        to: &mut Vec<u8>,
    ) -> Option<Bounds> {
        let (line, is_new) = (wanted.line, wanted.line > self.used);
        if is_new && !self.is_adrift && self.text.line(line) == object {
            return self.copy_lines(wanted, to);
        }
        (self.used, self.is_adrift) = (self.used.max(line), true);
        let is_whole = !wanted.board.has_rules() || self.gives(object, wanted);
        (is_whole && !object.is_empty()).then(|| append(to, object, 0, 0))
    }

    /// Whether nothing stands above the next record, so that what is above this one is no title.
    fn has_bare_next(&self, wanted: &Uncut<'_>) -> bool {
        wanted.line > self.used + 1
            && !wanted.board.has_rules()
            && (wanted.next == wanted.line + 1
                || wanted.next > wanted.line && self.text.line(wanted.next - 1).is_empty())
    }

    /// Takes the lines above a record for a header: if they end with that of a table, or if they open
    /// the input and are `for_all` of it.
    fn take_header(&mut self, record: u64, for_all: bool, options: &Options) {
        let (text, above) = (&self.text, self.used + 1..record);
        let Some(last) = above.clone().rfind(|&line| !is_drawn(text.line(line))) else { return };
        let (names, row) = (text.line(last), text.line(record));
        let is_plain = !is_a_remark(names) && names.len() <= limits::TEXT_LINE;
        let known = || delimiter_of_header(&String::from_utf8_lossy(names), options);
        // Columns may have any names, and one column has no delimiter.
        let count = |line: &[u8], delimiter| memchr::memchr_iter(delimiter, line).count();
        let is_shared = |&it: &u8| (1..=count(row, it)).contains(&count(names, it));
        let is_a_name = names.iter().all(|&it| it.is_ascii_alphabetic() || it == b'_');
        let guessed = || b",;\t|".iter().copied().find(is_shared).or(is_a_name.then_some(b','));
        let is_opening = for_all && self.used == 0;
        let delimiter = is_plain.then(|| known().or_else(|| is_opening.then(guessed)?)).flatten();
        if delimiter.is_some() || is_opening {
            let mut bytes = Vec::new();
            let bounds = text.copy(above, last..last + 1, &mut bytes);
            self.header = Some(Header { bytes, bounds, delimiter }.into());
            (self.used, self.is_adrift) = (record - 1, false);
        }
    }

    #[inline]
    fn copy_lines(&mut self, wanted: &Uncut<'_>, to: &mut Vec<u8>) -> Option<Bounds> {
        let (start, line) = (self.used + 1, wanted.line);
        let found = match start == line && wanted.next == line + 1 {
            true => Some((line..line + 1, line + 1)),
            false => self.find_lines(wanted),
        };
        self.is_adrift = found.is_none();
        self.used = found.as_ref().map_or(self.used.max(line), |(all, _)| all.end - 1);
        found.map(|(all, end)| self.text.copy(all, line..end, to))
    }

    /// All the lines of a record, and the end of those that it cannot do without.
    fn find_lines(&mut self, wanted: &Uncut<'_>) -> Option<(Range<u64>, u64)> {
        let &Uncut { line, next, .. } = wanted;
        if line <= self.used || next <= line {
            return None;
        }
        let is_blank = |&line: &u64| self.text.line(line).is_empty();
        let paragraph = (self.used + 1..line).rfind(is_blank).map(|blank| blank + 1);
        let mut starts =
            Vec::from_iter([Some(self.used + 1), paragraph, Some(line)].into_iter().flatten());
        starts.dedup();
        let (start, end) =
            starts.into_iter().find_map(|it| Some((it, self.find_end(it, wanted)?)))?;
        if !wanted.board.has_rules() {
            self.last_size = (end - line, self.text.lines(line..end).len());
        }
        Some((start..self.with_closing_lines(start..end, wanted), end))
    }

    /// The first line that a record which begins at `start` can do without.
    fn find_end(&self, start: u64, wanted: &Uncut<'_>) -> Option<u64> {
        let (text, &Uncut { line, next, .. }) = (&self.text, wanted);
        let (usual, is_plain) =
            (line + self.last_size.0, !self.is_adrift && !wanted.board.has_rules());
        if self.header.as_ref().is_some_and(|header| header.delimiter.is_some()) {
            // A quoted field may hold line breaks.
            let mut quotes = 0;
            let ends_row = |&line: &u64| {
                quotes += memchr::memchr_iter(b'"', text.line(line)).count();
                quotes % 2 == 0
            };
            let end = (line..next).find(ends_row).unwrap_or(line) + 1;
            if is_plain && end == next || self.gives(text.lines(start..end), wanted) {
                return Some(end);
            }
        }
        let is_usual =
            (line + 1..=next).contains(&usual) && text.lines(line..usual).len() == self.last_size.1;
        if is_plain && is_usual && next - usual <= MOST_BETWEEN {
            return Some(usual);
        }
        let ends_of_paragraphs = (line + 1..next).filter(|&line| text.line(line).is_empty());
        let mut ends = Vec::from_iter((line + 1..next).take(MOST_TRIES));
        ends.extend(ends_of_paragraphs.take(MOST_TRIES).chain((line + 1..=next).rev().take(4)));
        ends.sort_unstable();
        ends.dedup();
        ends.into_iter().find(|&end| self.gives(text.lines(start..end), wanted))
    }

    /// Where a record ends, with what follows it up to a blank line, or else with its lower border.
    fn with_closing_lines(&self, record: Range<u64>, wanted: &Uncut<'_>) -> u64 {
        let (text, rest) = (&self.text, record.end..wanted.next);
        let is_blank = |&line: &u64| text.line(line).is_empty();
        let blank = rest.clone().find(is_blank).or(wanted.is_last.then_some(rest.end));
        if let Some(blank) = blank {
            let end = (blank..rest.end).find(|line| !is_blank(line)).unwrap_or(rest.end);
            if (rest.start..blank)
                .all(|line| is_a_remark(text.line(line)) || is_drawn(text.line(line)))
                || self.gives(text.lines(record.start..end), wanted)
            {
                return end;
            }
        }
        rest.start + u64::from(!rest.is_empty() && is_drawn(text.line(rest.start)))
    }

    /// Whether a text is the wanted puzzle and nothing else, under the header.
    fn gives(&self, text: &[u8], wanted: &Uncut<'_>) -> bool {
        let table = self.header.as_ref().filter(|header| header.delimiter.is_some());
        let text = [table.map_or(&[][..], |header| &header.bytes), text].concat();
        (wanted.read_again)(&text).as_ref() == Some(wanted.board)
    }
}

fn is_a_remark(line: &[u8]) -> bool {
    ["#", "//", "%"].iter().any(|mark| line.starts_with(mark.as_bytes()))
}

/// Whether a line is blank or a border.
fn is_drawn(line: &[u8]) -> bool {
    !line.iter().any(u8::is_ascii_alphanumeric)
}
