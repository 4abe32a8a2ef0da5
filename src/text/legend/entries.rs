//! The legend of a puzzle: an entry for each kind of mark, and for each rule that has none.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{
    details,
    mark::{Mark, excepts_just_the_dots},
    table,
};
use crate::{
    Board, Symbols,
    rule::{Kind, Look, Rule},
};

/// The colour of a table whose pairs may stand either way round.
const TABLE_COLOUR: &str = "#f2b8b0";

/// The marks of a puzzle, and their meanings.
#[derive(Debug)]
pub struct Legend<'a> {
    puzzle: &'a Board,
    /// One for each rule. Whoever draws them says here which have turned out unclear.
    pub marks: Vec<Mark>,
    /// Each table, pattern and automaton has a tag of its own, such as `T1`, and a sentence.
    tagged: FxHashMap<&'a Kind, (String, String)>,
}

/// The meaning of one kind of mark.
#[derive(Clone, Debug)]
pub struct Entry {
    /// That of the first such mark.
    pub look: Look,
    /// The sentence, without its full stop.
    pub words: String,
    /// Another sentence, if one is needed.
    pub detail: Option<String>,
    /// The rules whose cells the marks do not tell, as they are typed.
    pub listed: Vec<String>,
}

impl<'a> Legend<'a> {
    /// The marks, as far as they are clear without regard to how they are drawn.
    pub fn of(puzzle: &'a Board) -> Self {
        let mut legend = Self { puzzle, marks: Vec::new(), tagged: FxHashMap::default() };
        for rule in puzzle.rules().iter().flat_map(with_nested) {
            legend.tag(rule);
        }
        legend.marks = Mark::of_all(puzzle, puzzle.rules().iter().map(|rule| legend.look(rule)));
        legend
    }

    /// Whether the puzzle has a rule that no words tell a person how to keep.
    pub fn has_untold_rule(puzzle: &Board) -> bool {
        let is_untold = |rule: &Rule| matches!(rule.kind(), Kind::Automaton(_) | Kind::Custom(_));
        puzzle.rules().iter().any(|rule| rule.any(&is_untold))
    }

    /// The entries for what a drawing of the grid does not show, when its digits have these symbols.
    pub fn of_the_grid(&self, symbols: Symbols) -> impl Iterator<Item = Entry> + use<> {
        let entry = |words| Entry { look: Look::Unseen, words, detail: None, listed: Vec::new() };
        details::of_the_grid(self.puzzle, symbols).map(entry)
    }

    /// The entries for the rules, in the order of their first marks.
    pub fn entries(&self) -> Vec<Entry> {
        let mut entries = Vec::new();
        let mut places = FxHashMap::default();
        for (outer, mark) in self.puzzle.rules().iter().zip(&self.marks) {
            for (depth, rule) in with_nested(outer).into_iter().enumerate() {
                let mut words = self
                    .tagged
                    .get(rule.kind())
                    .map_or_else(|| rule.sentence(), |tagged| tagged.1.clone());
                let mut detail = details::of_a_rule(rule, self.puzzle);
                if matches!(rule.kind(), Kind::Never(_)) && !rule.cells().is_empty() {
                    let is_marked = depth == 0 && excepts_just_the_dots(rule, self.puzzle);
                    words += if is_marked {
                        ", unless marked"
                    } else {
                        ", but for the pairs that it lists"
                    };
                    detail.take_if(|_| !is_marked);
                }
                let place = *places.entry(words.clone()).or_insert(entries.len());
                entries.extend((place == entries.len()).then(|| Entry {
                    look: Look::Listed,
                    words,
                    detail: None,
                    listed: Vec::new(),
                }));
                let entry = &mut entries[place];
                entry.detail = entry.detail.take().or(detail);
                if depth == 0 && entry.look == Look::Listed {
                    entry.look = mark.look.clone();
                }
                entry.listed.extend((depth == 0 && !mark.is_clear).then(|| self.typed(rule)));
            }
        }
        entries
    }

    fn tag(&mut self, rule: &'a Rule) {
        let pairs = |later, table| {
            format!("each digit and {later} {}", table::in_words(table, self.puzzle.shape()))
        };
        let (letter, name, meaning) = match rule.kind() {
            kind if self.tagged.contains_key(kind) => return,
            Kind::Pairs(table) => ('T', "Pairs", pairs("the next", table)),
            Kind::AllPairs(table) => ('T', "All pairs", pairs("every later one", table)),
            Kind::Regex(pattern) => (
                'X',
                "Pattern",
                format!("the digits, in order, match the regular expression {pattern}"),
            ),
            Kind::Automaton(_) => (
                'A',
                "Automaton",
                "a rule for programs, which this page cannot put into words".into(),
            ),
            _ => return,
        };
        let tag = format!("{letter}{}", self.tagged.len() + 1);
        let words = format!("{} ({tag}): {meaning}", rule.title().unwrap_or(name));
        self.tagged.insert(rule.kind(), (tag, words));
    }

    fn look(&self, rule: &Rule) -> Look {
        let Some((tag, _)) = self.tagged.get(rule.kind()) else { return rule.look() };
        let is_a_walk = rule.cells().windows(2).all(|pair| pair[0].touches(pair[1]));
        match rule.kind() {
            Kind::Pairs(table) if is_a_walk && table::is_symmetric(table) => {
                Look::Branching(TABLE_COLOUR, tag.clone())
            }
            Kind::AllPairs(table) if is_a_walk && table::is_symmetric(table) => {
                Look::Line(TABLE_COLOUR, tag.clone())
            }
            Kind::Automaton(automaton) if !automaton.breaks.is_empty() => Look::Listed,
            _ => Look::Directed(tag.clone()),
        }
    }

    /// The rule as it is typed, but with a tag for what nobody could read.
    fn typed(&self, rule: &Rule) -> String {
        match (self.tagged.get(rule.kind()), rule.kind().nested()) {
            (Some((tag, _)), _) => {
                rule.cells().iter().fold(tag.clone(), |text, cell| format!("{text} {cell}"))
            }
            (None, []) => rule.to_string(),
            (None, nested) => format!(
                "{} {} end",
                rule.name(),
                nested.iter().map(|own| self.typed(own)).join(", ")
            ),
        }
    }
}

/// The rule, and then all those within it.
fn with_nested(rule: &Rule) -> Vec<&Rule> {
    [rule].into_iter().chain(rule.kind().nested().iter().flat_map(with_nested)).collect()
}
