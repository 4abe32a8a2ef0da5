//! Gives each title, rule and comment to the record above or below it.
//!
//! What stands above a record is its own, and so is what follows it up to an empty line. People also
//! put rules further below their grid, so a record is held until the next one has begun. If the writer
//! pauses before that, it may be waiting for the answer, and the record is given up.

use std::collections::VecDeque;
use std::sync::Arc;

use super::cutter::Cutter;
use super::lines::Lines;
use super::piece::{Piece, PieceKind};
use super::record::{Frame, Style};
use crate::engine::board::Board;
use crate::read::cells::samurai;
use crate::read::input::{Halt, Input, Need};
use crate::read::limits;
use crate::read::options::Options;
use crate::read::record::{Reading, Warning, goes_on_from, is_sparse};
use crate::read::rules::sheet::Sheet;
use crate::read::spot::Spot;
use crate::read::text::Text;
use crate::read::verbatim::{Copied, Header};
use crate::text::symbols::Symbols;

/// Between two records, no more pieces are kept than this, nor more text.
const MOST_PIECES: usize = 20_000;
const MOST_BYTES: usize = 4 << 20;
const BETWEEN: &str = "these rules touch two grids, with no empty line to show whose they are";
const APART: &str = "these rules have an empty line between them and a grid that may be theirs";

pub(crate) struct Framer<'a> {
    cutter: Cutter<'a>,
    /// Those that have been cut, and are in no frame yet.
    pieces: VecDeque<Piece>,
    /// The header of the last frame, if its text is wanted.
    pub(crate) header: Option<Arc<Header>>,
    has_framed: bool,
    /// Five grids are tried as a Samurai at the start of the input, and after each that was one.
    may_be_a_samurai: bool,
    /// Whether the last record was given up at a pause, so that rules may come too late for it.
    follows_a_pause: bool,
    /// A doubt that the next record shares with the last.
    shared_doubt: Option<Warning>,
    /// A title such as `Sudoku X` holds for all the records below it, up to the next title.
    standing_doubt: Option<Warning>,
}

/// Which of the pieces make the next frame.
#[derive(Default)]
struct Plan {
    body: usize,
    /// The index after its last grid, and that after its last piece.
    core_end: usize,
    end: usize,
    samurai: Option<Board>,
    game: Option<Board>,
    doubts: Vec<Warning>,
    shared_doubt: Option<Warning>,
    is_cut_by_a_pause: bool,
}

impl<'a> Framer<'a> {
    pub(crate) fn new(input: Input<'a>) -> Self {
        Self {
            cutter: Cutter::new(Lines::new(input)),
            pieces: VecDeque::new(),
            header: None,
            has_framed: false,
            may_be_a_samurai: true,
            follows_a_pause: false,
            shared_doubt: None,
            standing_doubt: None,
        }
    }

