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

use super::{MOST_MOVES, MOST_STATES, Nfa};
use crate::engine::grid::set_bits;
use crate::engine::rule::description::require;
use crate::support::base64::sextet;

const WHOLE: &str = "a whole automaton in its packed form";

struct Bits {
    sextets: Vec<u8>,
    read: usize,
}

impl Bits {
    /// Only whole bytes count.
    fn left(&self) -> usize {
        self.sextets.len() * 6 / 8 * 8 - self.read
    }

    fn take(&mut self, count: usize) -> Result<usize, &'static str> {
        require(count <= self.left(), WHOLE)?;
        self.read += count;
        let bit = |at: usize| usize::from(self.sextets[at / 6] >> (5 - at % 6) & 1);
        Ok((self.read - count..self.read).fold(0, |number, at| number << 1 | bit(at)))
    }
}

pub(super) fn unpack(text: &str) -> Result<Nfa, &'static str> {
    let is_of_links = |byte: &u8| !b"+/ ".contains(byte);
    let sextets = text.bytes().map(|byte| Some(byte).filter(is_of_links).and_then(sextet));
    let mut bits = Bits { sextets: sextets.collect::<Option<_>>().ok_or(WHOLE)?, read: 0 };
    let (form, width, symbols) = (bits.take(2)?, bits.take(4)? + 1, bits.take(4)? + 1);
    require(form <= 1, WHOLE)?;
    let (starts, others) = (bits.take(width)?, bits.take(width)?);
    let mut accepts = (0..starts).map(|_| Ok(bits.take(1)? == 1)).collect::<Result<Vec<_>, _>>()?;
    accepts.reverse();
    accepts.resize(starts + others, true);
    let head = if form == 0 { bits.take(4)? } else { symbols };
    let (mut moves, mut count, mut states) = (Vec::new(), 0, accepts.len());
    while (1..=bits.left()).contains(&head) {
        let (first, mut own) = (bits.take(head)?, Vec::new());
        if form == 0 {
            for _ in 0..first {
                let symbol = bits.take((symbols - 1).max(1).ilog2() as usize + 1)?;
                own.push((bits.take(width)? as u16, 1 << symbol));
            }
        } else {
            for symbol in set_bits(first as u64) {
                own.push((bits.take(width)? as u16, 1 << symbol));
            }
        }
        count += own.len();
        // The bits that fill the last byte read as states without moves.
        states = own
            .iter()
            .fold(states, |states, it| states.max(moves.len() + 1).max(usize::from(it.0) + 1));
        require(states <= MOST_STATES && count <= MOST_MOVES, TOO_LARGE)?;
        moves.push(own);
    }
    require(states <= MOST_STATES, TOO_LARGE)?;
    moves.resize(states, Vec::new());
    accepts.resize(states, false);
    Ok(Nfa { starts: (0..starts as u64).collect(), accepts, moves })
}

const TOO_LARGE: &str = "an automaton of at most 4,096 states and 200,000 moves";
