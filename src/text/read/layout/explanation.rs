//! Our own explanations. One reads as its solution, or as its puzzle if it stops short of that:
//! the steps and their tables of candidates are only the working.

use super::chain::{Activity, Layout, Line, Rest};
use super::grid::{Break, GridLine};

/// More lines than the largest table has, with each of its cells on several lines.
const TALLEST: usize = 256;
/// More bytes than a line of it has.
const WIDEST: usize = 8 << 10;
/// How the lines of a step begin, after the first.
const INDENT: &str = "     ";

#[derive(Default)]
pub(super) struct Explanations {
    stage: StepStage,
    /// Whether the last line was a caption that names cells, and has not ended.
    is_in_a_caption: bool,
    /// The lines so far of a drawing whose rows and columns are named.
    table: Vec<Line<'static>>,
    /// A whole one, which a solution may yet replace.
    opening: Vec<Line<'static>>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum StepStage {
    #[default]
    Outside,
    /// Before the full stop that ends a step.
    InStep,
    AfterStep,
    /// Where a table of candidates may come.
    BetweenSteps,
}

impl Layout for Explanations {
    fn read(&mut self, line: &Line<'_>, rest: &mut Rest<'_>) {
        let text = line.text.trim();
        if !self.table.is_empty() {
            return self.add_to_table(line, rest);
        }
        let is_caption = is_caption(&line.text) || self.is_in_a_caption && names_a_cell(text);
        self.is_in_a_caption = is_caption && !text.ends_with('.');
        if text.starts_with("c1 ") && text.split_whitespace().nth(1) == Some("c2") {
            return self.table.push(line.to_keep());
        }
        let is_open = self.stage != StepStage::Outside || !self.opening.is_empty();
        let is_indented = line.text.starts_with(INDENT);
        let goes_on = self.stage == StepStage::InStep && is_indented && is_prose(text);
        // Without a table above it, a step is all on one line.
        let is_whole = text.ends_with('.') && names_a_cell(text);
        // But the steps of a variant have no table at all.
        let is_first = line.text.starts_with("  1. ")
            && (text.len() > 40 || text.ends_with("supposition:") || text.ends_with("chain:"));
        let is_step = is_numbered(text) && (is_open || is_whole || is_first);
        self.stage = if is_step || goes_on {
            if text.ends_with('.') { StepStage::AfterStep } else { StepStage::InStep }
        } else if is_open && (text.starts_with("Candidates. ") || is_indented && lists_cells(text))
        {
            StepStage::BetweenSteps
        } else if is_open && text.is_empty() {
            if self.stage == StepStage::Outside {
                StepStage::Outside
            } else {
                StepStage::BetweenSteps
            }
        } else {
            self.close(Break::End, rest);
            return match is_caption {
                true => rest.add(GridLine::Title),
                false if ends_a_list(text) && !rest.shared.records.sheet.has_rules() => {
                    rest.add_title(line.span())
                }
                false => rest.pass(line),
            };
        };
        rest.add(GridLine::Title);
    }

    fn state(&self) -> Activity {
        let is_empty = self.table.is_empty() && self.opening.is_empty();
        if is_empty && self.stage == StepStage::Outside {
            Activity::Idle
        } else {
            Activity::Gathering
        }
    }

    fn close(&mut self, sign: Break, rest: &mut Rest<'_>) {
        if sign >= Break::Silence && self.state() != Activity::Idle {
            let Self { opening, table, .. } = std::mem::take(self);
            pass_bare(&opening, rest);
            table.iter().for_each(|line| rest.feed(line));
        }
    }
}

impl Explanations {
    fn add_to_table(&mut self, line: &Line<'_>, rest: &mut Rest<'_>) {
        let is_drawn = line.text.contains(['┌', '├', '│', '└']);
        if !is_drawn || line.text.len() > WIDEST || self.table.len() == TALLEST {
            self.close(Break::End, rest);
            return self.read(line, rest);
        }
        self.table.push(line.to_keep());
        if !line.text.contains('└') {
            return;
        }
        let table = std::mem::take(&mut self.table);
        let has_marks = table.iter().any(|line| line.text.contains(['[', '(']));
        match self.stage {
            StepStage::BetweenSteps if has_marks => return,
            StepStage::AfterStep => self.opening.clear(),
            _ => {}
        }
        self.close(Break::End, rest);
        self.opening = table;
    }
}