    pub(crate) fn input(&mut self) -> &mut Input<'a> {
        &mut self.cutter.lines.input
    }

    /// The offset and the number of the first line that is in no frame yet.
    pub(crate) fn start(&self) -> (usize, u64) {
        self.pieces
            .front()
            .map_or(self.cutter.lines.start(), |first| (first.bytes.start, first.lines[0].number))
    }

    /// The number of the first line that has not been read.
    pub(crate) fn next_line(&self) -> u64 {
        self.cutter.lines.number
    }

    /// All that has been read from an offset on.
    pub(crate) fn bytes_from(&self, offset: usize) -> &[u8] {
        self.cutter.lines.input.bytes_from(offset)
    }

    /// Goes on at a later line, after whole records in the style of the last frame.
    pub(crate) fn skip_to(&mut self, offset: usize, number: u64) {
        if let Some(first) = self.pieces.front() {
            self.cutter.follows = first.follows;
        }
        self.pieces.clear();
        self.cutter.forget_rules();
        self.cutter.lines.go_to(offset, number);
    }

    /// The next frame. If there is none, the input has ended, or else is [starved](Halt::Starved).
    pub(crate) fn next(&mut self, may_block: bool, options: &Options) -> Option<Frame> {
        self.input().kept_from = self.start().0;
        self.input().may_block = may_block;
        self.input().halt = None;
        let mut plan = self.find_body(options).filter(|_| self.input().halt.is_none())?;
        if self.may_be_a_samurai {
            self.find_samurai(&mut plan, options);
        }
        self.find_end(&mut plan, options);
        let header_end = self.find_header(&plan, options);
        (self.input().halt != Some(Halt::Starved)).then(|| self.take(plan, header_end, options))
    }

    /// The piece at an index. While a record `is_held`, a pause leaves a piece uncut.
    fn piece(
        &mut self,
        index: usize,
        need: Need,
        is_held: bool,
        options: &Options,
    ) -> Option<&Piece> {
        while self.pieces.len() <= index {
            self.input().holds_a_record = is_held;
            let piece = self.cutter.next(need, options)?;
            self.pieces.push_back(piece);
        }
        self.pieces.get(index)
    }

    fn is_too_far(&self, start: usize, index: usize) -> bool {
        index > start
            && (index - start >= MOST_PIECES
                || self.pieces[index - 1].bytes.end - self.pieces[start].bytes.start > MOST_BYTES)
    }

    /// Finds the next record. Rules that tell their own size are one, unless a grid goes with them.
    fn find_body(&mut self, options: &Options) -> Option<Plan> {
        let mut sheet = Sheet::default();
        let mut last_rules = None;
        // The last of the rules that are a puzzle by themselves, if no grid follows that takes them.
        let mut alone = None;
        let mut index = 0;
        let plan =
            |body: usize| Some(Plan { body, core_end: body + 1, end: body + 1, ..Plan::default() });
        loop {
            if self.is_too_far(0, index) {
                self.drop_pieces(index);
                return self.find_body(options);
            }
            let need = if alone.is_some() { Need::IfAtHand } else { Need::Always };
            let is_late = self.follows_a_pause && last_rules == Some(0);
            let Some(piece) = self.piece(index, need, false, options) else {
                let is_a_link = |piece: &Piece| matches!(&piece.kind, PieceKind::Title(Some(warning)) if !warning.is_doubt);
                return plan(
                    alone
                        .or(last_rules.filter(|_| sheet.has_rules()))
                        .or_else(|| self.pieces.iter().position(is_a_link))?,
                );
            };
            match (&piece.kind, alone) {
                (kind, Some(rules))
                    if kind.is_record()
                        && (sheet.is_from_an_app() || !takes_rules(piece, &sheet, options)) =>
                {
                    let is_unsure = piece.lines.len() > 1
                        && sheet.has_size()
                        && piece.board(options).is_some_and(|board| may_take(&board, &sheet));
                    let doubt = is_unsure.then(|| {
                        Warning::doubt(APART, Spot::default())
                            .in_line(self.pieces[rules].lines[0].number)
                    });
                    return Some(Plan {
                        doubts: Vec::from_iter(doubt.clone()),
                        shared_doubt: doubt,
                        ..plan(rules)?
                    });
                }
                (kind, _) if kind.is_record() => {
                    let has_its_own = || {
                        piece
                            .board(options)
                            .is_some_and(|board| board.has_rules() && !may_take(&board, &sheet))
                    };
                    return plan(
                        last_rules
                            .filter(|_| sheet.is_a_killer() && has_its_own())
                            .unwrap_or(index),
                    );
                }
                (PieceKind::Rules(more), _)
                    if sheet.is_from_an_app() || more.is_a_killer() && sheet.is_a_killer() =>
                {
                    return plan(last_rules?);
                }
                (PieceKind::Rules(more), Some(rules)) if more.side().is_some() => {
                    return plan(rules);
                }
                (PieceKind::Rules(more), _) => {
                    sheet.extend(more);
                    last_rules = Some(index);
                    alone = alone.or(more.is_from_an_app().then_some(index));
                }
                (PieceKind::Gap, None) if is_late && sheet.side().is_none() => return plan(0),
                (PieceKind::Gap, None) if sheet.has_rules() && sheet.side().is_some() => {
                    alone = last_rules
                }
                _ => {}
            }
            index += 1;
        }
    }

    /// Forgets so many pieces, but for one doubt among them, and for the fact that they had rules.
    fn drop_pieces(&mut self, count: usize) {
        let end = self.pieces[count - 1].bytes.end;
        let mut dropped = Vec::from_iter(self.pieces.drain(..count));
        self.shared_doubt =
            self.shared_doubt.take().or_else(|| dropped.iter().find_map(Piece::doubt));
        dropped.retain(|piece| piece.sheet().is_some());
        if let Some(mut piece) = dropped.pop()
            && let PieceKind::Rules(sheet) = &mut piece.kind
        {
            sheet.bytes = limits::RULES + 1;
            self.pieces.push_front(Piece { bytes: end..end, ..piece });
        }
        self.input().kept_from = end;
    }

    fn find_samurai(&mut self, plan: &mut Plan, options: &Options) -> Option<()> {
        let mut grids = Vec::new();
        let mut index = plan.body;
        while grids.len() < 5 {
            let piece = self
                .piece(index, Need::IfAtHand, true, options)
                .filter(|piece| piece.sheet().is_none() && index < plan.body + 50)?;
            if piece.kind.is_record() {
                grids.push(piece.board(options).filter(|board| board.plain_classic().is_some())?);
            }
            index += 1;
        }
        plan.samurai = Some(samurai::of_five(&Vec::from_iter(&grids))?);
        plan.core_end = index;
        plan.end = index;
        Some(())
    }

    /// Finds which pieces below the record are its own. They come in paragraphs, each of which ends
    /// with an empty line, or right above the next record.
    fn find_end(&mut self, plan: &mut Plan, options: &Options) {
        let is_alone = !self.pieces[plan.body].kind.is_record();
        let has_a_heading = self.pieces.range(..plan.core_end).any(Piece::is_heading);
        let has_rules_above =
            self.pieces.range(..plan.body).any(|piece| piece.sheet().is_some_and(Sheet::has_rules));
        let mut has_regions = self
            .pieces
            .range(..plan.body)
            .any(|piece| piece.sheet().is_some_and(Sheet::has_regions));
        let mut start = plan.end;
        loop {
            let (end, sheet) = self.paragraph(start, plan.end, options);
            let touches = start == plan.core_end
                || start == plan.end && !matches!(self.pieces[start - 1].kind, PieceKind::Gap);
            let has_a_gap = end > start && matches!(self.pieces[end - 1].kind, PieceKind::Gap);
            let is_above_a_record = !has_a_gap && self.pieces.get(end).is_some_and(starts_a_record);
            let is_at_the_end = !has_a_gap
                && self.pieces.len() == end
                && self.input().has_ended
                && self.input().halt.is_none();
            let paragraph = || self.pieces.range(start..end);
            let regions =
                paragraph().position(|piece| piece.sheet().is_some_and(Sheet::has_regions));
            let is_another_puzzle = sheet.has_rules()
                && sheet.side().is_some()
                && !is_above_a_record
                && (sheet.has_size()
                    || has_rules_above
                    || !takes_rules(&self.pieces[plan.body], &sheet, options));
            if is_another_puzzle || regions.is_some() && has_regions {
                return;
            } else if let Some(place) = regions {
                has_regions = true;
                plan.end = start + place + 1;
                start = plan.end;
                continue;
            } else if is_above_a_record && self.takes_state(plan, start..end, options) {
                start = plan.end;
                continue;
            }
            let has_text = paragraph().any(Piece::is_heading);
            let is_its_own = match has_a_gap {
                true => {
                    touches
                        || !has_text && start == plan.end
                        || sheet.has_rules() && (is_alone || !has_rules_above)
                }
                false => {
                    !is_above_a_record
                        && (is_at_the_end || sheet.has_rules() || !has_text && start == plan.end)
                }
            };
            if is_its_own {
                plan.end = end;
            } else if touches && start < end && matches!(self.pieces[start].kind, PieceKind::Border)
            {
                plan.end = start + 1;
            }
            // Text that is no nearer to the next record may as well be about this one.
            if !is_its_own && !has_a_heading && (touches || !is_above_a_record) {
                plan.doubts.extend(paragraph().find_map(Piece::doubt));
                let rules = paragraph().find(|piece| piece.sheet().is_some_and(Sheet::has_rules));
                plan.shared_doubt = plan.shared_doubt.take().or(rules.map(|rules| {
                    Warning::doubt(BETWEEN, Spot::default()).in_line(rules.lines[0].number)
                }));
                plan.doubts.extend(plan.shared_doubt.clone());
            }
            if !has_a_gap {
                plan.is_cut_by_a_pause = touches && !is_above_a_record && !is_at_the_end;
                return;
            }
            start = end;
        }
    }

    /// Where the paragraph that starts at an index ends, and its rules. Only rules are waited for.
    fn paragraph(&mut self, start: usize, first_free: usize, options: &Options) -> (usize, Sheet) {
        let mut sheet = Sheet::default();
        let mut end = start;
        while !self.is_too_far(first_free.min(self.pieces.len() - 1), end)
            && let need = if sheet.at.is_some() { Need::Always } else { Need::IfAtHand }
            && let Some(piece) = self
                .piece(end, need, sheet.at.is_none(), options)
                .filter(|piece| !starts_a_record(piece))
        {
            end += 1;
            match &piece.kind {
                PieceKind::Gap => break,
                PieceKind::Rules(more) => sheet.extend(more),
                _ => {}
            }
        }
        (end, sheet)
    }

    /// Takes a section that repeats the puzzle in another state, if a paragraph is the name of one.
    fn takes_state(
        &self,
        plan: &mut Plan,
        paragraph: std::ops::Range<usize>,
        options: &Options,
    ) -> bool {
        let name = self
            .pieces
            .range(paragraph.clone())
            .next_back()
            .filter(|piece| matches!(piece.kind, PieceKind::Section));
        let state = name
            .filter(|name| !name.text().bare().is_among(&["puzzle"]))
            .and_then(|_| self.pieces[paragraph.end].board(options));
        let Some(state) = state.filter(|state| {
            self.pieces[plan.body].board(options).is_some_and(|puzzle| goes_on_from(state, &puzzle))
        }) else {
            return false;
        };
        if state.blanks() > 0 || state.clashes().next().is_some() {
            plan.game = Some(state);
        }
        plan.end = paragraph.end + 1;
        true
    }

    /// How many of the first pieces are a header: that of a table, or the comments that open a list.
    fn find_header(&mut self, plan: &Plan, options: &Options) -> usize {
        let above = || self.pieces.range(..plan.body);
        if let Some(header) = above().rposition(|piece| matches!(piece.kind, PieceKind::Header)) {
            return header
                + 1
                + usize::from(matches!(self.pieces[header + 1].kind, PieceKind::Border));
        } else if self.has_framed
            || !options.verbatim
            || above().any(|piece| piece.sheet().is_some())
        {
            return 0;
        }
        let is_in_a_list = self.pieces[plan.body].lines.len() == 1
            && self.pieces.get(plan.body + 1).is_some_and(starts_a_record);
        if is_in_a_list {
            plan.body
        } else {
            above().rposition(|piece| matches!(piece.kind, PieceKind::Gap)).map_or(0, |gap| gap + 1)
        }
    }

    fn take(&mut self, mut plan: Plan, header_end: usize, options: &Options) -> Frame {
        let mut pieces = Vec::from_iter(self.pieces.drain(..plan.end));
        self.may_be_a_samurai = plan.samurai.is_some();
        if let Some(board) = plan.samurai.take() {
            let at = pieces[plan.body].text().into();
            pieces[plan.body].kind =
                PieceKind::read(Ok(Reading::new(board, Symbols::default(), at)));
        }
        let (above, rest) = pieces.split_at(plan.body);
        let has_a_heading = above.iter().any(Piece::is_heading) || header_end > 0;
        if has_a_heading {
            let is_about_a_variant = |doubt: &Warning| {
                doubt.unless_it_has.is_some() && pieces.iter().all(|piece| piece.sheet().is_none())
            };
            self.standing_doubt = above.iter().filter_map(Piece::doubt).find(is_about_a_variant);
        } else {
            plan.doubts.extend(self.standing_doubt.clone());
        }
        plan.doubts.extend(std::mem::replace(&mut self.shared_doubt, plan.shared_doubt));
        self.follows_a_pause = plan.is_cut_by_a_pause;
        self.has_framed = true;
        let first_rules = above
            .iter()
            .position(|piece| piece.sheet().is_some())
            .filter(|_| !rest[0].kind.is_record());
        let core = pieces[first_rules.unwrap_or(plan.body)].bytes.start
            ..pieces[plan.core_end - 1].bytes.end;
        let bytes = pieces[header_end].bytes.start..pieces[plan.end - 1].bytes.end;
        if header_end > 0 && options.verbatim {
            let last = pieces[..header_end]
                .iter()
                .rposition(|piece| !matches!(piece.kind, PieceKind::Gap | PieceKind::Border));
            let whole = pieces[0].bytes.start..bytes.start;
            let copy = Copied::new(
                self.bytes_from(whole.start),
                whole,
                pieces[last.unwrap_or(0)].bytes.clone(),
            );
            let delimiter = if let PieceKind::TableRow(table, _) = &rest[0].kind {
                Some(table.delimiter)
            } else {
                None
            };
            self.header = Some(Arc::new(Header { copy, delimiter }));
        }
        // Rows with nothing around them may be out of step, and only the cutter can tell.
        let is_on_one_line = rest[0].lines.len() == 1;
        let is_only_drawn = |piece: &Piece| {
            matches!(piece.kind, PieceKind::Gap | PieceKind::Border | PieceKind::Comment)
        };
        let is_by_itself = header_end == 0
            && plan.doubts.is_empty()
            && rest[1..].iter().all(is_only_drawn)
            && (is_on_one_line
                || pieces.iter().any(|piece| {
                    matches!(piece.kind, PieceKind::Gap | PieceKind::Border | PieceKind::Title(_))
                }));
        Frame {
            style: is_by_itself.then_some(Style {
                has_a_heading,
                has_lines_below: rest.len() > 1,
                is_on_one_line,
            }),
            copy: options
                .verbatim
                .then(|| Copied::new(self.bytes_from(bytes.start), bytes.clone(), core.clone())),
            body: plan.body,
            doubts: plan.doubts,
            game: plan.game,
            pieces,
            bytes,
            core,
        }
    }
}

