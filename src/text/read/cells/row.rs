//! The cells of one line: by field, by word or by character.

use itertools::Itertools;

use super::token::{Symbol, Token, count_up, look_like_cells, whole_float};
use crate::read::{
    spot::Spot,
    text::{Text, one_of, regex},
};

/// What is drawn between boxes.
const BARS: &str = "|!:";

/// A line of cells: a row of a grid, or a whole puzzle.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub at: Spot,
    pub tokens: Vec<Token>,
    /// The cells between one drawn bar and the next, if that is the same all along.
    pub box_width: Option<usize>,
}

impl Row {
    pub(crate) fn new(tokens: Vec<Token>, at: Spot) -> Self {
        Self { at, tokens, box_width: None }
    }

    /// Splits a line into cells. `None` if it is more like a title or a sentence.
    pub(crate) fn parse(line: &str) -> Option<Self> {
        let mut row = match delimited(line) {
            Some(tokens) => Self::new(tokens, line.into()),
            None => spaced(line)?,
        };
        row.drop_drawn_bars();
        let side = if row.len() > 30 { row.len().isqrt() + 1 } else { row.len() + 1 };
        (row.len() >= 3 && look_like_cells(row.symbols(), side)).then_some(row)
    }

    /// The cells of a line that has only digits and `#`, which is then a blank and starts no comment.
    pub(crate) fn with_hashes(line: &str) -> Option<Self> {
        let words = line.words(" \t,;|");
        if !line.contains('#') || !line.is_made_of("123456789# \t,;|") {
            return None;
        }
        let starred = |token: Token| {
            if token.symbol.number().is_some() {
                token
            } else {
                Token { symbol: Symbol::Char('*'), ..token }
            }
        };
        let tokens = words.clone().flat_map(Token::each_char).map(starred).collect_vec();
        let is_one = matches!(tokens.len(), 4 | 6 | 8 | 9)
            || matches!(tokens.len(), 16 | 36 | 64 | 81)
                && (2..tokens.len()).contains(&line.count_of(b'#'));
        (is_one && words.map(str::len).all_equal()).then(|| Self::new(tokens, line.into()))
    }

    pub(crate) fn len(&self) -> usize {
        self.tokens.len()
    }

    pub(crate) fn symbols(&self) -> impl Iterator<Item = Symbol> + Clone {
        self.tokens.iter().map(|token| token.symbol)
    }

    /// Whether this could be a line between rows, or a row of blanks.
    pub(crate) fn is_all_blank(&self) -> bool {
        self.symbols().all(Symbol::is_always_blank)
    }

    /// Whether this could be the labels of the columns, or the alphabet of a grid.
    pub(crate) fn is_labels(&self) -> bool {
        let labels = self.symbols().filter(|&symbol| symbol != Symbol::Empty);
        count_up(labels.clone()) && labels.count() >= self.len().saturating_sub(2).max(4)
    }

    /// Whether it is up to eight digits, `2026-03-04`, `4.3.2026` or `4.3`.
    pub(crate) fn is_number_or_date(&self) -> bool {
        let groups = self.tokens.split(|token| token.symbol.number().is_none());
        match groups.map(<[_]>::len).collect_vec()[..] {
            [digits] => digits <= 8,
            [4, 2, 2] | [1..=2, 1..=2, 4] | [1..=2, 1..=2] => true,
            _ => false,
        }
    }

    /// The values of its clues. Among digits, letters count from 10.
    pub(crate) fn values(&self) -> impl Iterator<Item = u32> {
        let clues = self.symbols().filter(|symbol| !symbol.is_usually_blank());
        let offset = if clues.clone().any(|symbol| symbol.number().is_some()) { 9 } else { 0 };
        clues.filter_map(move |symbol| symbol.number().or(symbol.letter().map(|n| n + offset)))
    }

    /// How many of its clues repeat an earlier one, as none in a row of a grid should.
    pub(crate) fn repeats(&self) -> usize {
        let seen = self.values().fold(0u64, |seen, value| seen | 1 << (value % 64));
        self.values().count() - seen.count_ones() as usize
    }

    /// A row of 9 between bars that are drawn with a blank's symbol has 11 or 13 cells.
    fn drop_drawn_bars(&mut self) {
        let (first, third_kind) = match self.len() {
            11 => (3, Symbol::Empty),
            13 => (0, Symbol::Char('.')),
            _ => return,
        };
        let bar = self.tokens[first].symbol;
        let is_in_place = |(index, symbol)| (symbol == bar) == (index % 4 == first);
        if [Symbol::Char('*'), Symbol::Char('+'), third_kind].contains(&bar)
            && self.symbols().enumerate().all(is_in_place)
        {
            self.tokens.retain(|token| token.symbol != bar);
        }
    }
}

