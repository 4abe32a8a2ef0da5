//! Gives each title, rule and comment to the record above or below it.
//!
//! What stands above a record is its own, and so is what follows it up to an empty line. People also
//! put rules further below their grid, so a record is held until the next one has begun. If the writer
//! pauses before that, it may be waiting for the answer, and the record is given up.

use super::{
    piece::{Piece, PieceKind::*},
    queue::Queue,
};
use crate::{
    Board,
    read::{
        Warning,
        cells::samurai,
        input::Need,
        record::{goes_on_from, is_sparse},
        rules::sheet::Sheet,
        text::Text,
    },
};

const BETWEEN: &str = "these rules touch two grids, with no empty line to show whose they are";
const APART: &str = "these rules have an empty line between them and a grid that may be theirs";

/// Which of the pieces make the next frame.
#[derive(Default)]
pub(super) struct Plan {
    pub body: usize,
    /// The index after its last grid, and that after its last piece.
    pub core_end: usize,
    pub end: usize,
    pub samurai: Option<Board>,
    pub game: Option<Board>,
    pub doubts: Vec<Warning>,
    pub shared_doubt: Option<Warning>,
    pub is_cut_by_a_pause: bool,
}

impl Queue<'_> {
    /// Finds the next record. Rules that tell their own size are one, unless a grid goes with them.
    pub(super) fn find_body(&mut self) -> Option<Plan> {
        let mut sheet = Sheet::default();
        let mut last_rules = None;
        // The last of the rules that are a puzzle by themselves, if no grid follows that takes them.
        let mut alone = None;
        let mut shared_doubt = None;
        let mut index = 0;
        let body = loop {
            if self.is_too_far(0, index) {
                self.drop_pieces(index);
                return self.find_body();
            }
            let is_late = self.follows_a_pause && last_rules == Some(0);
            let Some(piece) = self.piece(index, Need::unless(alone.is_some()), false) else {
                let is_a_link =
                    |piece: &Piece| piece.doubt().is_none() && matches!(piece.kind, Title(Some(_)));
                break alone
                    .or(last_rules.filter(|_| sheet.has_rules()))
                    .or(self.pieces.iter().position(is_a_link))?;
            };
            match (&piece.kind, alone) {
                (_, Some(rules))
                    if piece.is_record()
                        && (sheet.is_from_an_app() || !takes_rules(piece, &sheet)) =>
                {
                    let is_unsure = piece.lines.len() > 1
                        && sheet.has_size()
                        && piece.board().is_some_and(|board| may_take(&board, &sheet));
                    shared_doubt = is_unsure.then(|| self.pieces[rules].doubted(APART));
                    break rules;
                }
                _ if piece.is_record() => {
                    let has_its_own = |board: Board| board.has_rules() && !may_take(&board, &sheet);
                    break last_rules
                        .filter(|_| sheet.is_a_killer() && piece.board().is_some_and(has_its_own))
                        .unwrap_or(index);
                }
                (Rules(more), _)
                    if sheet.is_from_an_app() || more.is_a_killer() && sheet.is_a_killer() =>
                {
                    break last_rules?;
                }
                (Rules(more), Some(rules)) if more.side().is_some() => break rules,
                (Rules(more), _) => {
                    sheet.extend(more);
                    last_rules = Some(index);
                    alone = alone.or(more.is_from_an_app().then_some(index));
                }
                (Gap, None) if is_late && sheet.side().is_none() => break 0,
                (Gap, None) if sheet.has_rules() && sheet.side().is_some() => alone = last_rules,
                _ => {}
            }
            index += 1;
        };
        Some(Plan {
            body,
            core_end: body + 1,
            end: body + 1,
            doubts: Vec::from_iter(shared_doubt.clone()),
            shared_doubt,
            ..Plan::default()
        })
    }

    pub(super) fn find_samurai(&mut self, plan: &mut Plan) -> Option<()> {
        let mut grids = Vec::new();
        let mut index = plan.body;
        while grids.len() < 5 {
            let piece = self
                .piece(index, Need::IfAtHand, true)
                .filter(|piece| !piece.is_sheet() && index < plan.body + 50)?;
            if piece.is_record() {
                grids.push(piece.board().filter(|board| board.plain_classic().is_some())?);
            }
            index += 1;
        }
        plan.samurai = Some(samurai::of_five(grids.iter().collect())?);
        plan.core_end = index;
        plan.end = index;
        Some(())
    }

    /// Finds which pieces below the record are its own. They come in paragraphs, each of which ends
    /// with an empty line, or right above the next record.
    pub(super) fn find_end(&mut self, plan: &mut Plan) {
        let above = || self.pieces.range(..plan.body);
        let is_alone = !self.pieces[plan.body].is_record();
        let has_a_heading = self.pieces.range(..plan.core_end).any(Piece::is_heading);
        let has_rules_above = above().any(Piece::has_rules);
        let mut has_regions = above().any(Piece::has_regions);
        let mut start = plan.end;
        loop {
            let (end, sheet) = self.paragraph(start, plan.end);
            let has_ended = self.input().has_ended && self.input().halt.is_none();
            let pieces = &self.pieces;
            let paragraph = || pieces.range(start..end);
            let touches =
                start == plan.core_end || start == plan.end && !pieces[start - 1].is_gap();
            let has_a_gap = paragraph().any(Piece::is_gap);
            let is_above_a_record =
                !has_a_gap && pieces.get(end).is_some_and(Piece::starts_a_record);
            let is_at_the_end = !has_a_gap && pieces.len() == end && has_ended;
            let regions = paragraph().position(Piece::has_regions);
            let is_another_puzzle = sheet.has_rules()
                && sheet.side().is_some()
                && !is_above_a_record
                && (sheet.has_size()
                    || has_rules_above
                    || !takes_rules(&pieces[plan.body], &sheet));
            if is_another_puzzle || regions.is_some() && has_regions {
                return;
            } else if let Some(last) = regions
                .map(|place| start + place)
                .or_else(|| is_above_a_record.then(|| self.state(plan, start, end))?)
            {
                has_regions |= regions.is_some();
                plan.end = last + 1;
                start = plan.end;
                continue;
            }
            let is_plain = !paragraph().any(Piece::is_heading) && start == plan.end;
            let is_its_own = match has_a_gap {
                true => touches || is_plain || sheet.has_rules() && (is_alone || !has_rules_above),
                false => !is_above_a_record && (is_at_the_end || sheet.has_rules() || is_plain),
            };
            if is_its_own {
                plan.end = end;
            } else if touches && paragraph().take(1).any(Piece::is_border) {
                plan.end = start + 1;
            }
            // Text that is no nearer to the next record may as well be about this one.
            if !is_its_own && !has_a_heading && (touches || !is_above_a_record) {
                plan.doubts.extend(paragraph().find_map(Piece::doubt));
                let rules = paragraph().find(|piece| piece.has_rules());
                plan.shared_doubt =
                    plan.shared_doubt.take().or(rules.map(|rules| rules.doubted(BETWEEN)));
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
    fn paragraph(&mut self, start: usize, first_free: usize) -> (usize, Sheet) {
        let mut sheet = Sheet::default();
        let mut end = start;
        while !self.is_too_far(first_free.min(self.pieces.len() - 1), end)
            && let Some(piece) =
                self.piece(end, Need::unless(sheet.at.is_none()), sheet.at.is_none())
            && !piece.starts_a_record()
        {
            end += 1;
            match &piece.kind {
                Gap => break,
                Rules(more) => sheet.extend(more),
                _ => {}
            }
        }
        (end, sheet)
    }

    /// Takes the record below a paragraph, if that is the name of a section and the record repeats the
    /// puzzle in another state. It gives the index of that record.
    fn state(&self, plan: &mut Plan, start: usize, end: usize) -> Option<usize> {
        let name = self.pieces.range(start..end).next_back()?;
        (matches!(name.kind, Section) && !name.text().bare().is_among(&["puzzle"])).then_some(())?;
        let state = self.pieces[end].board()?;
        goes_on_from(&state, &self.pieces[plan.body].board()?).then_some(())?;
        if state.blanks() > 0 || state.clashes().next().is_some() {
            plan.game = Some(state);
        }
        Some(end)
    }
}

/// Whether a board is on the grid of some rules, and has none yet.
fn may_take(board: &Board, sheet: &Sheet) -> bool {
    Some(board.shape().rows()) == sheet.side() && board.rules().is_empty()
}

/// Whether a record goes with rules that stand apart from it, and could be a puzzle by themselves. It
/// does if it has too few clues to be one. Rows do too, unless the rules state a size or are a killer.
fn takes_rules(piece: &Piece, sheet: &Sheet) -> bool {
    let has_rows = piece.lines.len() > 1 && piece.is_record();
    let is_likely = has_rows && !sheet.has_size() && !sheet.is_a_killer();
    piece.board().map_or(is_likely, |board| {
        may_take(&board, sheet)
            && (is_likely || is_sparse(&board) || has_rows && !board.shape().is_classic())
    })
}
