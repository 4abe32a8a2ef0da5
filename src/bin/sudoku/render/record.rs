//! `record`: each record as it stood in the input, with its answer as a last field.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use anyhow::bail;
use itertools::Itertools;
use sudoku_search::{read::Verbatim, write};

use super::{Render, Setting, csv, line};
use crate::{
    outcome::{Answers, Finding, Outcome},
    output::Page,
    words::printable,
};

pub(super) fn start(setting: Setting) -> anyhow::Result<Box<dyn Render>> {
    let name = match (setting.answers, setting.command) {
        (Answers::Selection, _) => None,
        (Answers::Solutions | Answers::Lists, _) => Some("solution"),
        (Answers::Counts, _) => Some("count"),
        (Answers::Estimates, _) => Some("estimate"),
        (Answers::Verdicts, _) => Some("verdict"),
        (Answers::Ratings | Answers::SeRatings | Answers::Efforts, _) => Some("rating"),
        (Answers::Puzzles | Answers::Equivalents | Answers::Neighbours, command) => Some(command),
        (Answers::Explanations, _) => {
            bail!("an explanation does not fit in a field; type --format json")
        }
        (Answers::NewPuzzles | Answers::Covers | Answers::CoverCounts, command) => {
            bail!("{command} has no records to add its answers to; type --format csv or json")
        }
    };
    Ok(Box::new(RecordFormat { name, setting, has_warned: false.into() }))
}

struct RecordFormat {
    /// That of the field that is added, if any is.
    name: Option<&'static str>,
    setting: Setting,
    has_warned: AtomicBool,
}

impl Render for RecordFormat {
    fn repeats_records(&self) -> bool {
        true
    }

    fn header_of_input(&self, text: &mut Vec<u8>, header: Verbatim<'_>) {
        let start = text.len();
        text.extend([header.above, header.text].concat());
        let mut below = header.below.to_vec();
        if let Some((name, delimiter)) = self.name.zip(header.delimiter) {
            let is_taken = |name: &str| {
                let mut names = header.text.split(|&byte| byte == delimiter || byte == b'"');
                names.any(|own| own.trim_ascii().eq_ignore_ascii_case(name.as_bytes()))
            };
            add_column(text, header.text, delimiter, &unused(name, is_taken));
            // In Markdown, a drawn line follows, which needs the column too.
            if let Some(last) = below.iter().rposition(|&byte| byte == b'|') {
                below.splice(last..last, *b"|---");
            }
        }
        text.extend(below);
        self.escape(text, start);
    }

    #[inline]
    fn outcome(&self, page: &mut Page, outcome: &Outcome<'_>) {
        let subject = outcome.subject;
        let start = page.text.len();
        if matches!(outcome.finding, Finding::EndOfList(_)) {
            return;
        }
        let batch = subject.record.map(|(batch, _)| batch);
        let mut plain = Vec::new();
        let (above, record, below, delimiter) = match subject
            .record
            .and_then(|(batch, at)| batch.verbatim(at))
        {
            Some(Verbatim { above, text, below, delimiter, .. }) => (above, text, below, delimiter),
            None => {
                self.write_plainly(page, outcome, &mut plain);
                (&[][..], &plain[..], &b"\n"[..], None)
            }
        };
        let text = &mut page.text;
        text.extend_from_slice(above);
        text.extend_from_slice(record);
        if let Some(name) = self.name {
            let mut answer = Vec::new();
            line::write_outcome(&mut answer, outcome, self.setting);
            let answer = String::from_utf8_lossy(answer.trim_ascii_end());
            match (delimiter, batch.and_then(sudoku_search::read::Batch::header)) {
                (Some(delimiter), Some(header)) if !is_an_object(record) => {
                    // In a short row, the answer would land in another column.
                    let lacking =
                        columns(header.text, delimiter).saturating_sub(columns(record, delimiter));
                    text.extend(std::iter::repeat_n(delimiter, lacking));
                    add_column(text, record, delimiter, &answer);
                }
                _ if is_an_object(record) => {
                    add_member(text, record, name, &answer, outcome.finding)
                }
                _ => add_field(text, record, name, &answer, outcome.finding),
            }
        }
        text.extend_from_slice(below);
        self.escape(text, start);
    }
}

