//! What a rule means can depend on the size of its grid. So a sheet keeps the rules as they were
//! written until the grid has been read.

use std::borrow::Cow;

use super::{
    cages::{self, Cage},
    draft::Draft,
    facts::{GridFact, GridFacts},
    labels, typed, words,
};
use crate::{
    Board, Shape,
    read::{
        error::{Fallible, Fault, Locate, wrong},
        limits,
        options::Options,
        record::{Leeway, Reading, Record, Warning},
        spot::Spot,
        text::Text,
    },
    rule::{Kind, Rule},
};

/// The rules of one puzzle, as they were written.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sheet {
    /// Copies of text with an `&` between two rules, and where each stood.
    typed: Vec<(String, Spot)>,
    facts: GridFacts,
    cages: Vec<Cage>,
    regions: Option<Vec<u8>>,
    /// Those that another program's format has given whole.
    rules: Vec<Rule>,
    /// The side of the grid that a map of cages or those rules were on.
    side: Option<usize>,
    /// The side that a typed `jigsaw` has labels for.
    jigsaw_side: Option<usize>,
    /// What is wrong with the sums of a map.
    flaw: Option<String>,
    /// Whether it has an any-of or an all-of, so that `end` means something.
    nests: bool,
    /// Where it starts; `None` if it is empty.
    pub at: Option<Spot>,
    /// About how much text it has taken.
    pub bytes: usize,
}

impl Sheet {
    /// Takes a line if it is about rules.
    pub(crate) fn take(&mut self, line: &str) -> bool {
        let text = line.before_comment().trim();
        let starts_with_a_cell = words::cell(text.bare()).is_some() && !self.typed.is_empty();
        let fact = text.split('&').next().and_then(GridFact::parse);
        // A line such as `digits 1-9` is only a title, unless it follows a size.
        let is_a_fact =
            fact.is_some_and(|fact| !matches!(fact, GridFact::Digits(1, _)) || self.has_size());
        let goes_on =
            || text.words(" \t,.").next().is_some_and(|word| word.is_among(&["end", "or"]));
        if let Some((rule, _)) =
            self.typed.last_mut().filter(|(rule, _)| starts_with_a_cell && rule.ends_with(','))
        {
            self.bytes += text.len();
            rule.push_str(text);
        } else if is_a_fact || starts_with_a_cell || self.nests && goes_on() || typed::is_rule(text)
        {
            self.nests = self.nests || typed::nests(text);
            self.add_typed(text, text.into());
        } else if let Some(cage) = Cage::on_line(text) {
            self.add_cages(vec![cage], text);
        } else {
            return false;
        }
        true
    }

    /// Takes text that is known to be meant for rules, with an `&` between two.
    pub(crate) fn add_typed(&mut self, text: &str, at: Spot) {
        self.at.get_or_insert(at);
        self.bytes += text.len();
        let mut has_rules = false;
        for piece in pieces(text).take(limits::RULES.saturating_sub(self.bytes)) {
            match GridFact::parse(piece) {
                Some(fact) => self.facts.push(fact, at.plus(text.around(piece).0.len())),
                None => has_rules = true,
            }
            if let Some(labels) = typed::labels_in(piece) {
                self.jigsaw_side = labels::square_side(labels.len());
            }
        }
        self.typed.extend(has_rules.then(|| (text.into(), at)));
    }

    pub(crate) fn add_cages(&mut self, cages: Vec<Cage>, text: &str) {
        self.at.get_or_insert(text.into());
        self.bytes += text.len().min(16 * cages.len());
        self.cages.extend(cages);
    }

    /// Takes a square of labels and the [words with their sums](cages::of_map), and says whether
    /// those are right.
    pub(crate) fn set_map(&mut self, labels: &[&str], sums: &[&str], at: Spot) -> bool {
        let cages = cages::of_map(labels, sums, *self.at.get_or_insert(at));
        self.side = Some(labels.len().isqrt());
        self.flaw = cages.as_ref().err().cloned();
        self.cages = cages.unwrap_or_default();
        self.flaw.is_none()
    }

    pub(crate) fn set_regions(&mut self, labels: Vec<u8>, at: Spot) {
        self.at.get_or_insert(at);
        self.regions = Some(labels);
    }