impl AsRef<Self> for Row {
    fn as_ref(&self) -> &Self {
        self
    }
}

/// The most common width; of two, the later.
pub(crate) fn usual_width(rows: &[impl AsRef<Row>]) -> usize {
    let widths = rows.iter().take(32).map(|row| row.as_ref().len());
    widths
        .clone()
        .max_by_key(|&width| widths.clone().filter(|&other| other == width).count())
        .unwrap_or(0)
}

/// Whether a line is plainly drawn between rows, and cannot be one. Dashes alone may be blanks.
pub(crate) fn is_border(line: &str) -> bool {
    line.is_made_of("+-=|!: \t")
        && (line.contains('=') || line.contains("-+") || !line.contains(['-', '+']))
}

/// A cell for each field of a spreadsheet row or a Markdown table, where a field may be empty.
fn delimited(line: &str) -> Option<Vec<Token>> {
    let delimiter = b",;|\t".iter().copied().find(|&mark| line.count_of(mark) >= 3)?;
    // Code may end each row with a `;`.
    let ended = line.trim_end_matches(' ').strip_suffix(';').filter(|_| delimiter == b',');
    let mut fields = ended.unwrap_or(line).split(char::from(delimiter)).collect_vec();
    if delimiter == b'|' {
        // Outer bars and double bars enclose nothing.
        fields.pop_if(|last| last.bare().is_empty());
        if fields[0].bare().is_empty() {
            fields.remove(0);
        }
        if fields.iter().any(|field| field.len() > 1) {
            fields.retain(|field| !field.is_empty());
        }
    }
    let fields = fields.into_iter().map(Text::bare).collect_vec();
    // A spreadsheet pads a title with empty fields.
    let is_word =
        |field: &&str| matches!(Token::field(field).symbol, Symbol::Stray(c) if c.is_alphabetic());
    let is_title = fields.iter().all(|field| field.is_empty() || field.len() > 3)
        && fields.iter().any(is_word);
    let are_boxes =
        b"|\t".contains(&delimiter) && fields.iter().any(|field| field.contains([' ', '\t']));
    (!is_title && !are_boxes).then(|| as_cells(&fields, Token::field))?
}

/// A cell for each word, unless a word is a box's or a row's worth of them.
fn as_cells(words: &[&str], token: fn(&str) -> Token) -> Option<Vec<Token>> {
    // `12 34 56` is a row of a 6x6, and `2 -1 4` a short one of a 4x4.
    let are_plainly_cells =
        words.iter().all(|word| word.len() <= 1 || matches!(*word, "-1" | "00"));
    if words.len() < if are_plainly_cells { 3 } else { 4 } {
        return None;
    }
    let tokens = words.iter().copied().map(token).collect_vec();
    let longest = if words.len() >= 7 { 9 } else { 2 };
    let is_cell = |(word, token): &(&&str, &Token)| match token.symbol {
        Symbol::Stray(_) => false,
        Symbol::Number(100..) => word.len() <= longest && !word.contains('0'),
        Symbol::Number(_) => word.len() <= 2 || !word.is_number(),
        _ => true,
    };
    // Nine full rows are nine words of nine different digits, but are not all in order.
    let are_rows = words.iter().all(|word| word.len() > 2 && word.len() == words[0].len())
        && !words.iter().all(|word| word.as_bytes().is_sorted() || !word.is_number());
    let cells = words.iter().zip(&tokens).filter(is_cell).count();
    (!are_rows && 4 * cells >= 3 * words.len()).then_some(tokens)
}

fn spaced(line: &str) -> Option<Row> {
    let mut words = line.words(" \t,;[]\"'|!:").collect_vec();
    if words.len() >= 4 && words.iter().all(|word| whole_float(word).is_some()) {
        return Some(Row::new(words.into_iter().map(Token::field).collect(), line.into()));
    }
    words.truncate(start_of_remark(&words));
    // `r1` and `Row 1` are labels.
    let words = match &words[..] {
        [label, cells @ ..] if matches!(label.as_bytes(), [b'r' | b'R', b'1'..=b'9']) => cells,
        [label, _, cells @ ..] if label.is_among(&["row"]) => cells,
        cells => cells,
    };
    let tokens = match as_cells(words, Token::word) {
        Some(tokens) => tokens,
        None if is_prose(words) => return None,
        None => words.iter().copied().flat_map(Token::each_char).collect(),
    };
    Some(Row { box_width: box_width(line, &tokens), ..Row::new(tokens, line.into()) })
}

