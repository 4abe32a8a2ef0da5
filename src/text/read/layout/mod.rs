//! This stage finds the cells of puzzles in lines of text. Each layout that people use is a file,
//! and each line is offered to them in a fixed order until one takes it. [`chain`] has their
//! interface.

mod aligned;
mod array;
mod chain;
mod comment;
mod explanation;
mod fields;
mod foreign;
mod grid;
mod letters;
mod list;
mod other_grid;
mod records;
mod respell;
mod role;
mod rules;
mod section;
mod table;
mod triples;
mod xml;

use self::chain::{Layout, Line, Rest, Shared};
use self::records::Records;
use super::options::Options;
use super::record::Puzzle;
use crate::engine::grid::Shape;

pub(super) use self::chain::Context;
pub(super) use self::grid::Break;
pub(super) use self::table::delimiter_of_header;

/// The general reader, which knows every layout.
pub(super) struct Parser {
    layouts: Vec<Box<dyn Layout>>,
    shared: Shared,
}

impl Parser {
    pub(super) fn new(options: Options) -> Self {
        // The order matters where two could take a line. `PuzzleLines` takes whatever is left.
        let layouts: Vec<Box<dyn Layout>> = vec![
            Box::<foreign::Foreign>::default(),
            Box::<foreign::OtherPuzzles>::default(),
            Box::<explanation::Explanations>::default(),
            Box::<letters::Letters>::default(),
            Box::<rules::Rules>::default(),
            Box::<other_grid::OtherGrids>::default(),
            Box::<section::Sections>::default(),
            Box::<xml::Xml>::default(),
            Box::<respell::Respell>::default(),
            Box::new(comment::Comments),
            Box::<aligned::Aligned>::default(),
            Box::<triples::Triples>::default(),
            Box::<array::Arrays>::default(),
            Box::new(foreign::Overlong),
            Box::<table::Tables>::default(),
            Box::new(list::PuzzleLines),
        ];
        Self { layouts, shared: Shared { options, ..Shared::default() } }
    }

    pub(super) fn feed(&mut self, number: u64, text: &str) {
        self.chain().feed(&Line::new(number, text));
    }

    pub(super) fn close(&mut self, sign: Break) {
        self.chain().close(sign);
        match sign {
            Break::End => self.shared.records.finish(&self.shared.options),
            Break::Silence => self.shared.records.give_up_labels(),
            Break::Gap | Break::Pause => {}
        }
    }

    /// The records that have not been taken.
    pub(super) fn records(&mut self) -> &mut Records {
        &mut self.shared.records
    }

    /// What the next line's reading depends on; `None` while any line is held.
    pub(super) fn context(&mut self) -> Option<Context> {
        (self.shared.records.is_idle() && self.chain().is_idle()).then_some(self.shared.context)
    }

    pub(super) fn is_holding(&mut self) -> bool {
        self.context().is_none()
    }

    pub(super) fn options(&self) -> &Options {
        &self.shared.options
    }

    pub(super) fn options_mut(&mut self) -> &mut Options {
        &mut self.shared.options
    }

    pub(super) fn expected(&self) -> &Vec<Shape> {
        &self.shared.expected
    }

    pub(super) fn expected_grids(&mut self) -> &mut Vec<Shape> {
        &mut self.shared.expected
    }

    /// The line of the last header of a table; 0 if there has been none.
    pub(super) fn last_header(&self) -> u64 {
        self.shared.last_header
    }

    /// Whether to record where the cells of the next puzzles stand.
    pub(super) fn trace(&mut self, is_on: bool) {
        self.shared.options.is_tracing = is_on;
    }

    /// While it is idle: the one puzzle that `text` would give, if it would be as it was after that.
    pub(super) fn rehearse(&mut self, text: &str) -> Option<Puzzle> {
        let (context, waiting) = (self.shared.context, std::mem::take(&mut self.shared.records));
        (0..).zip(text.lines()).for_each(|(number, line)| self.feed(number, line));
        let is_as_it_was = self.context() == Some(context);
        self.close(Break::End);
        self.shared.context = context;
        let mut records = std::mem::replace(&mut self.shared.records, waiting);
        let reading = records.pop()?.ok()?;
        (is_as_it_was && !records.is_ready()).then_some(reading.puzzle)
    }

    fn chain(&mut self) -> Rest<'_> {
        Rest { layouts: &mut self.layouts, shared: &mut self.shared }
    }
}