impl RecordFormat {
    /// Writes a record that has no text of its own as `line` does.
    #[cold]
    fn write_plainly(
        &self,
        page: &mut Page,
        Outcome { subject, .. }: &Outcome<'_>,
        to: &mut Vec<u8>,
    ) {
        let read = subject
            .record
            .and_then(|(batch, at)| Some((batch.boards().get(at)?, batch.symbols(at))));
        let Some((puzzle, symbols)) = read else { return };
        write::line(puzzle, symbols, to);
        if !self.has_warned.swap(true, Relaxed) {
            page.message(format_args!(
                "{subject}: warning: this record cannot stand by itself; \
                 of such records, only the puzzle is printed"
            ));
        }
    }

    /// A terminal must not obey the text from `start` on.
    #[inline]
    fn escape(&self, text: &mut Vec<u8>, start: usize) {
        if self.setting.is_terminal {
            let raw = text.split_off(start);
            for line in
                String::from_utf8_lossy(&raw).replace("\r\n", "\n").split_terminator(['\n', '\r'])
            {
                text.extend(line.split('\t').map(printable).join("\t").bytes());
                text.push(b'\n');
            }
        }
    }
}

/// The name, or else the first of `name_2`, `name_3` and so on that is free.
fn unused(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    // A record with more such names than this is not meant for any reader.
    let numbered = (2..100).map(|number| format!("{name}_{number}"));
    std::iter::once(name.into()).chain(numbered).find(|name| !is_taken(name)).unwrap_or(name.into())
}

fn columns(row: &[u8], delimiter: u8) -> usize {
    let unquoted = row.split(|&byte| byte == b'"').step_by(2);
    unquoted.map(|text| memchr::memchr_iter(delimiter, text).count()).sum()
}

/// Each of these adds to `text`, which ends with the record.
fn add_column(text: &mut Vec<u8>, row: &[u8], delimiter: u8, field: &str) {
    if let [b'|', .., b'|'] = row.trim_ascii() {
        text.extend(format!(" {field} |").bytes());
    } else {
        text.push(delimiter);
        csv::write_field(text, field, delimiter);
    }
}

fn is_an_object(record: &[u8]) -> bool {
    matches!(record.trim_ascii(), [b'{', .., b'}']) && record.contains(&b':')
}

fn add_member(text: &mut Vec<u8>, object: &[u8], name: &str, answer: &str, finding: Finding<'_>) {
    let is_taken = |name: &str| {
        let has = |quote| memchr::memmem::find(object, format!("{quote}{name}{quote}").as_bytes());
        has('"').or(has('\'')).is_some()
    };
    let value = match finding {
        Finding::Count(_) | Finding::Estimate(_) => answer.into(),
        _ => serde_json::Value::from(answer).to_string(),
    };
    let members = object[..object.trim_ascii_end().len() - 1].trim_ascii_end();
    let end = text.len() - object.len() + members.len();
    let comma = if members.ends_with(b",") { "" } else { "," };
    text.splice(end..end, format!("{comma}\"{}\":{value}", unused(name, is_taken)).bytes());
}

/// Where another field would be read as part of the puzzle, the answer is a comment.
fn add_field(text: &mut Vec<u8>, record: &[u8], name: &str, answer: &str, finding: Finding<'_>) {
    /// With more fields than this, they are the cells.
    const MOST_FIELDS: usize = 14;
    let fields = |delimiter| columns(record, delimiter);
    let delimiter = b"\t,;|".iter().copied().find(|&byte| fields(byte) > 0);
    let has = |part: &[u8]| memchr::memmem::find(record, part).is_some();
    let is_cells =
        fields(delimiter.unwrap_or(b' ')) > MOST_FIELDS || record.trim_ascii().starts_with(b"[");
    // A link or a packed code would take the field for more of itself.
    let is_packed =
        record.iter().any(u8::is_ascii_lowercase) && record.iter().any(u8::is_ascii_uppercase);
    if has(b"\n")
        || has(b"\r")
        || has(b"://")
        || has(b"~")
        || is_cells
        || is_packed && delimiter.is_none() && !has(b" ")
    {
        let ending = if has(b"\r\n") { "\r\n" } else { "\n" };
        text.extend(format!("{ending}# {name}: {answer}").bytes());
    } else if matches!(finding, Finding::Puzzle { .. }) && !has(b" #") {
        // Without a header, nothing would tell which of two puzzles is the record's.
        text.extend(format!(" # {answer}").bytes());
    } else if let Some(delimiter) = delimiter.filter(|_| !has(b" #")) {
        add_column(text, record, delimiter, answer);
    } else if has(b" ") && !has(b"&") {
        text.extend(format!(" {answer}").bytes());
    } else {
        add_column(text, record, b',', answer);
    }
}