/// Where words start that comment on the cells before them.
fn start_of_remark(words: &[&str]) -> usize {
    let is_letter = |byte: &u8| byte.is_ascii_alphabetic() && !b"xXO".contains(byte);
    let is_remark = |word: &&str| {
        word.starts_with(['<', '(', '←'])
            || word.count(is_letter) >= 3 && word.len().abs_diff(words[0].len()) > 1
    };
    // `2024 championship` is a title, not a row of a 4x4.
    let are_cells = |cells: &[&str]| match cells {
        [number] if number.len() < 9 && number.is_number() && !number.starts_with('0') => false,
        _ => cells.concat().len() >= 4,
    };
    let first = words.iter().position(is_remark);
    first.filter(|&end| are_cells(&words[..end])).unwrap_or(words.len())
}

/// Words of letters are cells only if they are in one case and in even groups, and are no names.
fn is_prose(words: &[&str]) -> bool {
    let count = |test: fn(&u8) -> bool| words.iter().map(|word| word.count(test)).sum::<usize>();
    let upper = count(|byte| byte.is_ascii_uppercase() && *byte != b'X');
    let lower = count(|byte| byte.is_ascii_lowercase() && *byte != b'x');
    if upper + lower == 0 {
        return false;
    }
    let groups = words.iter().skip(usize::from(words.len() > 1 && words[0].len() == 1));
    let lengths = groups.map(|word| word.len());
    let is_uneven = lengths.clone().max() > lengths.min().map(|shortest| shortest + 1);
    let is_capitalised = |word: &&str| {
        word.contains(char::is_lowercase) && regex!(r"^[A-WYZ]x*[a-wyz][a-z]*\.?$").is_match(word)
    };
    // Column names, such as `c1 c2 c3`.
    let initial = words[0].chars().next().filter(|c| c.is_alphabetic() && !matches!(c, 'x' | 'X'));
    let is_name = |word: &&str| word.chars().next() == initial && word.ends_with(char::is_numeric);
    words.len() >= 4 && words.iter().all(is_name)
        || words.iter().any(is_capitalised)
        || 2 * (upper + lower) > count(|_| true) && (is_uneven || upper.min(lower) > 1)
}

fn box_width(line: &str, tokens: &[Token]) -> Option<usize> {
    let cells_before = |bar: &str| tokens.partition_point(|token| token.at < bar.into());
    let cuts = line
        .matches(one_of(BARS))
        .map(cells_before)
        .filter(|&cut| cut > 0 && cut < tokens.len())
        .dedup();
    let width = cuts.clone().next()?;
    let is_even = cuts.eq((width..tokens.len()).step_by(width));
    (is_even && tokens.len().is_multiple_of(width)).then_some(width)
}

#[cfg(test)]
mod tests {
    use crate::read::tester::*;

    #[test]
    fn a_hash_may_be_the_blank() {
        let hashed = LARGE.replace('.', "#");
        for text in
            [hashed.clone(), rows(&hashed, String::from), rows(&hashed, |row| joined(row, " "))]
        {
            reads(&format!("#########\n# 12\n{text}"), &[LARGE]);
        }
    }

    #[test]
    fn a_space_may_be_the_blank_of_a_field() {
        reads(&format!("7,{},easy", LARGE.replace('.', " ")), &[LARGE]);
    }

    #[test]
    fn numpy_writes_floats() {
        for (ending, gap) in [(".", " "), (".0", ","), (".00000000000000", " "), (".000e+00", " ")]
        {
            let row =
                |row: &str| joined(&row.replace('.', "0"), &format!("{ending}{gap}")) + ending;
            reads(&rows(LARGE, row), &[LARGE]);
            reads(&format!("[{}]", rows(LARGE, |cells| format!("[{}]", row(cells)))), &[LARGE]);
        }
    }

    #[test]
    fn yaml_lists_its_rows() {
        reads(&format!("board:\n{}", rows(LARGE, |row| format!("  - {row}"))), &[LARGE]);
        reads(&format!("board:\n{}", rows(LARGE, |row| format!("- [{}]", numbers(row)))), &[LARGE]);
    }
}