/// Passes a table on without its names and marks. Every character keeps its column.
fn pass_bare(table: &[Line<'_>], rest: &mut Rest<'_>) {
    for line in table.iter().skip(1) {
        let shown: String = line.span().iter().collect();
        let (margin, cells) = shown.split_at(shown.find('|').unwrap_or(0));
        let is_name = margin.trim().strip_prefix('r').and_then(after_number) == Some("");
        let margin = if is_name { " ".repeat(margin.len()) } else { margin.into() };
        rest.feed(&Line::new(line.at.line, margin + &cells.replace(['[', ']', '(', ')'], " ")));
    }
}

/// Those of our own sentences that name cells or rules, and say nothing new about the puzzle.
fn is_caption(line: &str) -> bool {
    const STARTS: [&str; 9] = [
        "Clash: ",
        "In conflict: ",
        "With the rule: ",
        "  the rule ",
        "Solvable without any one of: ",
        "To leave only the first solution, add: ",
        "No solution",
        "wrong: ",
        "Where to look: ",
    ];
    let is_change =
        line.strip_prefix("  ").and_then(after_cell).is_some_and(|after| after.contains(" -> "));
    is_change || STARTS.iter().any(|start| line.starts_with(start))
}

/// `12. hidden single: ` and a sentence, or `12. X-chain:` with its links on the next lines.
fn is_numbered(text: &str) -> bool {
    let parts = after_number(text).and_then(|text| text.strip_prefix(". ")?.split_once(':'));
    parts.is_some_and(|(name, sentence)| {
        name.chars().all(|c| c.is_ascii_alphabetic() || " -".contains(c)) && is_prose(sentence)
    })
}

/// Words, or the last digit of a sentence; and neither a puzzle nor a row of one.
fn is_prose(text: &str) -> bool {
    let is_word = |word: &str| {
        let word = word.trim_end_matches(['.', ',', ';', ':']);
        word.len() > 1 && word.chars().all(|c| c.is_ascii_lowercase())
    };
    let is_long = |word: &str| {
        word.len() >= 16 && !word.contains('+') && !word.contains(['a', 'e', 'i', 'o'])
    };
    let is_cells = |word: &str| is_long(word) || word.trim_end_matches('.').contains('.');
    !text.split(' ').any(is_cells)
        && (text.len() <= 3
            || text.split(' ').any(is_word)
            || names_a_cell(text)
            || text.contains(['+', '='])
            || text.ends_with([';', ',']))
}

fn names_a_cell(text: &str) -> bool {
    text.split(' ').any(|word| after_cell(word).is_some())
}

/// `r1c2[3,4]` and so on, which stand for a table that would be too wide.
fn lists_cells(text: &str) -> bool {
    after_cell(text).is_some_and(|after| after.starts_with(['[', '(']))
}

/// `r1c2, r3c4,`: what is left of a sentence that was wrapped.
fn ends_a_list(text: &str) -> bool {
    text.split(' ').all(|word| matches!(after_cell(word), Some("" | "," | ".")))
}

fn after_cell(text: &str) -> Option<&str> {
    after_number(after_number(text.strip_prefix('r')?)?.strip_prefix('c')?)
}

fn after_number(text: &str) -> Option<&str> {
    let after = text.trim_start_matches(|c: char| c.is_ascii_digit());
    (after.len() < text.len()).then_some(after)
}

#[cfg(test)]
mod tests {
    use crate::text::read::tester::*;

    const STEP: &str = "100. hidden single: in box 1, 2 can only go in r1c2, so r1c2 is 2.\n";

    fn table(cells: &str, field: fn(char) -> String) -> String {
        let row = |row: &str| format!("r1 │{}│", row.chars().map(field).collect::<String>());
        format!("     c1 c2 c3 c4\n   ┌────────────┐\n{}   └────────────┘\n", rows(cells, row))
    }

    #[test]
    fn an_explanation_is_its_solution_and_a_hint_is_its_puzzle() {
        let puzzle = table(SMALL, |cell| format!(" {cell} "));
        let solution = table(SOLVED, |cell| format!("[{cell}]"));
        let candidates = table(SOLVED, |cell| format!("({cell}4)"));
        let chain = "  1. X-chain:\n     if r1c2 is not 2,\n       between them;\n     2.\n";
        let hint =
            format!("{puzzle}\nCandidates. The next\n{candidates}{chain}\n{candidates}{STEP}");
        let whole = format!("{hint}{solution}Solved in 2 steps.\n");
        reads(
            &format!("{whole}\n{hint}\n{whole}\n{hint}{LARGE}"),
            &[SOLVED, SMALL, SOLVED, SMALL, LARGE],
        );
    }

    #[test]
    fn steps_and_lists_of_cells_are_no_rows() {
        let cells = "r1c1, r1c2, r1c3, r1c4, r2c1,\n".repeat(5);
        reads(&format!("{cells}{}{}", STEP.repeat(9), rows(SMALL, String::from)), &[SMALL]);
    }

    #[test]
    fn a_numbered_list_of_puzzles_loses_none() {
        let first = table(SMALL, |cell| format!(" {cell} "));
        let indented = rows(LARGE, |row| format!("     {row}"));
        reads(&format!("{first}2. hard:\n{indented}"), &[SMALL, LARGE]);
        reads(&format!("{first}2. hard: {LARGE} and then r1c2 is 5."), &[SMALL, LARGE]);
    }
}
