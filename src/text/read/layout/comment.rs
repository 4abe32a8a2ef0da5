//! Lines that start with `#`, `//` or `%`.

use super::chain::{Layout, Line, Rest};
use super::fields;
use super::grid::Break;
use crate::text::read::limits;
use crate::text::read::options::Options;

pub(super) struct Comments;

impl Layout for Comments {
    fn read(&mut self, line: &Line<'_>, rest: &mut Rest<'_>) {
        let is_comment =
            ["#", "//", "%"].iter().any(|mark| line.text.trim_start().starts_with(mark));
        if !is_comment {
            rest.pass(line);
        } else if starts_with_an_id(line, rest.options()) {
            rest.pass(&Line::new(line.at.line, line.text.replacen(['#', '%'], "n", 1)));
        } else {
            // A comment may stand between rows, but also between grids of different sizes.
            rest.close(Break::Pause);
        }
    }
}

/// Whether the mark is part of a row's first field, as in `#12,` and a puzzle.
fn starts_with_an_id(line: &Line<'_>, options: &Options) -> bool {
    let Some((id, _)) = line.text.trim_start().split_once([',', ';', '\t', '|']) else {
        return false;
    };
    (2..15).contains(&id.len())
        && !id.contains([' ', '/'])
        && line.text.len() <= limits::TEXT_LINE
        && fields::find(line.span(), options).is_some()
}

#[cfg(test)]
mod tests {
    use crate::text::read::tester::*;

    #[test]
    fn an_id_may_start_like_a_comment() {
        for header in ["", "id,puzzle\n"] {
            reads(&format!("{header}#1,{SMALL}\n%2,{SMALL}\n# 3,{SMALL}\n#{SMALL}"), &[SMALL; 2]);
        }
    }

    #[test]
    fn a_comment_parts_two_sizes_and_not_the_rows_of_one() {
        let large = rows(LARGE, |row| format!("{row}\n# a row"));
        reads(&format!("{}# larger\n{large}", rows(SMALL, String::from)), &[SMALL, LARGE]);
    }
}
