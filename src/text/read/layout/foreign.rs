//! Text that is plainly not puzzles, refused once and by name.

use super::chain::{Activity, Follows, Layout, Line, Rest};
use crate::text::read::error::ErrorKind;
use crate::text::read::limits;

/// Judges an input by its first lines.
#[derive(Default)]
pub(super) struct Foreign {
    lines_seen: usize,
}

impl Layout for Foreign {
    fn read(&mut self, line: &Line<'_>, rest: &mut Rest<'_>) {
        let is_comment = line.text == "c" || line.text.starts_with("c ");
        self.lines_seen += usize::from(!is_comment);
        match name_of(&line.text).filter(|_| self.lines_seen == 1) {
            Some(name) => rest.emit(Err(ErrorKind::Foreign(name).into()), Follows::Anything),
            None => rest.pass(line),
        }
    }
}

fn name_of(first_line: &str) -> Option<&'static str> {
    if first_line.starts_with("version https://git-lfs.") {
        return Some("a Git LFS pointer (`git lfs pull` fetches the file)");
    }
    (first_line.starts_with("p cnf ") || is_clause(first_line)).then_some("a CNF formula")
}

/// `167 0`, or `-111 -112 0`: a row, a column and a digit in each literal.
fn is_clause(line: &str) -> bool {
    let is_literal = |word: &str| {
        let digits = word.strip_prefix('-').unwrap_or(word);
        digits.len() == 3 && digits.bytes().all(|digit| matches!(digit, b'1'..=b'9'))
    };
    line.strip_suffix(" 0").is_some_and(|literals| literals.split(' ').all(is_literal))
}

/// Puzzles of other kinds, which are one bad record however many lines they take.
#[derive(Default)]
pub(super) struct OtherPuzzles {
    is_inside: bool,
}

impl Layout for OtherPuzzles {
    fn read(&mut self, line: &Line<'_>, rest: &mut Rest<'_>) {
        let text = line.text.trim();
        let kind = other_kind(text);
        let is_drawn = text.len() < 60 && !text.is_empty() && text.chars().all(is_in_a_futoshiki);
        // A futoshiki may have a line of spaces between two rows.
        let is_white = text.is_empty() && line.text.len() > 3;
        let was_inside = std::mem::replace(&mut self.is_inside, kind.is_some());
        match kind {
            _ if was_inside && (kind.is_some() || is_drawn || is_white) => self.is_inside = true,
            Some(kind) => rest
                .emit(Err(ErrorKind::unexpected(kind, "a Sudoku").at(line.at)), Follows::Anything),
            None => rest.pass(line),
        }
    }

    fn state(&self) -> Activity {
        if self.is_inside { Activity::Inside } else { Activity::Idle }
    }
}

fn is_in_a_futoshiki(c: char) -> bool {
    c.is_ascii_digit() || " \t|._-<>^vV".contains(c)
}

fn other_kind(line: &str) -> Option<&'static str> {
    let line = Some(line).filter(|line| (5..200).contains(&line.len()))?;
    let is_cell = |c: &char| c.is_ascii_digit() || "._-".contains(*c);
    let is_futoshiki =
        line.contains(['<', '>']) && line.len() < 60 && line.chars().all(is_in_a_futoshiki) && {
            let marks: Vec<_> = line.replace(" -> ", " ").chars().filter(|&c| c != ' ').collect();
            marks.iter().filter(|c| is_cell(c)).count() >= 4
                && marks
                    .windows(3)
                    .any(|part| is_cell(&part[0]) && "<>".contains(part[1]) && is_cell(&part[2]))
        };
    let operations = [" add ", " sub ", " mult ", " div ", " '+' ", " '*' "];
    let is_kenken = line.contains(')')
        && operations.iter().any(|word| line.contains(word))
        && line.bytes().filter(u8::is_ascii_alphabetic).count() <= 4;
    match (is_futoshiki, is_kenken) {
        (true, _) => Some("signs between cells, as in a futoshiki"),
        (_, true) => Some("cages with operations, as in a KenKen"),
        _ => None,
    }
}

/// Only a document may have a very long line.
pub(super) struct Overlong;

impl Layout for Overlong {
    fn read(&mut self, line: &Line<'_>, rest: &mut Rest<'_>) {
        if line.text.len() <= limits::TEXT_LINE {
            return rest.pass(line);
        }
        let kind =
            ErrorKind::unexpected(format!("a line of {} bytes", line.text.len()), "a puzzle");
        rest.emit(Err(kind.at(line.at)), Follows::Listed);
    }
}

#[cfg(test)]
mod tests {
    use crate::text::read::tester::*;

    #[test]
    fn another_kind_of_puzzle_is_one_bad_record() {
        let futoshiki = "4\n|- -<- -|\n|v      |\n|- - - 1|\n|       |\n|->- - -|\n|- 3 - -|";
        reads(&format!("{futoshiki}\n{LARGE}"), &["futoshiki", LARGE]);
        refuses("4\n[(0,0),(0,1)] add 3\n[(0,2),(0,3)] mult 12\n[(3,0)] add 4", "KenKen");
    }

    #[test]
    fn the_cause_is_named_once() {
        let pointer = "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1";
        refuses(pointer, "Git LFS pointer");
        refuses("c a formula\np cnf 729 2\n1 2 3 4 0\n-1 -2 0", "CNF formula");
        refuses("123 0\n234 0\n341 0\n412 0", "CNF formula");
    }
}
