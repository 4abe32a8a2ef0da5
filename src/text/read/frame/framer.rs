//! Makes frames of the pieces that a [plan](super::plan) has given to a record.

use std::{ops::Range, sync::Arc};

use itertools::Itertools;

use super::{
    piece::{Piece, PieceKind},
    plan::Plan,
    queue::Queue,
    record::{Frame, Style},
};
use crate::read::{
    input::{Halt, Input},
    options::Options,
    record::{Reading, Warning},
    verbatim::{Copied, Header},
};

pub(crate) struct Framer<'a> {
    pub queue: Queue<'a>,
    /// The header of the last frame, if its text is wanted.
    pub header: Option<Arc<Header>>,
    has_framed: bool,
    /// Five grids are tried as a Samurai at the start of the input, and after each that was one.
    may_be_a_samurai: bool,
    /// A title such as `Sudoku X` holds for all the records below it, up to the next title.
    standing_doubt: Option<Warning>,
}

impl<'a> Framer<'a> {
    pub(crate) fn new(input: Input<'a>, options: Arc<Options>) -> Self {
        Self {
            queue: Queue::new(input, options),
            header: None,
            has_framed: false,
            may_be_a_samurai: true,
            standing_doubt: None,
        }
    }

    /// The next frame. If there is none, the input has ended, or else is [starved](Halt::Starved).
    pub(crate) fn next(&mut self, may_block: bool) -> Option<Frame> {
        let queue = &mut self.queue;
        queue.input().kept_from = queue.start().0;
        queue.input().may_block = may_block;
        queue.input().halt = None;
        let mut plan = queue.find_body().filter(|_| queue.input().halt.is_none())?;
        if self.may_be_a_samurai {
            queue.find_samurai(&mut plan);
        }
        queue.find_end(&mut plan);
        (queue.input().halt != Some(Halt::Starved)).then(|| self.take(plan))
    }

    /// How many of the first pieces are a header: that of a table, or the comments that open a list.
    fn header_length(&self, body: usize) -> usize {
        let pieces = &self.queue.pieces;
        let above = || pieces.range(..body);
        if let Some(header) = above().rposition(|piece| matches!(piece.kind, PieceKind::Header)) {
            header + 1 + usize::from(pieces[header + 1].is_border())
        } else if self.has_framed || !pieces[body].options.verbatim || above().any(Piece::is_sheet)
        {
            0
        } else if pieces[body].lines.len() == 1
            && pieces.get(body + 1).is_some_and(Piece::starts_a_record)
        {
            body
        } else {
            above().rposition(Piece::is_gap).map_or(0, |gap| gap + 1)
        }
    }

    fn take(
        &mut self,
        Plan { body, core_end, end, samurai, game, mut doubts, shared_doubt, is_cut_by_a_pause }: Plan,
    ) -> Frame {
        let header_end = self.header_length(body);
        let queue = &mut self.queue;
        let mut pieces = queue.pieces.drain(..end).collect_vec();
        self.may_be_a_samurai = samurai.is_some();
        if let Some(board) = samurai {
            pieces[body].kind = PieceKind::read(Ok(Reading::of(board).at(pieces[body].text())));
        }
        let (above, rest) = pieces.split_at(body);
        let has_a_heading = above.iter().any(Piece::is_heading) || header_end > 0;
        if has_a_heading {
            let is_about_a_variant = |doubt: &Warning| {
                doubt.unless_it_has.is_some() && !pieces.iter().any(Piece::is_sheet)
            };
            self.standing_doubt = above.iter().filter_map(Piece::doubt).find(is_about_a_variant);
        } else {
            doubts.extend(self.standing_doubt.clone());
        }
        doubts.extend(std::mem::replace(&mut queue.shared_doubt, shared_doubt));
        queue.follows_a_pause = is_cut_by_a_pause;
        self.has_framed = true;
        let span = |pieces: &[Piece]| pieces[0].bytes.start..pieces[pieces.len() - 1].bytes.end;
        let first_rules = above.iter().position(Piece::is_sheet).filter(|_| !rest[0].is_record());
        let core = span(&pieces[first_rules.unwrap_or(body)..core_end]);
        let bytes = span(&pieces[header_end..]);
        let verbatim = rest[0].options.verbatim;
        let copied = |whole: Range<usize>, core: &Range<usize>| {
            Copied::new(queue.bytes_from(whole.start), whole, core.clone())
        };
        let is_drawn = |piece: &Piece| piece.is_gap() || piece.is_border();
        if header_end > 0 && verbatim {
            let header = &pieces[..header_end];
            let copy = copied(
                span(header),
                &header.iter().rfind(|piece| !is_drawn(piece)).unwrap_or(&header[0]).bytes,
            );
            let delimiter = if let PieceKind::TableRow(table, _) = &rest[0].kind {
                Some(table.delimiter)
            } else {
                None
            };
            self.header = Some(Header { copy, delimiter }.into());
        }
        // Rows with nothing around them may be out of step, and only the cutter can tell.
        let is_on_one_line = rest[0].lines.len() == 1;
        let is_by_itself = header_end == 0
            && doubts.is_empty()
            && rest[1..]
                .iter()
                .all(|piece| is_drawn(piece) || matches!(piece.kind, PieceKind::Comment))
            && (is_on_one_line || pieces.iter().any(|piece| is_drawn(piece) || piece.is_title()));
        let style = is_by_itself.then_some(Style {
            has_a_heading,
            has_lines_below: rest.len() > 1,
            is_on_one_line,
        });
        Frame {
            style,
            copy: verbatim.then(|| copied(bytes.clone(), &core)),
            body,
            doubts,
            game,
            pieces,
            bytes,
            core,
        }
    }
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
