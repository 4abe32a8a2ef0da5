//! A clue at a time, as its row, its column and its value: `1 6 7`, or `given(1,6,7).`

use itertools::Itertools;

use crate::{
    Cell, Shape,
    read::{
        cells::{
            self,
            token::{Symbol, Token},
        },
        error::{Locate, ambiguous, wrong},
        options::Options,
        record::Record,
        spot::Spot,
        text::{Text, one_of, regex},
    },
};

/// With fewer, the numbers are more likely a heading.
pub(crate) const FEWEST: usize = 4;

#[derive(Clone, Copy)]
pub(crate) struct Clue {
    pub cell: [usize; 2],
    value: usize,
    at: Spot,
}

impl Clue {
    /// The clue of three words, which are its row, its column and its value.
    pub(crate) fn of<'a>(words: impl Iterator<Item = &'a str>) -> Option<Self> {
        let number = |word: &str| {
            let is_plain = word.len() == 1 || word.starts_with(['1', '2']);
            word.parse().ok().filter(|&number| is_plain && number <= Shape::MAX_SIDE)
        };
        let [row, column, value] = words.collect_array()?;
        Some(Self { cell: [number(row)?, number(column)?], value: number(value)?, at: row.into() })
    }

    fn in_text(text: &str) -> Option<Self> {
        match text.chars().find(|&c| one_of(",;\t")(c)) {
            Some(delimiter) => Self::of(text.split(delimiter).map(str::trim)),
            None => Self::of(text.words(" ")),
        }
    }
}

/// The clues of a line that has one bare triple, or any number of facts.
pub(crate) fn on_line(line: &str) -> Option<Vec<Clue>> {
    let text = Some(line.bare()).filter(|text| (5..4096).contains(&text.len()))?;
    if !text.contains(')') {
        return Some(vec![Clue::in_text(text)?]);
    }
    // Lisp has the name inside.
    let fact = |text: &str| {
        Clue::in_text(
            text[regex!(r"^(\s*\([A-Za-z]*|[A-Za-z _.,-]*\()").find(text)?.end()..].trim(),
        )
    };
    let facts = text.split(['%', '#']).next()?.trim_end_matches(['.', ',', ';', ' ']);
    facts.strip_suffix(')')?.split(')').map(fact).collect()
}

/// The puzzle of one or more clues.
pub(crate) fn read(clues: &[Clue], options: &Options) -> Record {
    let at = clues[0].at;
    let indices = clues.iter().flat_map(|clue| clue.cell);
    let first = indices.clone().fold(1, usize::min);
    let reach = indices.max().unwrap_or(0) + 1 - first;
    let least = clues.iter().map(|clue| clue.value.min(9)).fold(reach, usize::max);
    let side = options.side.or([4, 6, 9].into_iter().find(|&side| side >= least)).unwrap_or(reach);
    let shape = options.shape_for(side, None).at(at)?;
    if first == 1 && reach < side {
        let both = "found rows and columns that could count from 0 or from 1; \
                    a clue in the first or the last of them settles it";
        return Err(ambiguous(both, at));
    }
    let mut tokens = vec![Token { symbol: Symbol::Empty, at }; shape.area()];
    for &Clue { cell: [row, column], value, at } in clues {
        let cell = Cell::at(row - first, column - first);
        let outside = || wrong(cell.to_string(), format!("a cell of a {side}x{side}")).at(at);
        let token = &mut tokens[shape.index(cell).ok_or_else(outside)?];
        if token.symbol != Symbol::Empty {
            return Err(wrong(format!("a second value for {cell}"), "one").at(at));
        }
        *token = Token { symbol: Symbol::Number(value as u32), at };
    }
    Ok(cells::read_on(&tokens, &[], shape)?.at(at).without_leeway())
}

#[cfg(test)]
mod tests {
    use crate::read::tester::*;

    fn clues(write: impl Fn(usize, usize, char) -> String) -> String {
        let clues = LARGE.char_indices().filter(|&(_, digit)| digit != '.');
        clues.map(|(cell, digit)| write(cell / 9, cell % 9, digit)).collect()
    }

    #[test]
    fn clues_may_be_triples_or_facts_counted_from_0_or_1() {
        let texts = [
            clues(|row, column, digit| format!("{} {} {digit}\n", row + 1, column + 1)),
            clues(|row, column, digit| format!("{row},{column},{digit}\n")),
            clues(|row, column, digit| format!("given({row}, {column}, {digit}).\n\n")),
            clues(|row, column, digit| format!("at({row},{column},{digit}). ")),
            clues(|row, column, digit| format!("(cell {row} {column} {digit})\n")),
        ];
        for text in texts {
            reads(&format!("row,column,value\n{text}\n{LARGE}"), &[LARGE; 2]);
        }
    }

    #[test]
    fn an_empty_line_parts_two_puzzles_and_a_cell_has_one_value() {
        let text = clues(|row, column, digit| format!("{row} {column} {digit}\n"));
        reads(&format!("{text}\n{text}"), &[LARGE; 2]);
        refuses(&format!("{text}0 0 4"), "a second value for r1c1");
        refuses("1 1 1\n1 3 3\n2 2 4\n3 2 1", "from 0 or from 1");
    }
}
