//! SadMan's sections: `[Puzzle]`, and others that repeat it in another state.

use super::chain::{Activity, Follows, Layout, Line, Rest};
use super::grid::Break;
use crate::engine::board::Board;
use crate::text::read::cells::row::Row;
use crate::text::read::cells::text::Span;

#[derive(Default)]
pub(super) enum Sections {
    #[default]
    Outside,
    /// In `[Puzzle]`, with its board once that has been read.
    Puzzle(Option<Board>),
    /// In one that has no grid to read, until an empty line.
    Skipping(Option<Board>),
    /// In one that may be a saved game of that puzzle, or just a title above another.
    Other(Board),
}

const SKIPPED: [&str; 3] = ["pencilmarks", "colours", "colors"];
const STATES: [&str; 2] = ["state", "solution"];

impl Layout for Sections {
    fn read(&mut self, line: &Line<'_>, rest: &mut Rest<'_>) {
        let Some(name) = name_in(line) else {
            return match self {
                Self::Skipping(puzzle) if line.text.trim().is_empty() => {
                    *self = Self::after(puzzle.take())
                }
                Self::Skipping(_) => {}
                _ => self.watch(rest, |rest| rest.pass(line)),
            };
        };
        self.close(Break::End, rest);
        rest.shared.context.follows = Follows::Anything;
        rest.add_remark(name);
        let puzzle = match std::mem::take(self) {
            Self::Outside => None,
            Self::Puzzle(puzzle) | Self::Skipping(puzzle) => puzzle,
            Self::Other(puzzle) => Some(puzzle),
        };
        let is_among = |names: &[&str]| names.iter().any(|known| name.spells(known));
        *self = match puzzle {
            _ if name.spells("puzzle") => Self::Puzzle(None),
            _ if is_among(&SKIPPED) || puzzle.is_none() && is_among(&STATES) => {
                Self::Skipping(puzzle)
            }
            _ => Self::after(puzzle),
        };
    }

    fn state(&self) -> Activity {
        if matches!(self, Self::Outside) { Activity::Idle } else { Activity::Gathering }
    }

    fn close(&mut self, sign: Break, rest: &mut Rest<'_>) {
        self.watch(rest, |rest| rest.close(sign));
    }
}

impl Sections {
    fn after(puzzle: Option<Board>) -> Self {
        puzzle.map_or(Self::Outside, Self::Other)
    }

    /// Looks at the records that a step gives.
    fn watch(&mut self, rest: &mut Rest<'_>, step: impl FnOnce(&mut Rest<'_>)) {
        let known = rest.shared.records.queue().len();
        step(rest);
        let Some(Ok(reading)) = rest.shared.records.queue().get(known) else { return };
        match self {
            Self::Puzzle(puzzle) => *puzzle = Some(reading.puzzle.board.clone()),
            Self::Other(puzzle) if reading.goes_on_from(puzzle) => {
                let options = rest.options().clone();
                rest.shared.records.remove_state(known, &options)
            }
            Self::Other(_) => *self = Self::Outside,
            _ => {}
        }
    }
}

fn name_in<'a>(line: &'a Line<'_>) -> Option<Span<'a>> {
    let line = (line.text.len() < 200 && line.text.contains('[')).then(|| line.span())?;
    let name = line.bare();
    let is_bracketed = line.count('[') == 1 && line.count(']') == 1 && line.count('"') == 0;
    let is_word = name.len() > 3 && name.iter().all(|&c| c.is_ascii_alphabetic() || c == ' ');
    (is_bracketed && is_word && Row::parse(name).is_none()).then_some(name)
}

#[cfg(test)]
mod tests {
    use crate::text::read::tester::*;

    #[test]
    fn an_unknown_section_is_passed_over_only_if_it_repeats_the_puzzle() {
        let [puzzle, saved, other] = [SMALL, SOLVED, LARGE].map(|cells| rows(cells, String::from));
        let text = format!("[Puzzle]\n{puzzle}[Colours]\n1 2\n[Saved]\n{saved}[Harder]\n{other}");
        reads(&text, &[SMALL, LARGE]);
        reads(&format!("[Puzzle]\n{puzzle}[State]\n{saved}\n{other}"), &[SMALL, LARGE]);
    }
}
