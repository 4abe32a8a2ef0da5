//! Cuts lines into [pieces](super::piece). The first line of a piece picks its kind, and that says
//! where it ends.

use std::{borrow::Cow, sync::Arc};

use super::{
    aligned, grid,
    line::{LineKind, is_in_a_futoshiki},
    lines::{Joint, Lines},
    numbers, other_grid,
    piece::{Cut, Follows, Piece, PieceKind},
    square,
    wide::Found,
};
use crate::{
    Shape,
    read::{
        apps::iss,
        cells::token::BLANKS,
        error::{ErrorKind, unexpected, wrong},
        input::Need,
        layouts::{
            fields,
            json::{self, start::Nesting},
            line::{self, Content},
            table::{Splitter, Table},
            xml,
        },
        leftover::signs::judge_title,
        limits,
        options::Options,
        record::{Record, Warning, anchored},
        rules::{cages, labels, sheet::Sheet},
        text::{Text, one_of, regex},
    },
};

/// A piece that has more lines is cut in two.
const MOST_LINES: usize = 20_000;
/// The sections of SadMan's files that have no grid to read.
const SKIPPED_SECTIONS: &[&str] = &["pencilmarks", "colours", "colors"];

pub(crate) struct Cutter<'a> {
    pub options: Arc<Options>,
    pub lines: Lines<'a>,
    pub(super) follows: Follows,
    table: Option<OpenTable>,
    /// The rules since the last record, and whether an empty line has come after them.
    stated: Sheet,
    has_a_gap: bool,
}

struct OpenTable {
    table: Arc<Table>,
    splitter: Splitter,
    /// Whether a row has shown that its header was more than a title.
    is_confirmed: bool,
}

impl<'a> Cutter<'a> {
    pub(super) fn new(lines: Lines<'a>, options: Arc<Options>) -> Self {
        Self {
            options,
            lines,
            follows: Follows::default(),
            table: None,
            stated: Sheet::default(),
            has_a_gap: false,
        }
    }

    /// The next piece; `None` if the input has ended or halted. Then nothing has been taken.
    pub(super) fn next(&mut self, need: Need) -> Option<Piece> {
        // Rules that have begun are waited for, as they may be those of a record that is held.
        if matches!(self.lines.get(0, need)?.kind, LineKind::Rule | LineKind::Iss) {
            self.lines.input.holds_a_record = false;
        }
        let follows = self.follows;
        let (count, kind) = self.table_row().unwrap_or_else(|| self.cut());
        if self.lines.input.halt.is_some() {
            self.follows = follows;
            return None;
        }
        let lines = Vec::from_iter(self.lines.ahead.drain(..count));
        let piece = Piece {
            bytes: lines[0].bytes.start..lines[count - 1].bytes.end,
            lines,
            kind,
            options: self.options.clone(),
            follows,
        };
        self.remember(&piece);
        Some(piece)
    }

    fn remember(&mut self, piece: &Piece) {
        let first = &piece.lines[0];

        let was_a_line = self.follows.line.or(Some(Content::Puzzle));
        self.follows.line = match (&piece.kind, &first.kind) {
            (PieceKind::Comment, _) => return,
            (PieceKind::Line, &LineKind::Puzzle(content)) => Some(content),
            // A bad record does not end a list.
            (PieceKind::TableRow(..), _) | (PieceKind::Read(_), LineKind::Puzzle(_)) => was_a_line,
            (PieceKind::Read(_), LineKind::Text)
                if piece.lines.len() == 1 && !first.text.contains(['[', '{', '<', '~']) =>
            {
                self.follows.line
            }
            (PieceKind::Read(_), LineKind::Row(row))
                if piece.lines.len() == 1 && row.len() > 26 =>
            {
                was_a_line
            }
            _ => None,
        };
        self.follows.killer = piece.announces_a_killer();
        self.follows.numbers = piece.is_title() && cages::numbers_in(&first.text).is_some();
        self.has_a_gap |= piece.is_gap();
        if piece.is_record() {
            self.follows.small_puzzle = piece.lines.len() == 1
                && first.row().is_some_and(|row| row.len().abs_diff(16) <= 2);
            self.forget_rules();
        } else if let Some(sheet) = piece.sheet() {
            if sheet.has_size() && self.stated.has_size()
                || self.stated.bytes > limits::RULES
                || self.has_a_gap && sheet.side().is_some()
            {
                self.forget_rules();
            }
            self.stated.extend(sheet);
            self.has_a_gap = false;
        }
    }

