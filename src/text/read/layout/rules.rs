//! Puzzles with extra rules: on a line, in ISS's lines, or as a grid with rules above it.

use super::chain::{Follows, Layout, Line, Rest, State};
use super::grid::Break;
use crate::text::read::error::Position;
use crate::text::read::record::Reading;
use crate::text::read::variant::own::Sheet;
use crate::text::read::variant::{self, iss};

#[derive(Default)]
pub(super) enum Rules {
    #[default]
    Outside,
    Iss {
        text: iss::Text,
        at: Position,
        /// ISS would take the whole input for one puzzle, which this may not have been meant as.
        warning: Option<&'static str>,
    },
    Above {
        sheet: Sheet,
        at: Position,
        has_grid: bool,
    },
}

const JOINED: &str = "these lines of ISS are read as one puzzle";
const APART: &str = "this ISS string is read as a puzzle by itself, without the lines around it";

impl Layout for Rules {
    fn read(&mut self, line: &Line<'_>, rest: &mut Rest<'_>) {
        let text = line.text.trim();
        match self {
            Self::Iss { .. } if text.is_empty() || text.starts_with('#') => return,
            Self::Iss { text: items, warning, .. } => {
                if items.goes_on_in(text) {
                    *warning = warning.or(line.text.starts_with('.').then_some(JOINED));
                    return items.push(&line.text, line.at);
                }
                *warning = Some(APART);
                self.close(Break::End, rest);
            }
            Self::Above { sheet, has_grid, .. } => {
                if !*has_grid && (sheet.take(text, line.at) || text.starts_with("# ")) {
                    return;
                }
                let starts_another = Sheet::default().take(text, line.at) || iss::starts(text);
                if sheet.has_rules() && !starts_another && (*has_grid || !text.is_empty()) {
                    *has_grid = true;
                    return self.read_grid(line, rest);
                }
                self.close(Break::End, rest);
            }
            Self::Outside => {}
        }
        self.start(line, rest);
    }

    fn state(&self) -> State {
        if matches!(self, Self::Outside) { State::Idle } else { State::Inside }
    }

    fn close(&mut self, sign: Break, rest: &mut Rest<'_>) {
        if let Self::Above { has_grid: true, .. } = self {
            self.watch(rest, |rest| rest.close(sign));
        }
        let is_over =
            sign == Break::End || sign == Break::Silence && matches!(self, Self::Iss { .. });
        let record = match if is_over { std::mem::take(self) } else { return } {
            Self::Iss { text, at, warning } => {
                text.read(at).map(|reading| Reading { warning, ..reading })
            }
            Self::Above { sheet, at, .. } if sheet.has_rules() => {
                sheet.alone(rest.options().shape(), at)
            }
            _ => return,
        };
        rest.emit(record, Follows::Anything);
    }
}

impl Rules {
    fn start(&mut self, line: &Line<'_>, rest: &mut Rest<'_>) {
        let (at, mut sheet) = (line.at, Sheet::default());
        if let Some(record) = variant::read_line(&line.text, at) {
            rest.emit(record, Follows::Listed);
        } else if iss::starts(&line.text) {
            let warning = (!rest.is_idle() || rest.shared.context.follows != Follows::Anything)
                .then_some(APART);
            let mut text = iss::Text::default();
            text.push(&line.text, at);
            *self = Self::Iss { text, at, warning };
        } else if sheet.take(&line.text, at) {
            rest.close(Break::End);
            rest.shared.context.follows = Follows::Anything;
            *self = Self::Above { sheet, at, has_grid: false };
        } else {
            rest.pass(line);
        }
    }

    fn read_grid(&mut self, line: &Line<'_>, rest: &mut Rest<'_>) {
        let is_wall = |c| matches!(c, '\u{2500}'..='\u{257f}');
        let is_jigsaw = matches!(self, Self::Above { sheet, .. } if sheet.has_jigsaw());
        self.watch(rest, |rest| {
            if let Some(record) = variant::read_line(&line.text, line.at) {
                rest.emit(record, Follows::Listed);
            } else if !is_jigsaw || !line.text.contains(is_wall) {
                rest.feed(line);
            } else if line.text.contains(|c: char| !is_wall(c) && c != ' ') {
                // The walls of a jigsaw would pass for those of boxes, or for cells.
                rest.feed(&Line::new(line.at.line, line.text.replace(is_wall, " ")));
            }
        });
    }

    /// Gives the rules to the first record that a step makes.
    fn watch(&mut self, rest: &mut Rest<'_>, step: impl FnOnce(&mut Rest<'_>)) {
        let known = rest.shared.records.len();
        step(rest);
        if let Some(record) = rest.shared.records.remove(known)
            && let Self::Above { sheet, .. } = std::mem::take(self)
        {
            rest.shared.records.insert(known, sheet.apply(record));
        }
    }
}
