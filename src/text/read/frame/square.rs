//! A square of letters or labels. Only a whole one shows whether it is a wordoku, the regions of a
//! jigsaw or the cages of a killer.

use super::line::{Line, LineKind};
use super::lines::Lines;
use super::piece::PieceKind;
use crate::engine::grid::Shape;
use crate::read::cells::read_on;
use crate::read::cells::spelling::Tally;
use crate::read::cells::token::Token;
use crate::read::input::Need;
use crate::read::options::Options;
use crate::read::rules::labels;
use crate::read::rules::sheet::Sheet;
use crate::read::text::Text;

/// The labels of a row: its short words, or else its characters.
fn labels_in(line: &Line, by_words: bool) -> Option<Vec<&str>> {
    let is_a_label = |word: &&str| {
        word.len() <= 2 + usize::from(!word.is_number())
            && (word.bytes().all(|byte| byte.is_ascii_alphanumeric()) || matches!(*word, "." | "_"))
    };
    let words = line.text.before_comment().words(" \t|,[]");
    let labels: Vec<_> = if by_words {
        words.take(26).collect()
    } else {
        words.flat_map(|word| word.matches(|_| true)).take(26).collect()
    };
    ((4..=Shape::MAX_SIDE).contains(&labels.len()) && labels.iter().all(is_a_label))
        .then_some(labels)
}

/// The indices of the lines that have as many labels as the first, up to one more than make a square.
fn rows(lines: &mut Lines<'_>, by_words: bool, need: Need) -> Option<(usize, Vec<usize>)> {
    let side = labels_in(&lines.ahead[0], by_words)?.len();
    let starts_with_cells = lines.ahead[0].row().is_some();
    let mut rows = vec![0];
    for index in 1..4 * side {
        let is_whole = rows.len() >= side;
        match (rows.len() <= side)
            .then(|| lines.get(index, if is_whole { Need::IfAtHand } else { need }))
            .flatten()
        {
            Some(line) if labels_in(line, by_words).is_some_and(|labels| labels.len() == side) => {
                rows.push(index)
            }
            // A title has no rows right below it.
            Some(line)
                if line.text.is_made_of("+-=| ")
                    && !is_whole
                    && (index > 1 || starts_with_cells || !line.text.is_empty()) => {}
            _ => break,
        }
    }
    (rows.len() >= side).then_some((side, rows))
}

/// How many lines the square takes, and what it is. After the line `killer`, any letters are a map.
pub(super) fn cut(
    lines: &mut Lines<'_>,
    follows_killer: bool,
    options: &Options,
) -> Option<(usize, PieceKind)> {
    // Such a line may be a whole 4x4, whose writer is waiting.
    let is_small = lines.ahead[0].row().is_some_and(|row| row.len().abs_diff(16) <= 1);
    let need = if is_small { Need::IfAtHand } else { Need::Always };
    for by_words in [true, false] {
        let Some((side, rows)) = rows(lines, by_words, need) else { continue };
        let labels_of = |lines: &'_ [Line], rows: &[usize]| {
            let all = rows.iter().flat_map(|&row| labels_in(&lines[row], by_words)).flatten();
            Vec::from_iter(all.map(|label| (label.to_owned(), Token::word(label))))
        };
        let all = labels_of(&lines.ahead, &rows);
        let square = Vec::from_iter(all[..side * side].iter().map(|(label, _)| &**label));
        let is_a_letter = |(label, _): &(String, Token)| label.starts_with(char::is_alphabetic);
        let has_digits = square.iter().any(|label| label.starts_with(|c| matches!(c, '1'..='9')));
        let is_a_title = matches!(lines.ahead[0].kind, LineKind::Text)
            && all[side * side..].iter().any(is_a_letter);
        let is_announced = follows_killer && !has_digits && all.iter().any(is_a_letter);
        let count = rows[side - 1] + 1;
        let mut sheet = Sheet::default();
        sheet.at = Some(all[0].1.at);
        if is_announced || !is_a_title && !options.solutions && labels::are_a_map(&square) {
            let codes = labels::shortened(&square);
            if is_announced || !labels::are_regions(&codes) {
                let count = add_sums(lines, count, &square, &mut sheet);
                return Some((count, PieceKind::Rules(sheet.into())));
            }
            sheet.set_regions(codes.clone(), all[0].1.at);
            return (!labels::are_lines(&codes)).then(|| (count, PieceKind::Rules(sheet.into())));
        }
        // A wordoku may have its letters on a line above it. A solution has no blanks to tell by.
        let has_a_key = rows.len() > side
            && all[..side].iter().all(is_a_letter)
            && !all.iter().all(is_a_letter);
        let tokens = Vec::from_iter(
            all[..side * (side + usize::from(has_a_key))].iter().map(|&(_, token)| token),
        );
        let codes = Vec::from_iter(tokens.iter().map(|token| token.symbol.code()));
        if !has_digits && !codes.contains(&0) && Tally::of(&codes).wordoku(side).is_some() {
            let (key, _) = codes.split_at(codes.len() - side * side);
            let shape = options.shape_for(side, None).ok().filter(|shape| shape.side() == side)?;
            return Some((
                rows[tokens.len() / side - 1] + 1,
                PieceKind::read(read_on(&tokens[key.len()..], key, shape)),
            ));
        }
    }
    None
}

/// Gives a map the sums that follow it after so many lines, and says how many lines they all take.
fn add_sums(lines: &mut Lines<'_>, mut count: usize, map: &[&str], sheet: &mut Sheet) -> usize {
    let mut sums: Vec<String> = Vec::new();
    let indices = count..count + map.len() + 10;
    for index in indices {
        if sheet.set_map(map, &Vec::from_iter(sums.iter().map(|word| &**word))) {
            break;
        }
        let Some(line) = lines.get(index, Need::Always) else { break };
        let mut words = line.text.before_comment().words(" \t,;=:|\"'{}[]()");
        if words.clone().all(|word| word.len() <= 3 && !word.contains('.'))
            && words.clone().any(|word| word.is_number() || word == "?")
        {
            sums.extend(words.map(String::from));
            count = index + 1;
        } else if index > count + 3
            || !words
                .all(|word| word.is_among(&["cage", "sums", "totals"]) || word.is_made_of("+-"))
        {
            break;
        }
    }
    count
}