    pub(super) fn forget_rules(&mut self) {
        if self.stated.at.is_some() {
            self.stated = Sheet::default();
        }
    }

    fn cut(&mut self) -> Cut {
        let first = &self.lines.ahead[0];
        let text = &*first.text;
        match first.kind {
            LineKind::Comment => (1, PieceKind::Comment),
            LineKind::Move(made) => (1, PieceKind::Move(made)),
            LineKind::Section if text.bare().is_among(SKIPPED_SECTIONS) => (
                self.count_while(|_, kind| !matches!(kind, LineKind::Section | LineKind::Empty)),
                PieceKind::Comment,
            ),
            LineKind::Section => (1, PieceKind::Section),
            LineKind::OtherFile(name) => (1, PieceKind::read(Err(ErrorKind::Foreign(name).into()))),
            LineKind::OtherPuzzle(name) => {
                let fault = wrong(name, "a Sudoku").at(text);
                let count = self.count_while(|text, kind| {
                    matches!(kind, LineKind::OtherPuzzle(_)) || is_in_a_futoshiki(text)
                });
                (count, PieceKind::read(Err(fault)))
            }
            LineKind::Json | LineKind::Xml => (1, self.document()),
            LineKind::Iss => (1, self.iss()),
            LineKind::Rule => {
                self.header().or_else(|| self.listed_cages()).unwrap_or_else(|| self.rules())
            }
            LineKind::Empty => {
                aligned::cut(&mut self.lines, &self.options).unwrap_or((1, PieceKind::Gap))
            }
            LineKind::Border => self
                .other_grid()
                .or_else(|| aligned::cut(&mut self.lines, &self.options))
                .unwrap_or((1, PieceKind::Border)),
            LineKind::Puzzle(content) => {
                self.other_grid().unwrap_or_else(|| (1, self.puzzle(content)))
            }
            LineKind::Row(_) | LineKind::Text => self.cells_or_text(),
        }
    }

    /// How many lines there are of the first and those after it that pass a test.
    fn count_while(&mut self, test: impl Fn(&str, &LineKind) -> bool) -> usize {
        let fails = |&index: &usize| {
            !self.lines.get(index, Need::Always).is_some_and(|line| test(&line.text, &line.kind))
        };
        (1..MOST_LINES).find(fails).unwrap_or(MOST_LINES)
    }

    fn header(&mut self) -> Option<Cut> {
        let (table, splitter) = Table::headed_by(self.lines.text(), &self.options)?;
        self.table = Some(OpenTable {
            table: table.into(),
            splitter,
            is_confirmed: self.options.field.is_some(),
        });
        Some((1, PieceKind::Header))
    }

    fn table_row(&mut self) -> Option<Cut> {
        self.table.as_ref()?;
        if matches!(self.lines.ahead[0].kind, LineKind::Text | LineKind::Rule)
            && let Some(header) = self.header()
        {
            return Some(header);
        }
        let OpenTable { table, splitter, is_confirmed } = self.table.as_mut()?;
        let first = &self.lines.ahead[0];
        let (mut fields, is_open) = splitter.split(&first.text);
        let content = if let LineKind::Puzzle(content) = first.kind { Some(content) } else { None };
        let is_a_row = match first.kind {
            LineKind::Empty | LineKind::Xml => false,
            LineKind::Comment => {
                table.fits(&fields)
                    && first.text.starts_with('#')
                    && first.text[fields[0].clone()][1..].is_number()
            }
            LineKind::Json if first.text.trim_start().starts_with(['[', '{']) => false,
            _ => {
                is_open
                    || table.may_have(&first.text, &fields)
                        && (*is_confirmed && (self.follows.line.is_some() || table.fits(&fields))
                            || table.is_confirmed_by(&first.text, &fields, content))
            }
        };
        if !is_a_row {
            self.table.take_if(|open| !open.is_confirmed && content.is_some());
            return None;
        } else if is_open {
            // A quote that is left open must not swallow the next row.
            let mut is_first = true;
            self.lines.join(limits::TEXT_LINE, |line| match line.count_of(b'"') % 2 {
                _ if std::mem::take(&mut is_first) => Joint::Inside,
                0 if table.has_a_puzzle(line, &splitter.split(line).0)
                    && line::survey(line).is_some() =>
                {
                    Joint::Outside
                }
                0 => Joint::Inside,
                _ => Joint::Last,
            });
            fields = splitter.split(self.lines.text()).0;
        }
        *is_confirmed = true;
        Some((1, PieceKind::TableRow(table.clone(), fields)))
    }

