//! Squares of letters. Only a whole one shows whether it is a puzzle, a wordoku, the regions of a
//! jigsaw or the cages of a killer.

use super::chain::{Activity, Follows, Layout, Line, Rest};
use super::grid::Break;
use crate::engine::grid::Shape;
use crate::text::read::cells::read_wordoku;
use crate::text::read::cells::token::{Symbol, Token};
use crate::text::read::variant::cages::is_border;
use crate::text::read::variant::labels::{alike_neighbours, are_regions};

/// No row is longer, with all its spaces, bars and colour codes.
const LONGEST: usize = 1000;

/// Holds rows of letters and blanks, and passes them on if they are an ordinary grid or none.
#[derive(Default)]
pub(super) struct Letters {
    lines: Vec<Line<'static>>,
    rows: Vec<Vec<Token>>,
}

impl Layout for Letters {
    fn read(&mut self, line: &Line<'_>, rest: &mut Rest<'_>) {
        let side = self.rows.first().map(Vec::len);
        match row_of(line) {
            Some(row) if side == Some(row.len()) => self.rows.push(row),
            _ if side.is_some()
                && self.lines.len() < 4 * Shape::MAX_SIDE
                && is_short(line)
                && is_border(line.span()) => {}
            row => {
                self.close(Break::End, rest);
                let is_letter = |token: &Token| token.symbol.letter().is_some();
                // Blanks go on with whatever grid came before them.
                match row.filter(|row| row.iter().any(is_letter) || !rest.holds_clues()) {
                    Some(row) => self.rows.push(row),
                    None => return rest.pass(line),
                }
            }
        }
        self.lines.push(line.to_keep());
        if self.rows.len() >= self.rows[0].len() + usize::from(self.may_have_a_key()) {
            self.close(Break::End, rest);
        }
    }

    fn state(&self) -> Activity {
        if self.lines.is_empty() { Activity::Idle } else { Activity::Gathering }
    }

    fn close(&mut self, sign: Break, rest: &mut Rest<'_>) {
        // One line of 16 is more likely a whole 4x4.
        let is_small_puzzle = matches!(&self.rows[..], [row] if row.len() == 16);
        if self.rows.is_empty()
            || sign < if is_small_puzzle { Break::Pause } else { Break::Silence }
        {
            return;
        }
        let Self { lines, rows } = std::mem::take(self);
        let (side, first) = (rows[0].len(), lines[0].at);
        let (key, grid) = rows.split_at(rows.len().saturating_sub(side));
        let cells = grid.concat();
        let labels: Vec<_> = cells.iter().map(|token| label_of(token.symbol)).collect();
        let counts = |label: &char| label.is_alphabetic() && !matches!(label, 'x' | 'X');
        let is_map = rows.len() == side
            && !rest.options().solutions
            && alike_neighbours(&labels, side, counts) > cells.len() / 4;
        if is_map && !rest.shared.records.sheet.awaits_map() && are_regions(&labels) {
            // The first letters of the alphabet are read as a grid, which is then found to be labels.
            if cells.iter().any(|token| token.symbol.letter() > Some(side as u32)) {
                return rest
                    .feed(&Line::new(first.line, format!("jigsaw {}", String::from_iter(labels))));
            }
        } else if is_map {
            rest.feed(&Line::new(first.line, "killer"));
        } else if grid.len() == side
            && !rest.shared.records.sheet.awaits_map()
            && let Some(record) =
                read_wordoku(&cells, key.first().map(Vec::as_slice), rest.options())
        {
            return rest.emit(record, Follows::Anything);
        }
        lines.iter().for_each(|line| rest.feed(line));
    }
}

impl Letters {
    /// A wordoku may have its letters on a line above it. A solution has no blanks to tell by.
    fn may_have_a_key(&self) -> bool {
        let has_blank = |row: &Vec<Token>| row.iter().any(|token| token.symbol.letter().is_none());
        let is_late = |token: &Token| token.symbol.letter() > Some(self.rows[0].len() as u32);
        !has_blank(&self.rows[0])
            && self.rows[0].iter().any(is_late)
            && self.rows.iter().any(has_blank)
    }
}

fn is_short(line: &Line<'_>) -> bool {
    line.text.len() <= LONGEST
}

fn label_of(symbol: Symbol) -> char {
    if let Symbol::Char(c) = symbol { c } else { '.' }
}

/// The cells of a line that has nothing but letters and blanks, in even groups.
fn row_of(line: &Line<'_>) -> Option<Vec<Token>> {
    let is_cell = |c: char| c.is_ascii_alphabetic() || ".0_".contains(c);
    let is_gap = |c: char| " \t,|[]".contains(c);
    if !is_short(line) || line.span().iter().any(|c| matches!(c, '1'..='9')) {
        return None;
    }
    let words = line.span().words(is_gap);
    let is_row =
        words.iter().all(|word| word.len() == words[0].len() && word.iter().all(|&c| is_cell(c)));
    let row: Vec<_> = words.into_iter().flat_map(Token::each_char).collect();
    (is_row && Shape::with_side(row.len()).is_ok()).then_some(row)
}
