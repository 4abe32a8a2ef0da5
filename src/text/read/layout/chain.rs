//! The layouts stand in a chain. Each one reads a line, holds it until it knows more, or passes it
//! on to the next.

use std::borrow::Cow;
use std::cell::OnceCell;

use super::grid::{Break, GridLine, RowRun};
use super::records::Records;
use crate::engine::grid::Shape;
use crate::text::read::cells::text::{Span, simplify};
use crate::text::read::error::Position;
use crate::text::read::leftover;
use crate::text::read::options::Options;
use crate::text::read::record::Record;

pub(super) trait Layout: Send {
    /// Takes the line, or gives it to `rest`.
    fn read(&mut self, line: &Line<'_>, rest: &mut Rest<'_>);

    fn state(&self) -> Activity {
        Activity::Idle
    }

    /// Gives up as much of what it holds as this sign allows.
    fn close(&mut self, _: Break, _: &mut Rest<'_>) {}
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Activity {
    Idle,
    /// It holds lines that may yet turn out to be another layout's.
    Gathering,
    /// It is in the middle of a record, so the next line comes straight to it.
    Inside,
}

/// One line of the input.
#[derive(Clone, Debug)]
pub(super) struct Line<'a> {
    pub(super) at: Position,
    pub(super) text: Cow<'a, str>,
    /// Not made for a line of a document, which may be very long.
    chars: OnceCell<Vec<char>>,
}

impl<'a> Line<'a> {
    pub(super) fn new(number: u64, text: impl Into<Cow<'a, str>>) -> Self {
        Self { at: Position::start_of(number), text: text.into(), chars: OnceCell::new() }
    }

    /// Its characters, with look-alikes made plain.
    pub(super) fn span(&self) -> Span<'_> {
        Span::new(self.chars.get_or_init(|| simplify(&self.text)), self.at)
    }

    pub(super) fn to_keep(&self) -> Line<'static> {
        Line::new(self.at.line, self.text.to_string())
    }
}

/// What came just before a line, other than comments.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Follows {
    #[default]
    Anything,
    /// A record on a line of its own.
    Listed,
    /// One that had its solution beside it.
    Pair,
    /// Puzzles of this many cells, so few that each could have been the row of a grid.
    Small(usize),
}

/// All that the reading of a line depends on, while every layout is idle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::text::read) struct Context {
    pub(super) follows: Follows,
    /// How often a header or the like has changed what the lines after it mean.
    pub(super) headings: u64,
}

/// What the layouts share.
#[derive(Debug, Default)]
pub(super) struct Shared {
    pub(super) options: Options,
    pub(super) context: Context,
    /// The rows that every layout has passed on, or has made.
    pub(super) rows: RowRun,
    pub(super) records: Records,
    /// The grids that the caller expects bare lines of cells for.
    pub(super) expected: Vec<Shape>,
    /// The line of the last header of a table.
    pub(super) last_header: u64,
}

/// The chain after some layout.
pub(super) struct Rest<'a> {
    pub(super) layouts: &'a mut [Box<dyn Layout>],
    pub(super) shared: &'a mut Shared,
}

impl Rest<'_> {
    pub(super) fn options(&self) -> &Options {
        &self.shared.options
    }

    pub(super) fn is_idle(&self) -> bool {
        self.shared.rows.is_empty()
            && self.layouts.iter().all(|layout| layout.state() == Activity::Idle)
    }

    /// Whether it holds more than the border above a grid.
    pub(super) fn holds_clues(&self) -> bool {
        self.shared.rows.has_clues()
            || self.layouts.iter().any(|layout| layout.state() != Activity::Idle)
    }

    /// Gives a line to the layout that is in the middle of a record, or else to the first.
    pub(super) fn feed(&mut self, line: &Line<'_>) {
        let inside = self.layouts.iter().position(|layout| layout.state() == Activity::Inside);
        Rest { layouts: &mut self.layouts[inside.unwrap_or(0)..], shared: self.shared }.pass(line);
    }

    pub(super) fn pass(&mut self, line: &Line<'_>) {
        if let Some((next, layouts)) = self.layouts.split_first_mut() {
            next.read(line, &mut Rest { layouts, shared: self.shared });
        }
    }

    pub(super) fn close(&mut self, sign: Break) {
        self.close_layouts(sign);
        let Shared { options, rows, records, .. } = self.shared;
        records.push_grids(options, |options| rows.settle(sign, options));
    }

    /// Adds a record, after those of the lines before it.
    pub(super) fn emit(&mut self, record: Record, follows: Follows) {
        self.close(Break::End);
        self.shared.records.push(record, false, &self.shared.options);
        self.shared.context.follows = follows;
    }

    /// Adds a row of a grid, or a gap between rows.
    pub(super) fn add(&mut self, part: GridLine) {
        self.close_layouts(Break::End);
        let Shared { options, context, rows, records, .. } = self.shared;
        records.push_grids(options, |options| rows.add(part, options));
        context.follows = Follows::Anything;
        if let Some(area) = rows.small_list() {
            rows.settle(Break::End, options)
                .into_iter()
                .for_each(|record| records.push(record, false, options));
            context.follows = Follows::Small(area);
        }
    }

    /// Adds a line that holds no cells.
    pub(super) fn add_title(&mut self, text: Span<'_>) {
        self.add(GridLine::Title);
        self.add_remark(text);
        if self.options().titles {
            self.shared.records.title = Some(text.iter().take(100).collect());
        }
    }

    /// Has text judged that stands near a grid, and is not part of it.
    pub(super) fn add_remark(&mut self, text: Span<'_>) {
        let is_link = text.windows(3).any(|mark| mark == [':', '/', '/']);
        let text = if is_link && !text.contains(&' ') { text } else { text.before_comment() };
        if let Some(warning) = leftover::judge_title(text) {
            self.shared.records.warn(warning);
        }
    }

    fn close_layouts(&mut self, sign: Break) {
        let mut waiting = &mut *self.layouts;
        while let Some((next, layouts)) = waiting.split_first_mut() {
            next.close(sign, &mut Rest { layouts, shared: self.shared });
            waiting = layouts;
        }
    }
}