    pub(crate) fn of_regions(labels: Vec<u8>, at: Spot) -> Self {
        Self { regions: Some(labels), at: Some(at), ..Self::default() }
    }

    /// The rules of a board that has nothing else, on the usual grid of its side.
    pub(crate) fn of_board(board: &Board, at: Spot) -> Option<Self> {
        let is_only_rules = board.has_rules() && board.clue_count() == 0 && !board.has_marks();
        let side = Some(board.shape().side());
        (is_only_rules && board.shape().is_usual()).then(|| Self {
            rules: board.rules().to_vec(),
            side,
            at: Some(at),
            ..Self::default()
        })
    }

    /// Takes all that another sheet has.
    pub(crate) fn extend(&mut self, other: &Self) {
        self.typed.extend_from_slice(&other.typed);
        self.facts.extend(&other.facts);
        self.cages.extend_from_slice(&other.cages);
        self.rules.extend_from_slice(&other.rules);
        self.regions = self.regions.take().or_else(|| other.regions.clone());
        self.flaw = self.flaw.take().or_else(|| other.flaw.clone());
        self.side = self.side.or(other.side);
        self.jigsaw_side = self.jigsaw_side.or(other.jigsaw_side);
        self.at = self.at.or(other.at);
        self.bytes += other.bytes;
    }

    /// Whether it says more than a title such as `size 9` might.
    pub(crate) fn has_rules(&self) -> bool {
        !self.typed.is_empty()
            || !self.cages.is_empty()
            || self.side.is_some()
            || self.regions.is_some()
            || !self.facts.are_only_a_size()
            || self.bytes > limits::RULES
    }

    pub(crate) fn has_regions(&self) -> bool {
        self.regions.is_some()
    }

    pub(crate) fn has_size(&self) -> bool {
        self.facts.size().is_some()
    }

    /// Whether it came from another program's format, which never has a grid below it.
    pub(crate) fn is_from_an_app(&self) -> bool {
        !self.rules.is_empty()
    }

    /// Whether its cages fill a grid, so that it needs no clues.
    pub(crate) fn is_a_killer(&self) -> bool {
        let cages = self.rules.iter().filter(|rule| matches!(rule.kind(), Kind::Cage(_)));
        let caged: usize = cages.map(|cage| cage.cells().len()).sum();
        self.side.is_some_and(|side| caged == side * side)
            || cages::side_filled_by(&self.cages).is_some()
    }

    /// The side, if the rules tell it, so that they need no grid.
    pub(crate) fn side(&self) -> Option<usize> {
        let other =
            || self.grid().filter(|shape| !shape.is_classic() && !self.facts.are_only_a_size());
        let stated = self.facts.size().map(|((rows, _), _)| rows).or_else(|| Some(other()?.rows()));
        stated.or(self.side).or_else(|| cages::side_filled_by(&self.cages))
    }

    /// The grid that it states, or that its jigsaw or its map of cages implies.
    fn shape(&self) -> Option<Fallible<Shape>> {
        let implied = self.jigsaw_side.or(self.side);
        let is_prime = implied.is_some_and(|side| side >= 5 && Shape::with_side(side).is_err());
        (self.has_size() || !self.facts.are_only_a_size() || is_prime)
            .then(|| self.facts.shape(implied.unwrap_or(9)))
    }

    /// The grid that it states or implies, if there can be such a one.
    pub(crate) fn grid(&self) -> Option<Shape> {
        self.shape()?.ok()
    }

