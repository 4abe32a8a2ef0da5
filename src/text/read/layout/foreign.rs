//! Text that is plainly not puzzles, refused once and by name.

use super::chain::{Follows, Layout, Line, Rest};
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
    fn the_cause_is_named_once() {
        let pointer = "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1";
        refuses(pointer, "Git LFS pointer");
        refuses("c a formula\np cnf 729 2\n1 2 3 4 0\n-1 -2 0", "CNF formula");
        refuses("123 0\n234 0\n341 0\n412 0", "CNF formula");
    }
}
