//! Where an array or an object starts in a line, and where it ends.

use crate::read::{
    brackets::{self, closes, is_string, opens},
    cells::token::is_null,
    text::{Text, one_of},
};

/// A declaration is shorter.
const LONGEST_PREFIX: usize = 200;

/// The offset of the first bracket that holds values, at the start of the line or after some code.
pub(crate) fn find(line: &str) -> Option<usize> {
    let head = &line.as_bytes()[..line.len().min(LONGEST_PREFIX)];
    memchr::memchr3_iter(b'[', b'{', b'(', head).find(|&at| {
        let (before, rest) = line.split_at(at);
        match before.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}') {
            "" if !rest.starts_with('(') => holds_data(rest),
            before => is_code(before, rest) && holds_literals(rest),
        }
    })
}

/// `[Puzzle]` is a section, and `[5] 3 .` a row.
fn holds_data(text: &str) -> bool {
    let mut lexemes = brackets::lexemes(text).skip(1);
    let starts_well = lexemes.next().is_none_or(|first| opens(first) || is_string(first));
    starts_well
        || lexemes
            .take(200)
            .take_while(|&lexeme| lexeme != "]")
            .any(|lexeme| matches!(lexeme, "," | ":"))
            && !text
                .split(']')
                .next()
                .is_some_and(|first| text.starts_with('[') && !first.contains(','))
}

/// Whether this can stand before an array: an assignment, a key, a call or a Lisp form. The cells of
/// a row and the words of a title cannot.
fn is_code(before: &str, from_bracket: &str) -> bool {
    let name = before.trim_end();
    let is_assigned = name.contains('=') || name.contains("<-");
    let is_a_call = before.ends_with(|c: char| c.is_alphabetic() || c == '!');
    let is_nested = from_bracket[1..].trim_start().starts_with(['[', '{']);
    let is_a_key = name.ends_with(':') || name.starts_with('(') || name.ends_with("return");
    name.is_empty()
        || name.count(|&byte| byte.is_ascii_digit() || byte == b'.') < 9
            && !name.starts_with(['.', '|'])
            && (is_assigned || !name.contains(',') && (is_a_call || is_nested || is_a_key))
}

/// Whether values follow, and not the sizes or the types of a declaration, as in `[[u8; 9]; 9]`.
fn holds_literals(text: &str) -> bool {
    let lexemes = Vec::from_iter(brackets::lexemes(text).take(40));
    let is_a_cell = |word: &str| {
        word.len() == 1 && !closes(word) || word.starts_with(one_of("0123456789-")) || is_null(word)
    };
    // A constructor may come first, as in `vec![vec![`.
    let is_passed = |pair: &[&str]| {
        opens(pair[0])
            || opens(pair[1]) && !closes(pair[0])
            || pair[0] == "new"
            || pair[0] == "]" && pair[1] == "{"
    };
    let is_empty = |pair: &[&str]| pair == ["[", "]"];
    let first = lexemes.windows(2).position(|pair| !is_passed(pair) && !is_empty(pair));
    match lexemes[first.unwrap_or(lexemes.len() - 1)..] {
        [last] => opens(last) || is_a_cell(last),
        // A string in a call may be a whole grid on many lines.
        [string, next, ..] if is_string(string) => !text.starts_with('(') || next == ",",
        [_, ":", ..] => text.contains('{'),
        [cell, "," | ";", ..] => is_a_cell(cell),
        // Only spaces are between these values.
        [first, second, third, fourth, ..] => {
            [first, second, third, fourth].into_iter().all(is_a_cell)
        }
        _ => false,
    }
}

/// Follows the brackets of a document, a line at a time.
#[derive(Default)]
pub(crate) struct Nesting {
    depth: usize,
    /// The brackets that it starts with, if its first line has values too, as a line of JSON Lines does.
    opening: Option<String>,
    /// Whether an object may come next: after a `[`, a name, or another object.
    awaits_an_object: bool,
    is_after_an_object: bool,
}

impl Nesting {
    /// Takes the first line, whose first bracket is at an offset.
    pub(crate) fn new(line: &str, start: usize) -> Self {
        let opening = Some(opening(line))
            .filter(|&brackets| !brackets.is_empty() && brackets != line.trim_end());
        let mut nesting = Self { opening: opening.map(String::from), ..Self::default() };
        nesting.take(&line[start..]);
        nesting
    }

    pub(crate) fn take(&mut self, line: &str) {
        for lexeme in brackets::lexemes(line).marks() {
            self.depth =
                (self.depth + usize::from(opens(lexeme))).saturating_sub(closes(lexeme).into());
        }
        let may_be_interrupted = self.depth > 0 && self.opening.is_some();
        for lexeme in brackets::lexemes(line).take_while(|_| may_be_interrupted) {
            self.awaits_an_object =
                matches!(lexeme, "[" | ":") || lexeme == "," && self.is_after_an_object;
            self.is_after_an_object = lexeme == "}";
        }
    }

    pub(crate) fn is_closed(&self) -> bool {
        self.depth == 0
    }

    /// Whether `line` starts the next document of JSON Lines, so that this one was cut off.
    pub(crate) fn is_interrupted_by(&self, line: &str) -> bool {
        self.opening.as_deref() == Some(opening(line))
            && !(line.starts_with('{') && self.awaits_an_object)
    }
}

fn opening(line: &str) -> &str {
    line.split_while(|byte| b"[{".contains(byte)).0
}

#[cfg(test)]
mod tests {
    use crate::read::tester::*;

    #[test]
    fn any_language_will_do() {
        let languages = [
            ("    int grid[9][9] = { /* it's easy */", "{ ", " },", "};"),
            ("let grid: [[u8; 9]; 9] = [", "[", "],", "];"),
            ("let grid = vec![", "vec![", "],", "];"),
            ("int[][] grid = new int[][] {", "new int[] {", "},", "};"),
            ("grid := [9][9]int{", "{", "},", "}"),
            ("val grid = arrayOf(", "intArrayOf(", "),", ")"),
            ("grid = (", "(", "),", ")"),
            ("grid <- rbind(", "c(", "),", ")"),
            ("return np.array([", "[", "],", "], dtype=np.int8)"),
            ("(def grid [", "[", "]", "])"),
            ("start = [|", "", "|", "];"),
            ("A = [", "", ";", "];"),
            ("let grid = [|", "[|", "|];", "|]"),
        ];
        for (head, open, close, tail) in languages {
            let grid = rows(LARGE, |row| format!("  {open}{}{close}", numbers(row)));
            let code = "n = size(a, b);\ncolour = (255, 0, 0)\nint main() {";
            reads(&format!("{code}\n{head}\n{grid}{tail}"), &[LARGE]);
            reads(&format!("{head}{}{tail}", grid.replace('\n', "")), &[LARGE]);
        }
    }

    #[test]
    fn a_puzzle_after_the_last_bracket_is_read() {
        reads(&format!("at (1, 2) {LARGE}\n(1, 2) {LARGE}\ntags=[1, 2] {LARGE}"), &[LARGE; 3]);
    }

    #[test]
    fn an_object_on_a_line_of_its_own_may_be_inside_another() {
        let object = format!("{{\"puzzle\":\"{SMALL}\"}}");
        reads(&format!("{{\"puzzles\":[\n{object},\n{object}\n]}}"), &[SMALL; 2]);
    }
}