    /// Reads JSON, source code or XML, up to where it closes.
    fn document(&mut self) -> PieceKind {
        let is_xml = matches!(self.lines.ahead[0].kind, LineKind::Xml);
        let mut nesting: Option<Nesting> = None;
        let mut start = 0;
        self.lines.join(limits::DOCUMENT, |line| {
            match &mut nesting {
                _ if is_xml => return if xml::ends(line) { Joint::Last } else { Joint::Inside },
                Some(nesting) if nesting.is_interrupted_by(line) => return Joint::Outside,
                Some(nesting) => nesting.take(line),
                None => {
                    let indent = line.len() - line.trim_start().len();
                    start = json::start::find(&line[indent..])
                        .map_or(line.len(), |start| indent + start);
                    nesting = Some(Nesting::new(line, start));
                }
            }
            if nesting.as_ref().is_none_or(Nesting::is_closed) {
                Joint::Last
            } else {
                Joint::Inside
            }
        });
        let text = self.lines.text();
        let options = &self.stated_options();
        if self.lines.input.halt.is_some() {
            return PieceKind::Gap;
        } else if text.len() > limits::DOCUMENT {
            return PieceKind::read(Err(ErrorKind::LargeDocument.at(text)));
        }
        let records =
            if is_xml { xml::read(text, options) } else { json::read(text, start, options) };
        if records.is_empty() && !is_xml {
            PieceKind::Title(judge_title(text))
        } else {
            PieceKind::Read(records)
        }
    }

    /// ISS takes all its lines for one puzzle. Without clues, they may be the rules of a grid beside them.
    fn iss(&mut self) -> PieceKind {
        let mut last = String::new();
        self.lines.join(limits::DOCUMENT, |line| match line.trim() {
            text if text.is_empty() || text.starts_with('#') => Joint::Between,
            text if last.is_empty() || iss::goes_on(&last, text) => {
                text.clone_into(&mut last);
                Joint::Inside
            }
            _ => Joint::Outside,
        });
        let text = self.lines.text();
        let mut record = anchored(iss::read(text), text);
        if let Ok(reading) = &mut record {
            if let Some(sheet) = Sheet::of_board(&reading.board, reading.at) {
                return sheet.into();
            } else if text.contains("\n.") {
                reading.warn(Warning::new("these lines of ISS are read as one puzzle", text));
            }
        }
        PieceKind::read(record)
    }

    fn rules(&mut self) -> Cut {
        let mut sheet = Sheet::default();
        let mut count = 0;
        while count < MOST_LINES
            && sheet.bytes <= limits::RULES
            && let Some(line) = self.lines.get(count, Need::Always)
            && match line.kind {
                LineKind::Rule | LineKind::Text | LineKind::Row(_) | LineKind::Json => {
                    sheet.take(&line.text)
                }
                _ => matches!(line.kind, LineKind::Comment),
            }
        {
            count += 1;
        }
        (count.max(1), sheet.into())
    }

    fn listed_cages(&mut self) -> Option<Cut> {
        (!self.follows.numbers).then(|| numbers::cages(&mut self.lines))?
    }

    /// The options for a grid below the rules so far.
    fn stated_options(&self) -> Arc<Options> {
        match self.stated.options(&self.options) {
            Cow::Owned(stated) if !self.has_a_gap => stated.into(),
            _ => self.options.clone(),
        }
    }

