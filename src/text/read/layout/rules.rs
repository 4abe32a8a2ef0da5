//! This layout reads extra rules. They may be on one line with the puzzle, in the notation of ISS,
//! or in a list beside a grid.

use super::chain::{Activity, Follows, Layout, Line, Rest};
use super::grid::Break;
use crate::text::read::error::Position;
use crate::text::read::limits;
use crate::text::read::record::Warning;
use crate::text::read::variant::sheet::Sheet;
use crate::text::read::variant::{self, iss};

#[derive(Default)]
pub(super) struct Rules {
    stage: Stage,
    /// The number of the last line that was part of a grid, or could have been.
    last_other_line: Option<u64>,
}

#[derive(Default)]
enum Stage {
    #[default]
    Outside,
    Iss {
        text: iss::Text,
        at: Position,
        /// ISS would take the whole input for one puzzle, which this may not have been meant as.
        warning: Option<&'static str>,
    },
    /// In a list of rules, which may have begun right below a grid.
    Listing { touches_a_grid: bool },
}

const JOINED: &str = "these lines of ISS are read as one puzzle";
const APART: &str = "this ISS string is read as a puzzle by itself, without the lines around it";

impl Layout for Rules {
    fn read(&mut self, line: &Line<'_>, rest: &mut Rest<'_>) {
        let text = line.text.trim();
        match &mut self.stage {
            Stage::Iss { .. } if text.is_empty() || text.starts_with('#') => return,
            Stage::Iss { text: items, warning, .. } if items.goes_on_in(text) => {
                *warning = warning.or(line.text.starts_with('.').then_some(JOINED));
                return items.push(&line.text, line.at);
            }
            Stage::Iss { warning, .. } => {
                *warning = Some(APART);
                self.close(Break::End, rest);
            }
            &mut Stage::Listing { touches_a_grid } => {
                let sheet = &mut rest.shared.records.sheet;
                if take(sheet, line)
                    || text.starts_with("# ")
                    || text.is_empty() && sheet.awaits_sums()
                {
                    return;
                } else if text.is_empty() || iss::starts(text) {
                    self.close(Break::End, rest);
                } else {
                    rest.shared.records.meet_grid(touches_a_grid);
                    self.stage = Stage::Outside;
                }
            }
            Stage::Outside => {}
        }
        self.start(line, rest);
    }

    fn state(&self) -> Activity {
        match self.stage {
            Stage::Outside => Activity::Idle,
            Stage::Iss { .. } => Activity::Inside,
            Stage::Listing { .. } => Activity::Gathering,
        }
    }

    fn close(&mut self, sign: Break, rest: &mut Rest<'_>) {
        let is_iss = matches!(self.stage, Stage::Iss { .. });
        if sign < if is_iss { Break::Silence } else { Break::End } {
            return;
        }
        let options = rest.options().clone();
        match std::mem::take(&mut self.stage) {
            Stage::Iss { text, at, warning } => {
                let mut record = text.read(at);
                if let (Ok(reading), Some(warning)) = (&mut record, warning) {
                    reading.warn(Warning::new(warning, at));
                }
                rest.close(Break::End);
                rest.shared.records.push_rules(record, at, true, &options);
                rest.shared.context.follows = Follows::Anything;
            }
            Stage::Listing { .. } => rest.shared.records.end_sheet(false, &options),
            Stage::Outside => {}
        }
    }
}

impl Rules {
    fn start(&mut self, line: &Line<'_>, rest: &mut Rest<'_>) {
        let at = line.at;
        if let Some(record) = variant::read_line(&line.text, at) {
            rest.emit(record, Follows::Listed);
        } else if iss::starts(&line.text) {
            let warning = (!rest.is_idle() || rest.shared.context.follows != Follows::Anything)
                .then_some(APART);
            let mut text = iss::Text::default();
            text.push(&line.text, at);
            self.stage = Stage::Iss { text, at, warning };
        } else if take(&mut Sheet::default(), line) {
            let is_after_cells =
                rest.holds_clues() || rest.shared.context.follows != Follows::Anything;
            let touches_a_grid = is_after_cells && self.last_other_line == Some(at.line - 1);
            rest.close(Break::End);
            rest.shared.context.follows = Follows::Anything;
            take(&mut rest.shared.records.sheet, line);
            return self.stage = Stage::Listing { touches_a_grid };
        } else if rest.shared.records.sheet.has_jigsaw() && line.text.contains(is_wall) {
            // The walls of a jigsaw would pass for those of boxes, or for cells.
            if line.text.contains(|c: char| !is_wall(c) && c != ' ') {
                rest.pass(&Line::new(at.line, line.text.replace(is_wall, " ")));
            }
        } else {
            rest.pass(line);
        }
        self.last_other_line = Some(at.line).filter(|_| !line.text.trim().is_empty());
    }
}

fn is_wall(c: char) -> bool {
    matches!(c, '\u{2500}'..='\u{257f}')
}

/// A line that opens an array or an object has its rules in members.
fn take(sheet: &mut Sheet, line: &Line<'_>) -> bool {
    line.text.len() <= limits::RULES
        && !line.text.trim_start().starts_with(['{', '['])
        && sheet.take(line.span())
}
