//! What a line is, judged on its own.

use std::ops::Range;

use crate::read::{
    apps::iss,
    brackets,
    cells::{
        nearest_length,
        row::{Row, is_border},
        token::BLANKS,
    },
    layouts::{
        clues,
        hodoku::Move,
        json,
        line::{self, Content},
        xml,
    },
    limits,
    rules::{names, sheet::Sheet},
    text::{Text, one_of, regex},
};

/// One line of the input, or several that have been joined.
#[derive(Debug)]
pub(super) struct Line {
    pub number: u64,
    /// Where it is in the input, with its ending.
    pub bytes: Range<usize>,
    /// Its text, with look-alikes made plain.
    pub text: String,
    pub kind: LineKind,
}

#[derive(Debug)]
pub(super) enum LineKind {
    Empty,
    /// It is only drawn.
    Border,
    Comment,
    /// A name in square brackets.
    Section,
    Move(Move),
    /// Cells that may be a row of a grid, or a whole puzzle.
    Row(Row),
    /// A whole record.
    Puzzle(Content),
    Rule,
    /// The first line of a puzzle in one of these notations.
    Iss,
    Json,
    Xml,
    /// Part of another kind of puzzle, which is named.
    OtherPuzzle(&'static str),
    /// Part of another kind of file, which is named.
    OtherFile(&'static str),
    /// A title, a sentence or rubbish.
    Text,
}

/// How those of our own sentences start that name cells or rules, and say nothing new about a puzzle.
const CAPTIONS: [&str; 2] = ["Clash: ", "wrong: "];

impl Line {
    pub(super) fn row(&self) -> Option<&Row> {
        if let LineKind::Row(row) = &self.kind { Some(row) } else { None }
    }
}

impl LineKind {
    pub(super) fn of(line: &str, is_first: bool) -> Self {
        let text = line.trim();
        let is_short = text.len() < 200;
        if text.is_empty() {
            // A spreadsheet's row of blanks may be nothing but tabs.
            line.is_made_of("\t").then(|| Row::parse(line)).flatten().map_or(Self::Empty, Self::Row)
        } else if is_short && let Some(row) = Row::with_hashes(line) {
            Self::Row(row)
        } else if text.starts_with(['#', '%']) || text.starts_with("//") {
            after_an_id(text).and_then(line::survey).map_or(Self::Comment, Self::Puzzle)
        } else if xml::starts(text) {
            Self::Xml
        } else if is_short && let Some(kind) = Self::of_short(text, is_first) {
            kind
        } else if let Some(kind) =
            json::start::find(text).and_then(|start| Self::of_brackets(text, start))
        {
            kind
        } else if iss::starts(text) {
            Self::Iss
        } else if (names::starts_with_one(text) || text.starts_with("size ")) && is_rule(text) {
            Self::Rule
        } else if let Some(content) = line::survey(text) {
            Self::Puzzle(content)
        } else if is_rule(text) {
            Self::Rule
        } else {
            Self::of_cells(line)
        }
    }

    fn of_short(text: &str, is_first: bool) -> Option<Self> {
        if text.starts_with('[')
            && regex!(r"^\[[A-Za-z ]{4,}\]$").is_match(text)
            && Row::parse(text.bare()).is_none()
        {
            Some(Self::Section)
        } else if CAPTIONS.iter().any(|start| text.starts_with(start)) {
            Some(Self::Comment)
        } else if text.starts_with("version https://git-lfs.") {
            Some(Self::OtherFile("a Git LFS pointer (`git lfs pull` fetches the file)"))
        } else if text.starts_with("p cnf ") || is_first && is_a_clause(text) {
            Some(Self::OtherFile("a CNF formula"))
        } else {
            other_puzzle(text).map(Self::OtherPuzzle).or_else(|| Move::parse(text).map(Self::Move))
        }
    }

    /// A line with an array in it. Printing a grid row by row gives an array a line.
    fn of_brackets(text: &str, start: usize) -> Option<Self> {
        let array = brackets::values_in(&text[start..]).next()?;
        let after = text.around(array).1;
        let is_closed = array.ends_with([']', '}', ')']);
        let is_short = |item: brackets::Item<'_>| {
            item.name.is_empty() && item.value.len() <= 5 && !brackets::opens(item.value)
        };
        if text.contains(')') && clues::on_line(text).is_some() {
            return Some(Self::Text);
        } else if is_closed && !after.contains(['[', '{']) && line::survey(after).is_some() {
            return None;
        } else if is_closed
            && array.len() < 200
            && after.len() < 3
            && brackets::items(array).all(is_short)
        {
            let row = Row::parse(&array[1..array.len() - 1]).filter(|row| row.len() < 27);
            return Some(row.map_or(Self::Json, Self::Row));
        }
        Some(Self::Json)
    }

    fn of_cells(line: &str) -> Self {
        let text = line.before_comment();
        // An item of a list in YAML or Markdown has a dash, which is no blank if the cells are not spaced.
        let item = text.trim().strip_prefix("- ");
        let item = item.filter(|item| {
            item.len() >= 4 && !item.contains(' ') || item.starts_with(['[', '"', '\''])
        });
        let is_drawn = text.chars().all(|c| one_of(BLANKS)(c) || one_of("|!: \t='`~/\\^,;\"")(c));
        match Row::parse(item.unwrap_or(text)) {
            Some(row) if !is_drawn => Self::Row(row),
            Some(row)
                if row.is_all_blank()
                    && (row.len() <= 26
                        || row.len() == nearest_length(row.len()) && !text.contains('-')) =>
            {
                if is_border(text) && text.contains(['=', '+']) {
                    Self::Border
                } else {
                    Self::Row(row)
                }
            }
            _ if is_drawn && text.len() == line.len() => Self::Border,
            _ => Self::Text,
        }
    }
}

fn is_rule(text: &str) -> bool {
    text.len() <= limits::TEXT_LINE && Sheet::default().take(text)
}

/// The rest of a row whose first field starts like a comment, as in `#12,` and a puzzle.
fn after_an_id(line: &str) -> Option<&str> {
    let (id, _) = line.split_once([',', ';', '\t', '|'])?;
    ((2..15).contains(&id.len()) && !id.contains([' ', '/'])).then(|| &line[1..])
}

/// Whether a line is like `167 0` or `-111 -112 0`: a row, a column and a digit in each literal.
fn is_a_clause(line: &str) -> bool {
    line.ends_with(" 0") && regex!(r"^(-*[1-9]{3} )+0$").is_match(line)
}

/// What shows that a line is of another kind of puzzle.
fn other_puzzle(line: &str) -> Option<&'static str> {
    let has_an_operation =
        || line.words(" '").any(|word| matches!(word, "add" | "sub" | "mult" | "div" | "+" | "*"));
    if is_in_a_futoshiki(line)
        && line.contains(['<', '>'])
        && regex!(r"[\d._-]\s*[<>]\s*[\d._-]").is_match(line)
        && !line.contains(" -> ")
    {
        Some("signs between cells, as in a futoshiki")
    } else if line.contains(')') && line.count(u8::is_ascii_alphabetic) <= 4 && has_an_operation() {
        Some("cages with operations, as in a KenKen")
    } else {
        None
    }
}