    /// A grid that is not classic: one that is stated, or expected by the caller, or a Samurai.
    fn other_grid(&mut self) -> Option<Cut> {
        let options = &self.options;
        let first = &self.lines.ahead[0];
        let width = first.row().map(|row| row.len());
        let stated =
            self.stated.at.and_then(|_| self.stated.grid()).filter(|shape| !shape.is_classic());
        let is_sure = stated.is_some() && self.stated.has_rules() && !self.has_a_gap;
        let small_latin = (width == Some(25) && options.is_latin())
            .then(|| Shape::rectangle(5, 5).ok())
            .flatten();
        let mut expected = options
            .expected
            .iter()
            .chain(&small_latin)
            .filter(|_| !first.text.trim().contains(' '));
        let on_one_line = match &stated {
            // A lone size may be that of a box, above a row that is as long as a box is large.
            Some(shape) => other_grid::on_one_line(&first.text, shape)
                .filter(|_| is_sure || first.text.len() > 25),
            None => expected.find_map(|shape| {
                other_grid::on_one_line(&first.text, shape).filter(Record::is_ok)
            }),
        };
        if let Some(record) = on_one_line {
            return Some((1, PieceKind::read(record)));
        }
        let may_be_a_samurai =
            matches!(width, Some(18 | 21)) && options.side.is_none_or(|side| side == 9);
        let shape = stated.or_else(|| may_be_a_samurai.then(Shape::samurai))?;
        // A Samurai may be written as five grids, or as a square with blank holes.
        let is_samurai = shape == Shape::samurai();
        let (count, record) = (width != Some(9) || !is_samurai)
            .then(|| other_grid::cut(&mut self.lines, &shape, is_sure))??;
        let is_a_square = self.lines.ahead[..count]
            .iter()
            .filter_map(|line| line.row())
            .all(|row| row.len() == 21 || row.is_all_blank() && row.len() > 21);
        (is_sure || !is_samurai || !is_a_square).then(|| (count, PieceKind::read(record)))
    }

    /// A line that is a whole record, unless it is only the regions of another.
    fn puzzle(&self, content: Content) -> PieceKind {
        let text = self.lines.text();
        if content == Content::Solution
            && self.follows.line == Some(Content::PuzzleAndSolution)
            && !self.options.solutions
        {
            return PieceKind::read(Err(fields::only_a_solution(text)));
        }
        self.regions().unwrap_or(PieceKind::Line)
    }

    fn cells_or_text(&mut self) -> Cut {
        let is_text = matches!(self.lines.ahead[0].kind, LineKind::Text);
        let stated = self.stated_options();
        let follows = self.follows;
        let is_small = follows.small_puzzle && !is_text;
        let found = is_text
            .then(|| self.header())
            .flatten()
            .or_else(|| self.other_grid())
            .or_else(|| aligned::cut(&mut self.lines, &stated))
            .or_else(|| {
                (!is_small).then(|| square::cut(&mut self.lines, follows.killer, &stated))?
            });
        if let Some(cut) = found {
            return cut;
        }
        let cut = match (!is_text)
            .then(|| grid::cut(&mut self.lines, follows.small_puzzle, &stated))
        {
            Some(Found::Grid(count, record)) => (count, PieceKind::read(record)),
            Some(Found::Puzzle(record)) => (1, self.regions().unwrap_or(PieceKind::read(record))),
            Some(Found::Border) => return (1, PieceKind::Border),
            Some(Found::Heading) | None => (1, self.text()),
        };
        let is_sound = matches!(&cut.1, PieceKind::Read(records) if records[0].is_ok())
            || self.lines.ahead[0].row().is_some_and(|row| row.len() > 13 && cut.0 == 1);
        (!is_sound)
            .then(|| self.listed_cages().or_else(|| numbers::clues(&mut self.lines, &stated)))
            .flatten()
            .unwrap_or(cut)
    }

    /// Straight after a puzzle on a line, text is a bad record unless it reads like a caption.
    fn text(&self) -> PieceKind {
        let line = self.lines.text();
        let text = line.before_comment().bare();
        let is_a_caption = || {
            regex!("[A-Z][a-z]").is_match(text) && text.contains(one_of("0123456789:."))
                || text.count_of(b' ') > 3 && text.ends_with('.')
                || text.len() < 8 && text.is_made_of("0123456789")
        };
        let is_garbled =
            text.len() >= 70 && text.chars().all(|c| c.is_alphanumeric() || one_of(BLANKS)(c));
        if is_garbled || self.follows.line.is_some() && !is_a_caption() {
            return PieceKind::read(Err(unexpected(text, "a puzzle")));
        }
        PieceKind::Title(judge_title(line))
    }

    /// The rules of a line that has just a label for each cell.
    fn regions(&self) -> Option<PieceKind> {
        let line = self.lines.text();
        let labels = line.trim().as_bytes();
        // The fields of a short record may be as alike as labels are. Unlike a label, a delimiter
        // comes too seldom to make a region.
        let is_a_delimiter = |&mark: &u8| {
            (1..labels.len().isqrt().saturating_sub(1)).contains(&line.trim().count_of(mark))
        };
        let has_fields = b",;:| \t".iter().any(is_a_delimiter);
        (!self.options.solutions
            && !has_fields
            && labels::are_regions(labels)
            && !labels::are_lines(labels))
        .then(|| Sheet::of_regions(labels.into(), line.into()).into())
    }
}