    /// The options for reading its grid. The walls of a jigsaw are not those of boxes, and its size
    /// tells a 16x16 from sixteen 4x4s, and a 21x21 from a Samurai.
    pub(crate) fn options<'a>(&self, options: &'a Options) -> Cow<'a, Options> {
        let shape = match self.grid() {
            Some(shape)
                if !self.facts.are_only_a_size() || !shape.is_classic() && self.has_rules() =>
            {
                Some(shape)
            }
            _ if options.side.is_some() => None,
            Some(shape) if shape.side() == 21 || shape.side() == 16 && self.has_rules() => {
                return Cow::Owned(options.clone().with_side(shape.side()));
            }
            _ => self.jigsaw_side.and_then(|side| Shape::with_side(side).ok()),
        };
        shape.map_or(Cow::Borrowed(options), |shape| Cow::Owned(options.clone().with_shape(shape)))
    }

    /// The grid without clues that it is about. It has none of the rules yet.
    pub(crate) fn empty_grid(&self, options: &Options) -> Record {
        let at = self.at.unwrap_or_default();
        let expected =
            "them right above their grid, or with a line such as 'size 9' if there are no clues";
        let side = self.side().ok_or_else(|| wrong("rules without a grid", expected).at(at))?;
        let shape = match (self.shape().transpose()?, &self.options(options).shape) {
            (_, Some(asked)) if asked.rows() == side && !self.is_from_an_app() => asked.clone(),
            (Some(stated), _) => stated,
            _ => Shape::with_side(side).at(at)?,
        };
        Ok(Draft::new(shape).finish().at(at))
    }

    /// The record with these rules. If the grid that they state cannot be, that is its first fault.
    pub(crate) fn apply(&self, record: Record) -> Record {
        let Some(at) = self.at else { return record };
        let stated = self.shape().filter(|_| self.has_rules()).transpose()?;
        let mut reading = record?;
        let own = reading.board.shape();
        let (size, size_at) = self.facts.size().unzip();
        match stated {
            Some(stated)
                if stated.is_classic() && own.is_classic() && stated.side() == own.side() =>
            {
                // A line of cells does not show its boxes.
                if let Some(boxes) = stated.classic_box().filter(|_| !self.facts.are_only_a_size())
                {
                    reading.board = reading.board.with_boxes(boxes);
                }
            }
            Some(stated) if stated != *own => {
                let found =
                    size.map_or("another grid".into(), |(rows, _)| format!("the size {rows}"));
                let expected = format!("{}, as the grid has", own.rows());
                return Err(wrong(found, expected).at(size_at.unwrap_or(at)));
            }
            None if size.is_some_and(|size| !may_describe(size, own)) => {
                reading.warn(Warning::doubt("the grid has another size than this line states", at));
            }
            _ => {}
        }
        let mut draft = Draft::on(reading.board);
        self.add_to(&mut draft, at)?;
        let leeway = if draft.has_set_cells { Leeway::Nothing } else { Leeway::Cells };
        Ok(Reading { board: draft.board, leeway: reading.leeway.min(leeway), ..reading })
    }

    fn add_to(&self, draft: &mut Draft, at: Spot) -> Fallible {
        let fault = |found: &str, expected| Err(wrong(found, expected).at(at));
        if self.bytes > limits::RULES {
            return fault("over 512 KiB of rules", "fewer");
        } else if let Some(flaw) = &self.flaw {
            return fault(flaw, "one sum or a ? for each label of the map");
        } else if self.side.is_some_and(|side| side != draft.side()) {
            return fault("rules for another size", "those of the grid");
        }
        if let Some(regions) = &self.regions {
            labels::add_regions(regions, draft).at(at)?;
        }
        cages::add_all(&self.cages, draft)?;
        for rule in &self.rules {
            draft.add_rule(rule.clone(), false).at(at)?;
        }
        for (text, start) in &self.typed {
            for rule in pieces(text).filter(|piece| GridFact::parse(piece).is_none()) {
                let in_the_original = |fault: Fault| Fault {
                    at: start.plus(fault.at.offset_in(text).unwrap_or(0)),
                    ..fault
                };
                typed::add(rule, draft).map_err(in_the_original)?;
            }
        }
        if draft.is_nested() {
            fault("no more rules", "an 'end' for each any-of and all-of")
        } else {
            Ok(())
        }
    }
}

/// What stands between the `&` of some text, which may also start with one.
fn pieces(text: &str) -> impl Iterator<Item = &str> {
    let text = text.trim_start();
    text.strip_prefix('&').unwrap_or(text).split('&').map(Text::bare)
}

/// A heading may give the size of the grid or of a box, or the number of cells.
fn may_describe((rows, columns): (usize, usize), shape: &Shape) -> bool {
    (rows, columns) == (shape.rows(), shape.columns())
        || rows == columns && [shape.box_columns(), shape.area()].contains(&rows)
        || rows.saturating_mul(columns) == shape.side()
}
