//! The packed form of an automaton: Base64 for a stream of bits, the highest first.
//!
//! | field | bits |
//! |---|---|
//! | 0 for lists of moves, 1 for masks | 2 |
//! | the width of a state, less 1 | 4 |
//! | the number of symbols, less 1 | 4 |
//! | the number of starting states, which come first | a state |
//! | the number of other accepting states, which come next | a state |
//! | which starting states accept, the last of them first | 1 for each |
//! | for lists only, the width of a list's length | 4 |
//!
//! The moves of each state follow. A list has its length, and a symbol and a state for each move.
//! A mask has a bit for each symbol, the last first, and then a state for each bit that is set.

use itertools::Itertools;

use super::{MOST_MOVES, MOST_STATES, Nfa};
use crate::{
    rule::{description::require, diagram::Diagram},
    support::{Bits, base64},
};

const WHOLE: &str = "a whole automaton in its packed form";

struct BitReader {
    bytes: Vec<u8>,
    read: usize,
}

impl BitReader {
    fn left(&self) -> usize {
        self.bytes.len() * 8 - self.read
    }

    fn take(&mut self, count: usize) -> Result<usize, &'static str> {
        require(count <= self.left(), WHOLE)?;
        self.read += count;
        let bit = |at: usize| usize::from(self.bytes[at / 8] >> (7 - at % 8) & 1);
        Ok((self.read - count..self.read).fold(0, |number, at| number << 1 | bit(at)))
    }
}

pub(super) fn unpack(text: &str) -> Result<Nfa, &'static str> {
    let mut bits = BitReader { bytes: base64::decode(text).ok_or(WHOLE)?, read: 0 };
    let form = bits.take(2)?;
    let width = bits.take(4)? + 1;
    let symbols = bits.take(4)? + 1;
    require(form <= 1, WHOLE)?;
    let starts = bits.take(width)?;
    let others = bits.take(width)?;
    let mut accepts: Vec<_> =
        (0..starts).map(|_| bits.take(1)).map_ok(|bit| bit == 1).try_collect()?;
    accepts.reverse();
    accepts.resize(starts + others, true);
    let head = if form == 0 { bits.take(4)? } else { symbols };
    let mut moves = Vec::new();
    let mut count = 0;
    let mut states = accepts.len();
    while (1..=bits.left()).contains(&head) {
        let first = bits.take(head)?;
        let mut own = Vec::new();
        if form == 0 {
            for _ in 0..first {
                let symbol = bits.take((symbols - 1).max(1).ilog2() as usize + 1)?;
                own.push((bits.take(width)? as u16, 1 << symbol));
            }
        } else {
            for symbol in (first as u64).ones() {
                own.push((bits.take(width)? as u16, 1 << symbol));
            }
        }
        count += own.len();
        // The bits that fill the last byte read as states without moves.
        states = own
            .iter()
            .fold(states, |states, step| states.max(moves.len() + 1).max(usize::from(step.0) + 1));
        require(states <= MOST_STATES && count <= MOST_MOVES, TOO_LARGE)?;
        moves.push(own);
    }
    require(states <= MOST_STATES, TOO_LARGE)?;
    moves.resize(states, Vec::new());
    accepts.resize(states, false);
    Ok(Nfa { starts: (0..starts as u64).collect(), accepts, moves })
}

impl Diagram {
    /// The packed form of an automaton with a state for each node; `None` if that is too large. The
    /// diagram must have a path, and at most 16 digits.
    pub(crate) fn packed(&self, digit_count: usize) -> Option<String> {
        // The first node is state 0 and the last is state 1. The others follow, layer by layer.
        let mut lists = vec![Vec::new(); 2];
        let mut first = 0;
        for (at, edges) in self.layers.iter().enumerate() {
            let next = if at + 1 == self.layers.len() { 1 } else { lists.len() };
            for edge in edges {
                let to = next + usize::from(edge.to);
                lists.resize(lists.len().max(to + 1), Vec::new());
                lists[first + usize::from(edge.from)]
                    .extend(edge.digits.ones().map(|symbol| (symbol, to)));
            }
            first = next;
        }
        let width_of = |most: usize| most.max(1).ilog2() as usize + 1;
        let symbols = digit_count.max(2);
        let width = width_of(lists.len() - 1);
        let head = width_of(lists.iter().map(Vec::len).max()?);
        let moves = lists.iter().flatten().count();
        (lists.len() <= MOST_STATES && moves <= MOST_MOVES && head < 16).then_some(())?;
        let mut fields = vec![
            (0, 2),
            (width - 1, 4),
            (symbols - 1, 4),
            (1, width),
            (1, width),
            (0, 1),
            (head, 4),
        ];
        for list in lists {
            fields.push((list.len(), head));
            fields.extend(
                list.into_iter()
                    .flat_map(|(symbol, to)| [(symbol, width_of(symbols - 1)), (to, width)]),
            );
        }
        let spell =
            |(number, width): (usize, usize)| (0..width).rev().map(move |at| number >> at & 1 == 1);
        let mut bits = fields.into_iter().flat_map(spell).collect_vec();
        bits.resize(bits.len().next_multiple_of(8), false);
        Some(base64::encode(bits))
    }
}

const TOO_LARGE: &str = "an automaton of at most 4,096 states and 200,000 moves";
