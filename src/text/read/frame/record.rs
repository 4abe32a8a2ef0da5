//! A frame is the pieces of one record, or of one document. Parsing it needs nothing else, so any
//! thread can do that.

use std::ops::Range;

use super::piece::{Piece, PieceKind::*};
use crate::{
    Board,
    read::{
        Error,
        error::{quote, unexpected, wrong},
        leftover::{Leftovers, signs::judge_title},
        options::Options,
        record::{Leeway, Reading, Record, Warning},
        spot::{Locator, Position, Spot},
        text::Text,
        verbatim::Copied,
    },
};

#[derive(Debug)]
pub(crate) struct Frame {
    pub(super) pieces: Vec<Piece>,
    /// The index of the piece that has the cells, or else the last of the rules.
    pub(super) body: usize,
    /// The doubts that it has from text outside it.
    pub(super) doubts: Vec<Warning>,
    /// A later state of its puzzle.
    pub(super) game: Option<Board>,
    /// Where it is in the input, and where its own text is without what stands above and below that.
    pub bytes: Range<usize>,
    pub core: Range<usize>,
    /// How it stands among its neighbours, if it can be taken by itself.
    pub style: Option<Style>,
    pub copy: Option<Copied>,
}

/// Records of one style can follow each other without changing what any of them means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Style {
    pub(super) has_a_heading: bool,
    pub(super) has_lines_below: bool,
    pub is_on_one_line: bool,
}

/// A record with its places found.
#[derive(Debug)]
pub(crate) struct Entry {
    pub record: Result<Reading, Error>,
    /// Where its cells start, and those of its stored solution.
    pub start: Position,
    pub solution: Option<Position>,
    pub copy: Option<Copied>,
}

impl Frame {
    /// Whether it is sure to be just one record, and is still to be read.
    pub(crate) fn is_unread(&self) -> bool {
        matches!(self.pieces[self.body].kind, Line | TableRow(..))
    }

    /// The number of its first line.
    pub(crate) fn line(&self) -> u64 {
        self.pieces[0].lines[0].number
    }

    pub(crate) fn parse(mut self, options: &Options, take: impl FnMut(Entry)) {
        let leftovers = self.leftovers();
        let body = &mut self.pieces[self.body];
        let records = match (body.parse(&leftovers.sheet.options(options)), &mut body.kind) {
            (Some(record), _) => vec![record],
            (_, Read(records)) => std::mem::take(records),
            (_, Title(_)) => vec![Err(unexpected(
                body.text().bare(),
                "a link with a puzzle in it, in a known form",
            ))],
            _ => vec![leftovers.sheet.empty_grid(options)],
        };
        let records = leftovers.apply_to_all(records, options);
        let lines = self.pieces.iter().flat_map(|piece| &piece.lines);
        let locator = Locator::new(lines.map(|line| (line.number, &*line.text)));
        let first_line = Position::start_of(self.pieces[self.body].lines[0].number);
        let mut copy = self.copy.take().filter(|_| records.len() == 1);
        let entry = |record: Record| {
            let start = locator
                .find(record.as_ref().map_or_else(|fault| fault.at, |reading| reading.at))
                .unwrap_or(first_line);
            let mut record = record
                .and_then(|reading| self.finish(reading, options))
                .map_err(|fault| fault.into_error(start));
            let mut solution = None;
            let mut copy = copy.take();
            if let Ok(reading) = &mut record {
                for warning in reading.warnings.iter_mut().filter(|warning| warning.line == 0) {
                    warning.line =
                        locator.find(std::mem::take(&mut warning.at)).unwrap_or(start).line;
                }
                solution = reading.stored_solution.as_ref().and_then(|&(_, at)| locator.find(at));
                let excerpt = reading.extras.as_mut().and_then(|extras| extras.excerpt.take());
                copy =
                    copy.or(excerpt.filter(|_| leftovers.sheet.at.is_none()).map(Copied::of_text));
            }
            Entry { record, start, solution, copy }
        };
        records.into_iter().map(entry).for_each(take);
    }

    /// What the pieces around its cells come to.
    fn leftovers(&mut self) -> Leftovers<'static> {
        let mut leftovers = Leftovers::default();
        leftovers.warnings = std::mem::take(&mut self.doubts);
        let has_cells = self.pieces[self.body].is_record();
        let has_rows = matches!(self.pieces[self.body].kind, TableRow(..));
        for (index, piece) in self.pieces.iter().enumerate() {
            let warning = match &piece.kind {
                Title(warning) => warning.clone(),
                Section => judge_title(piece.text()),
                Header if !has_rows => judge_title(piece.text()),
                Rules(sheet) => {
                    leftovers.sheet.extend(sheet);
                    let sentence = match index > self.body {
                        true => Some("these rules are applied to the grid above them"),
                        false => sheet
                            .has_regions()
                            .then_some("this grid is read as the regions of the next one"),
                    };
                    sentence
                        .filter(|_| has_cells && sheet.has_rules())
                        .map(|sentence| Warning::new(sentence, piece.text()))
                }
                _ => None,
            };
            leftovers.warnings.extend(warning);
        }
        leftovers
    }

    /// Gives a record what the caller has asked for, and checks it against that.
    fn finish(&self, mut reading: Reading, options: &Options) -> Record {
        if let Some(name) = options.field.as_deref().filter(|_| !reading.is_named) {
            return Err(wrong(
                format!("a record without {}", quote(name)),
                "a column or member of that name",
            ));
        } else if !options.allow(reading.board.shape()) {
            return Err(wrong("another grid", "the one that was asked for"));
        }
        for rule in &options.rules {
            if !reading.board.rules().contains(rule) {
                reading.board.add_rule_in_any_order(rule.clone())?;
            }
        }
        reading.board.check_boxes()?;
        reading.warnings.retain(|warning| {
            warning.holds_of(&reading.board) && !(warning.is_doubt && options.as_stated)
        });
        if options.titles {
            self.add_title_and_game(&mut reading);
            reading.allow_only(Leeway::Nothing);
        }
        Ok(reading.at(Spot::default()))
    }

    fn add_title_and_game(&self, reading: &mut Reading) {
        let is_a_title = |piece: &&Piece| piece.is_title() && !piece.announces_a_killer();
        if let Some(title) = self.pieces[..self.body].iter().rfind(is_a_title) {
            reading.entitle(title.text());
        }
        let mut game = self.game.clone();
        for piece in &self.pieces[self.body..] {
            if let Move(made) = piece.kind {
                made.make(game.get_or_insert_with(|| reading.board.clone()));
            }
        }
        if let Some(game) = game {
            reading.keep_game(game);
        }
    }
}
