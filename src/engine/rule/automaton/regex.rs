//! Regular expressions over numbers.
//!
//! The automaton is Glushkov's. It has a state for each place in the pattern that reads a number,
//! which is entered only by reading that. A counted repeat parses its part once for each copy.

use super::{MOST_MOVES, MOST_STATES, Nfa};
use crate::rule::{Rule, description::require};

type Parsed<T> = Result<T, &'static str>;

const TOO_LARGE: &str = "a pattern that makes at most 4,096 states and 200,000 moves";

/// A piece of a pattern.
#[derive(Clone)]
struct Subpattern {
    /// The states in which it may read its first number, and its last.
    firsts: Vec<u16>,
    lasts: Vec<u16>,
    may_be_empty: bool,
}

const EMPTY: Subpattern = Subpattern { firsts: Vec::new(), lasts: Vec::new(), may_be_empty: true };

struct RegexParser<'a> {
    rest: &'a [u8],
    /// The numbers that lead into each state.
    numbers: Vec<u32>,
    moves: Vec<Vec<(u16, u32)>>,
    named: u32,
    /// Moves made and bytes read. Repeats of repeats would otherwise take long to refuse.
    work: usize,
}

/// The automaton, whose symbols are numbers, and a bit for each number that the pattern names.
pub(super) fn parse(text: &str) -> Parsed<(Nfa, u32)> {
    let text: Vec<_> = text.bytes().filter(|byte| !byte.is_ascii_whitespace()).collect();
    let mut parser =
        RegexParser { rest: &text, numbers: vec![0], moves: vec![Vec::new()], named: 0, work: 0 };
    let whole = parser.alternatives(0)?;
    require(parser.rest.is_empty(), "a ( for each ) of its pattern")?;
    parser.link(&[0], &whole.firsts)?;
    let mut accepts = vec![false; parser.moves.len()];
    accepts[0] = whole.may_be_empty;
    for &state in &whole.lasts {
        accepts[usize::from(state)] = true;
    }
    Ok((Nfa { starts: vec![0], accepts, moves: parser.moves }, parser.named))
}