pub(super) fn is_in_a_futoshiki(line: &str) -> bool {
    (1..60).contains(&line.len()) && line.is_made_of("0123456789 \t|._-<>^vV")
}

#[cfg(test)]
mod tests {
    use crate::read::tester::*;

    #[test]
    fn an_id_may_start_like_a_comment() {
        for header in ["", "id,puzzle\n"] {
            reads(&format!("{header}#1,{SMALL}\n%2,{SMALL}\n# 3,{SMALL}\n#{SMALL}"), &[SMALL; 2]);
        }
    }

    #[test]
    fn a_comment_parts_two_sizes_and_not_the_rows_of_one() {
        let large = rows(LARGE, |row| format!("{row}\n# a row"));
        reads(&format!("{}# larger\n{large}", rows(SMALL, String::from)), &[SMALL, LARGE]);
    }

    #[test]
    fn another_kind_of_puzzle_is_one_bad_record() {
        let futoshiki = "4\n|- -<- -|\n|v      |\n|- - - 1|\n|       |\n|->- - -|\n|- 3 - -|";
        reads(&format!("{futoshiki}\n{LARGE}"), &["futoshiki", LARGE]);
        refuses("4\n[(0,0),(0,1)] add 3\n[(0,2),(0,3)] mult 12\n[(3,0)] add 4", "KenKen");
    }

    #[test]
    fn the_cause_is_named_once() {
        let pointer = "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1";
        refuses(pointer, "Git LFS pointer");
        refuses("c a formula\np cnf 729 2\n1 2 3 4 0\n-1 -2 0", "CNF formula");
        refuses("123 0\n234 0\n341 0\n412 0", "CNF formula");
    }
}
