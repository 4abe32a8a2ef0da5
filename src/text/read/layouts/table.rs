//! Tables such as CSV, under a header that names the column of the puzzles.

use std::ops::Range;

use csv_core::ReadFieldResult;
use itertools::Itertools;

use super::line::{self, Content};
use crate::read::{
    cells::token::is_null,
    error::ErrorKind,
    leftover::{Leftovers, heading::Heading},
    options::Options,
    record::Record,
    text::Text,
};

/// Finds the fields of the rows of one table.
pub(crate) struct Splitter(csv_core::Reader);

/// Where the fields of a row are in its text.
pub(crate) type Fields = Vec<Range<usize>>;

impl Splitter {
    /// The fields of a row, with their quotes; and whether the last goes on in the next line.
    pub(crate) fn split(&mut self, row: &str) -> (Fields, bool) {
        // The fields are wanted where they stand, so what is copied out of them is not used.
        let mut scratch = [0; 256];
        let mut fields = Vec::new();
        let mut start = 0;
        let mut end = 0;
        self.0.reset();
        while end < row.len() {
            let (result, taken, _) = self.0.read_field(&row.as_bytes()[end..], &mut scratch);
            end += taken;
            if matches!(result, ReadFieldResult::Field { .. }) {
                fields.push(start..end - 1);
                start = end;
            }
        }
        fields.push(start..end);
        (fields, self.0.read_field(b"\n", &mut scratch).0 == ReadFieldResult::InputEmpty)
    }
}

#[derive(Debug)]
pub(crate) struct Table {
    pub delimiter: u8,
    headings: Vec<Heading>,
    /// The column to read first.
    main: usize,
    /// Its names have no spaces or gaps, as those of a title or of a row of a grid would.
    has_plain_names: bool,
}

impl Table {
    /// The table that this line is the header of.
    pub(crate) fn headed_by(line: &str, options: &Options) -> Option<(Self, Splitter)> {
        let headings = |names: &[&str]| {
            names.iter().map(|name| Heading::of(name.bare(), options)).collect_vec()
        };
        let is_the_delimiter = |&&delimiter: &&u8| {
            let names = line.split(char::from(delimiter)).take(10_000).collect_vec();
            // With `--field`, a table may have just one column.
            (names.len() > 1 || options.field.is_some())
                && Heading::main(&headings(&names), options).is_some()
        };
        let delimiter = *b",;\t|".iter().find(is_the_delimiter)?;
        let mut splitter = Splitter(csv_core::ReaderBuilder::new().delimiter(delimiter).build());
        let names = splitter.split(line).0.into_iter().map(|name| &line[name]).collect_vec();
        let has_plain_names = !line.contains(' ') && !names.contains(&"");
        let headings = headings(&names);
        Some((
            Self { delimiter, main: Heading::main(&headings, options)?, headings, has_plain_names },
            splitter,
        ))
    }

    /// Whether a line has enough fields to be a row, and is not only drawn.
    pub(crate) fn may_have(&self, line: &str, fields: &Fields) -> bool {
        let is_cut_short =
            self.main == 0 && self.has_plain_names && self.has_a_puzzle(line, fields);
        (is_cut_short || fields.len() >= self.headings.len().min(2))
            && !line.bytes().all(|byte| byte == self.delimiter || b"-: \"".contains(&byte))
    }

    /// Whether a line has as many fields as the header.
    pub(crate) fn fits(&self, fields: &Fields) -> bool {
        fields.len() == self.headings.len()
    }

    /// Whether a line has about as much as a puzzle in the column of the puzzles.
    pub(crate) fn has_a_puzzle(&self, line: &str, fields: &Fields) -> bool {
        self.main_field(line, fields).len() >= 15
    }

    /// Whether a line is a row, if none has yet shown that the header was more than a title. A row
    /// without a puzzle is then known by its number of fields.
    pub(crate) fn is_confirmed_by(
        &self,
        line: &str,
        fields: &Fields,
        content: Option<Content>,
    ) -> bool {
        let field = self.main_field(line, fields);
        let is_missing = is_null(field) || field.is_empty() && fields.len() < 4;
        self.has_a_puzzle(line, fields)
            || field.contains('&')
            || content == Some(Content::Solution)
            || content.is_none() && self.fits(fields) && (self.has_plain_names || is_missing)
    }

    fn main_field<'a>(&self, line: &'a str, fields: &Fields) -> &'a str {
        fields.get(self.main).map_or(&line[line.len()..], |field| line[field.clone()].bare())
    }

    pub(crate) fn read(&self, line: &str, fields: &Fields, options: &Options) -> Record {
        let mut fields = fields.clone();
        // Rules that are not quoted may have the delimiter in them.
        if fields.len() > self.headings.len() && self.main_field(line, &fields).contains('&') {
            let last = self.main + fields.len() - self.headings.len();
            fields[self.main].end = fields[last].end;
            fields.drain(self.main + 1..=last);
        }
        let texts = fields.iter().map(|field| line[field.clone()].bare()).collect_vec();
        let wanted = self.headings.iter().position(|&heading| heading == Heading::wanted(options));
        let wanted = texts.get(wanted.unwrap_or(self.main)).filter(|text| !text.is_empty());
        if let Some(word) = wanted.or(texts.last()).and_then(|text| line::outcome(text)) {
            return Err(ErrorKind::Outcome(word).at(line));
        }
        let mut leftovers = Leftovers::default();
        for (column, &text) in texts.iter().enumerate().filter(|&(column, _)| column != self.main) {
            leftovers.add_text(self.headings.get(column).copied().unwrap_or(Heading::None), text);
        }
        let mut reading =
            leftovers.apply(line::read(self.main_field(line, &fields), options), options)?;
        reading.is_named = true;
        Ok(reading)
    }
}

#[cfg(test)]
mod tests {
    use crate::read::tester::*;

    #[test]
    fn any_field_may_hold_a_quoted_line_break() {
        reads(&format!("note,puzzle\n\"a\n[1, 2]\",{SMALL}\nb,{SMALL},\"c\n#d\""), &[SMALL; 2]);
    }

    #[test]
    fn a_row_without_a_puzzle_keeps_its_place_even_if_it_comes_first() {
        reads(&format!("id,puzzle\n1,\n2,to do\n3,{SMALL}"), &["2:", "3:", SMALL]);
        reads(&format!("Puzzle no., Puzzle\n1, N/A\n2, {SMALL}"), &["2:", SMALL]);
    }

    #[test]
    fn a_header_that_heads_no_puzzles_was_a_title() {
        reads(&format!("Puzzle, easy\n7,{SMALL}\n8,{SMALL}"), &[SMALL; 2]);
    }

    #[test]
    fn a_grid_may_follow_a_table() {
        reads(&format!("id,puzzle\n7,{SMALL}\n\n{}", rows(LARGE, numbers)), &[SMALL, LARGE]);
    }
}