impl RegexParser<'_> {
    fn alternatives(&mut self, depth: usize) -> Parsed<Subpattern> {
        require(depth <= Rule::MOST_DEPTH, "a pattern that is nested at most 32 deep")?;
        let mut all = Subpattern { may_be_empty: false, ..EMPTY };
        loop {
            let mut sequence = EMPTY;
            while !matches!(self.rest, [] | [b'|' | b')', ..]) {
                let piece = self.repeated(depth)?;
                sequence = self.join(sequence, piece)?;
            }
            all.firsts.extend(sequence.firsts);
            all.lasts.extend(sequence.lasts);
            all.may_be_empty |= sequence.may_be_empty;
            if !self.eat(b"|")? {
                return Ok(all);
            }
        }
    }

    /// An atom, and how often it comes.
    fn repeated(&mut self, depth: usize) -> Parsed<Subpattern> {
        let start = self.rest;
        let mut next = Some(self.atom(depth)?);
        let (least, most) = self.quantifier()?;
        let end = self.rest;
        let copies = most.unwrap_or(least.max(1));
        let mut whole = EMPTY;
        let mut ends = Vec::<u16>::new();
        for copy in 1..=copies {
            self.rest = start;
            let piece = next.take().map_or_else(|| self.atom(depth), Ok)?;
            if most.is_none() && copy == copies {
                self.link(&piece.lasts, &piece.firsts)?;
            }
            if copy > least {
                ends.extend(&whole.lasts);
            }
            whole = self.join(whole, piece)?;
        }
        self.rest = end;
        whole.lasts.extend(ends);
        whole.lasts.sort_unstable();
        whole.lasts.dedup();
        Ok(Subpattern { may_be_empty: whole.may_be_empty || least == 0, ..whole })
    }

    /// The fewest copies and the most.
    fn quantifier(&mut self) -> Parsed<(usize, Option<usize>)> {
        for (sign, counts) in [(b"*", (0, None)), (b"+", (1, None)), (b"?", (0, Some(1)))] {
            if self.eat(sign)? {
                return Ok(counts);
            }
        }
        if !self.eat(b"{")? {
            return Ok((1, Some(1)));
        }
        let least = self.count();
        let most = if self.eat(b",-")? { self.count() } else { least };
        let is_sound = least.is_some_and(|least| most.is_none_or(|most| least <= most));
        require(is_sound && self.eat(b"}")?, "a count such as {2}, {2,} or {2,4} in its pattern")?;
        Ok((least.unwrap_or(0), most))
    }

    fn count(&mut self) -> Option<usize> {
        let digits = self.rest.iter().take(6).take_while(|byte| byte.is_ascii_digit()).count();
        let (digits, rest) = self.rest.split_at(digits);
        self.rest = rest;
        str::from_utf8(digits).ok()?.parse().ok()
    }

    fn atom(&mut self, depth: usize) -> Parsed<Subpattern> {
        if self.eat(b"(")? {
            let inner = self.alternatives(depth + 1)?;
            return require(self.eat(b")")?, "a ) for each ( of its pattern").and(Ok(inner));
        }
        let numbers = match () {
            () if self.eat(b".")? => !0,
            () if self.eat(b"[")? => self.class()?,
            () => 1 << self.number()?,
        };
        require(self.moves.len() < MOST_STATES, TOO_LARGE)?;
        let state = self.moves.len() as u16;
        self.numbers.push(numbers);
        self.moves.push(Vec::new());
        Ok(Subpattern { firsts: vec![state], lasts: vec![state], may_be_empty: false })
    }

    /// What stands between `[` and `]`.
    fn class(&mut self) -> Parsed<u32> {
        let is_negated = self.eat(b"^")?;
        let mut numbers = 0;
        while numbers == 0 || !self.eat(b"]")? {
            let low = self.number()?;
            let high = if self.eat(b"-")? { self.number()? } else { low };
            require(low <= high, "ranges that rise in its pattern")?;
            numbers |= (2 << high) - (1 << low);
        }
        Ok(if is_negated { !numbers } else { numbers })
    }

    fn number(&mut self) -> Parsed<u32> {
        let number = self.rest.first().and_then(|&byte| char::from(byte).to_digit(26));
        let number =
            number.ok_or("a digit, or a letter for 10 to 25, at each place of its pattern")?;
        self.rest = &self.rest[1..];
        self.named |= 1 << number;
        Ok(number)
    }

    /// Takes the next byte if it is one of these.
    fn eat(&mut self, bytes: &[u8]) -> Parsed<bool> {
        self.work += 1;
        require(self.work <= 2 * MOST_MOVES, TOO_LARGE)?;
        let is_next = self.rest.first().is_some_and(|byte| bytes.contains(byte));
        self.rest = &self.rest[usize::from(is_next)..];
        Ok(is_next)
    }

    /// One piece and then another.
    fn join(&mut self, mut before: Subpattern, mut after: Subpattern) -> Parsed<Subpattern> {
        self.link(&before.lasts, &after.firsts)?;
        before.firsts.extend(after.firsts.iter().filter(|_| before.may_be_empty));
        after.lasts.extend(before.lasts.iter().filter(|_| after.may_be_empty));
        let may_be_empty = before.may_be_empty && after.may_be_empty;
        Ok(Subpattern { firsts: before.firsts, lasts: after.lasts, may_be_empty })
    }

    fn link(&mut self, sources: &[u16], targets: &[u16]) -> Parsed<()> {
        self.work += 2 * sources.len() * targets.len().max(1);
        require(self.work <= 2 * MOST_MOVES, TOO_LARGE)?;
        for &source in sources {
            let moves = targets.iter().map(|&to| (to, self.numbers[usize::from(to)]));
            self.moves[usize::from(source)].extend(moves);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use crate::engine::grid::Shape;
    use crate::engine::rule::Pattern;

    /// Those of the words that the pattern matches.
    fn matches(pattern: &str, words: &str) -> String {
        let pattern: Pattern = pattern.parse().unwrap();
        let reading = pattern.reading(&Shape::CLASSIC);
        let digits = |word: &str| Vec::from_iter(word.bytes().map(|byte| u32::from(byte - b'1')));
        Vec::from_iter(words.split(' ').filter(|word| reading.accepts(&digits(word)))).join(" ")
    }

    #[test]
    fn each_operator_has_its_usual_meaning() {
        assert_eq!(matches("1|23", "1 2 23 13 123"), "1 23");
        assert_eq!(matches("1(23)*4?", "1 14 12 123 123234 144"), "1 14 123 123234");
        assert_eq!(matches("[^2-8]+.", "1 12 1995 125"), "12 1995");
        assert_eq!(matches("1{2,3}2{0}", "1 11 111 1111 112"), "11 111");
        assert_eq!(matches("(1|22){2-}3{0,2}", "1 122 1113 221333 1133"), "122 1113 1133");
        assert_eq!(matches("(1?){2}2", "2 12 112 1112"), "2 12 112");
    }

    #[test]
    fn what_is_malformed_or_huge_is_refused() {
        let deep = "(".repeat(40) + &")".repeat(40);
        let huge = ["((){999}){999}", ".{5000}", "(.?){2000}", &deep];
        for text in ["(1", "1)", "[1", "[]", "[3-1]", "*", "1**", "1{", "1{3,2}", "é", "z"]
            .iter()
            .chain(&huge)
        {
            assert!(text.parse::<Pattern>().is_err(), "{text}");
        }
    }
}