fn starts_a_record(piece: &Piece) -> bool {
    piece.kind.is_record() || matches!(piece.kind, PieceKind::Header)
}

/// Whether a board is on the grid of some rules, and has none yet.
fn may_take(board: &Board, sheet: &Sheet) -> bool {
    Some(board.shape().rows()) == sheet.side() && board.rules().is_empty()
}

/// Whether a record goes with rules that stand apart from it, and could be a puzzle by themselves. It
/// does if it has too few clues to be one. Rows do too, unless the rules state a size or are a killer.
fn takes_rules(piece: &Piece, sheet: &Sheet, options: &Options) -> bool {
    let has_rows = piece.lines.len() > 1 && piece.kind.is_record();
    let Some(board) = piece.board(options) else {
        return has_rows && !sheet.has_size() && !sheet.is_a_killer();
    };
    may_take(&board, sheet)
        && (is_sparse(&board)
            || !board.shape().is_classic() && has_rows
            || has_rows && !sheet.has_size() && !sheet.is_a_killer())
}

#[cfg(test)]
mod tests {
    use crate::read::tester::*;

    #[test]
    fn an_unknown_section_is_passed_over_only_if_it_repeats_the_puzzle() {
        let [puzzle, saved, other] = [SMALL, SOLVED, LARGE].map(|cells| rows(cells, String::from));
        let text = format!("[Puzzle]\n{puzzle}[Colours]\n1 2\n[Saved]\n{saved}[Harder]\n{other}");
        reads(&text, &[SMALL, LARGE]);
        reads(&format!("[Puzzle]\n{puzzle}[State]\n{saved}\n{other}"), &[SMALL, LARGE]);
    }

    #[test]
    fn rules_that_are_a_whole_puzzle_take_no_part_of_the_next() {
        let killer = "killer\nAABB\nCCDD\nEEFF\nGGHH\nA=3 B=7 C=7 D=3 E=3 F=7 G=7 H=3\n";
        reads(&killer.repeat(2), &["& cage 3 r1c1 r1c2"; 2]);
        let grid = rows(SMALL, String::from);
        reads(&format!(".Shape~4x4.Thermo~R2C1~R2C2\n\n{grid}"), &["& thermo", SMALL]);
    }

    #[test]
    fn a_title_that_names_a_variant_holds_for_the_whole_list_below_it() {
        let loose = format!("{:.<16}", 1);
        reads(
            &format!("Sudoku X\n{loose}\n{loose}\n\nOthers\n{loose}"),
            &["'Sudoku X'", "'Sudoku X'", &loose],
        );
    }
}
