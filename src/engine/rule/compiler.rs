//! The words in which a description says what its rule compiles to.
//!
//! They take the numbers that rules speak of, and see to it that a [`Statement`] gets digits.

use std::{
    mem::{self, Discriminant},
    sync::Arc,
};

use rustc_hash::FxHashMap;

use super::{
    CountRange, Diagram, Kind, RegionLink, Regions, Rule, Statement, Statements, Terms,
    diagram::Machine, merged,
};
use crate::{Cell, Shape, engine::grid::regions, support::Bits};

/// The moves that are tried in unrolling one automaton, and all those of a board.
const MOST_MOVES: usize = 1 << 21;
const MOST_MOVES_IN_ALL: usize = 1 << 23;
/// Every choice of digits from 1 to 9 is within this.
const MOST_SETS: usize = 130;
/// With the helpers. The engine has room for so many.
const MOST_CELLS: usize = 2000;

/// What the rules say. `regions` has the box or region of each cell, from 1.
pub(crate) fn compile(rules: &[Rule], shape: &Shape, regions: &[u8]) -> Statements {
    let Some(rule) = rules.first() else { return Statements::default() };
    let mut compiler = Compiler {
        shape,
        regions,
        said: Statements {
            all: Vec::with_capacity(2 * rules.len()),
            helpers: 0,
            ends: Vec::with_capacity(rules.len()),
        },
        unknown: None,
        current: CurrentRule::new(rule),
        is_in_a_branch: false,
        diagrams: FxHashMap::default(),
        allowance: MOST_MOVES_IN_ALL,
    };
    for rule in rules {
        compiler.rule(rule);
        compiler.said.ends.push(compiler.said.all.len());
    }
    let Compiler { mut said, unknown, .. } = compiler;
    if let Some(regions) = unknown {
        let either = |link: &RegionLink| {
            Statement::Only(link.helper, RegionLink::APART | RegionLink::TOGETHER)
        };
        said.all.extend(regions.links.iter().map(either));
        said.all.push(Statement::Regions(regions));
    }
    said
}

pub(super) struct Compiler<'a> {
    pub shape: &'a Shape,
    pub regions: &'a [u8],
    said: Statements,
    /// This is said last, as any rule may add a link to it.
    unknown: Option<Regions>,
    current: CurrentRule<'a>,
    is_in_a_branch: bool,
    diagrams: FxHashMap<DiagramKey<'a>, Option<Arc<Diagram>>>,
    allowance: usize,
}

/// What tells one diagram from another.
#[derive(PartialEq, Eq, Hash)]
enum DiagramKey<'a> {
    /// A kind, its number of cells, and the place of the diagram among those that it makes.
    Nth(&'a Kind, usize, usize),
    Stated(Discriminant<Kind>, Vec<usize>),
}

/// The rule that is being compiled.
struct CurrentRule<'a> {
    rule: &'a Rule,
    diagrams: usize,
    depends_on: Option<Vec<usize>>,
    has_given_up: bool,
}

impl<'a> CurrentRule<'a> {
    fn new(rule: &'a Rule) -> Self {
        Self { rule, diagrams: 0, depends_on: None, has_given_up: false }
    }
}

impl<'a> Compiler<'a> {
    /// A rule that is too large for the general forms is left to its plain test.
    fn rule(&mut self, rule: &'a Rule) {
        let outer = mem::replace(&mut self.current, CurrentRule::new(rule));
        let said = self.said.all.len();
        let helpers = self.said.helpers;
        let cells = self.indices(rule.cells().iter().copied());
        rule.kind().described(|kind| kind.compile(self, &cells));
        if self.current.has_given_up {
            self.said.all.truncate(said);
            self.said.helpers = helpers;
            let end = self.shape.area() + helpers;
            if let Some(regions) = &mut self.unknown {
                regions.links.retain(|link| link.helper < end);
            }
            self.tested();
        }
        self.current = outer;
    }

    /// All the rules that are nested in this one hold.
    pub(super) fn all_nested(&mut self) {
        for rule in self.current.rule.kind().nested() {
            self.rule(rule);
        }
    }

    /// At least one of them holds.
    pub(super) fn any_nested(&mut self) {
        self.any_of(self.current.rule.kind().nested(), Self::rule);
    }

    /// For at least one of the cases, all holds that `branch` says of it.
    pub(super) fn any_of<T>(
        &mut self,
        cases: impl IntoIterator<Item = T>,
        branch: impl Fn(&mut Self, T),
    ) {
        let was_in_a_branch = mem::replace(&mut self.is_in_a_branch, true);
        let mut branches =
            Vec::from_iter(cases.into_iter().map(|case| self.apart(|out| branch(out, case))));
        self.is_in_a_branch = was_in_a_branch;
        branches.retain(|branch| !branch.iter().any(|said| matches!(said, Statement::Only(_, 0))));
        match &mut branches[..] {
            [] => self.say(Statement::NEVER),
            [only] => self.said.all.append(only),
            _ => self.say(Statement::AnyOf(branches)),
        }
    }

    /// The plain test of the rule holds.
    pub(super) fn tested(&mut self) {
        let rule = self.current.rule;
        self.say(Statement::Tested(rule.looks_at(self.shape), rule.clone()));
    }

    /// A new [helper cell](Statements::helpers).
    pub(super) fn helper(&mut self) -> usize {
        let cell = self.shape.area() + self.said.helpers;
        // Where a branch does not hold, nothing would settle its helpers.
        self.current.has_given_up |= self.is_in_a_branch || cell >= MOST_CELLS;
        self.said.helpers += 1;
        cell
    }

    pub(super) fn only(&mut self, cell: usize, test: impl Fn(u32) -> bool) {
        self.say(Statement::Only(cell, self.digits_where(test)));
    }

    pub(super) fn distinct(&mut self, cells: &[usize]) {
        let is_possible = cells.len() <= self.shape.digit_count()
            && near(cells, cells.len()).all(|[a, b]| a != b);
        self.say(if is_possible { Statement::Distinct(cells.to_vec()) } else { Statement::NEVER });
    }

    /// The test holds of each pair of cells.
    pub(super) fn pairs(
        &mut self,
        pairs: impl IntoIterator<Item = [usize; 2]>,
        test: impl Fn(u32, u32) -> bool,
    ) {
        let table: Arc<[_]> = self.numbers().map(|a| self.digits_where(|b| test(a, b))).collect();
        let alone = self.digits_where(|a| test(a, a));
        self.said.all.extend(pairs.into_iter().map(|[a, b]| match a == b {
            true => Statement::Only(a, alone),
            false => Statement::Pair([a, b], table.clone()),
        }));
    }

    pub(super) fn sum(&mut self, terms: Terms, total: i32) {
        let shift = 1 - i32::from(*self.shape.numbers().start());
        let weight: i32 = terms.iter().map(|term| term.1).sum();
        match (merged(terms), total + shift * weight) {
            (terms, total) if !terms.is_empty() => self.say(Statement::Sum(terms, total)),
            (_, 0) => {}
            _ => self.say(Statement::NEVER),
        }
    }

    /// The sum of `added` is so much more than that of `taken`.
    pub(super) fn difference(&mut self, added: &[usize], taken: &[usize], total: u32) {
        let terms = added.iter().map(|&cell| (cell, 1)).chain(taken.iter().map(|&cell| (cell, -1)));
        self.sum(terms.collect(), total as i32);
    }

    /// The cells differ, and the test holds of their numbers in rising order. It must hold of the
    /// first few as well. False if there are too many such sets, and so only the difference is said.
    pub(super) fn sets(&mut self, cells: &[usize], test: impl Fn(&[u32]) -> bool) -> bool {
        let lowest = self.numbers().start;
        let count = self.shape.digit_count();
        let mut sets = vec![0_u32];
        let mut numbers = Vec::new();
        for _ in cells {
            let grown = |&set: &u32| {
                (0..count).filter(move |at| set >> at == 0).map(move |at| set | 1 << at)
            };
            let is_sound = |&set: &u32| {
                numbers.clear();
                numbers.extend(set.ones().map(|at| at as u32 + lowest));
                test(&numbers)
            };
            sets = sets.iter().flat_map(grown).filter(is_sound).collect();
            if sets.len() > MOST_SETS {
                self.distinct(cells);
                return false;
            }
        }
        self.distinct(cells);
        self.say(if sets.is_empty() {
            Statement::NEVER
        } else {
            Statement::Sets(cells.to_vec(), sets)
        });
        true
    }

    /// `tally` gives the least and the most cells that may have a number.
    pub(super) fn counts(
        &mut self,
        cells: &[usize],
        or_none: bool,
        tally: impl Fn(u32) -> [usize; 2],
    ) {
        let tallies = (0..).zip(self.numbers()).map(|(at, number)| {
            let [least, most] = tally(number);
            CountRange { digits: 1 << at, least, most: most.min(cells.len()), or_none }
        });
        let binds = |tally: &CountRange| tally.least > 0 || tally.most < cells.len();
        self.say(Statement::Counts(cells.to_vec(), tallies.filter(binds).collect()));
    }

    /// An automaton reads the numbers of the cells, from any of `starts` to a state that it accepts.
    /// `step` takes a state, the place of a cell and its number, and gives the next state, if any.
    pub(super) fn automaton<const N: usize>(
        &mut self,
        lines: &[&[usize]],
        starts: &[[u32; N]],
        step: impl Fn([u32; N], usize, u32) -> Option<[u32; N]>,
        accepts: impl Fn([u32; N]) -> bool,
    ) {
        let numbers = self.numbers();
        let moves = |state, place, moves: &mut Vec<_>| {
            let next =
                |(at, number)| Some((pack(step(unpack(state), place, number)?), 1_u32 << at));
            moves.extend((0..).zip(numbers.clone()).filter_map(next));
        };
        let starts: Vec<_> = starts.iter().copied().map(pack).collect();
        let accepts = |state| accepts(unpack(state));
        self.machine(lines, &Machine { starts: &starts, moves: &moves, accepts: &accepts });
    }

    /// The machine accepts each of some lines of one length. It is unrolled only once for rules of
    /// the same kind and size, so it must not depend on where their cells are, unless it [says so](Self::depend_on).
    pub(super) fn machine(&mut self, lines: &[&[usize]], machine: &Machine<'_>) {
        let CurrentRule { rule, diagrams, .. } = self.current;
        self.current.diagrams += 1;
        let Some(first) = lines.first() else { return };
        let key = match self.current.depends_on.clone() {
            None => DiagramKey::Nth(rule.kind(), rule.cells().len(), diagrams),
            Some(numbers) => DiagramKey::Stated(mem::discriminant(rule.kind()), numbers),
        };
        let diagram = self.diagrams.entry(key).or_insert_with(|| {
            let granted = self.allowance.min(MOST_MOVES);
            let mut left = granted;
            let diagram = Diagram::unroll(machine, first.len(), &mut left);
            self.allowance -= granted - left;
            diagram.map(Arc::new)
        });
        // Each line has the edges to sweep, though it shares them.
        let edges = |diagram: &Arc<Diagram>| diagram.layers.iter().map(Vec::len).sum::<usize>();
        let left = diagram
            .as_ref()
            .and_then(|whole| self.allowance.checked_sub(edges(whole) * lines.len()));
        let (Some(diagram), Some(left)) = (diagram.clone(), left) else {
            return self.current.has_given_up = true;
        };
        self.allowance = left;
        self.said.all.extend(lines.iter().map(|line| match diagram.is_empty() {
            true => Statement::NEVER,
            false => Statement::Path(line.to_vec(), diagram.clone()),
        }));
    }

    /// The regions have to be found. `numbering` says how they are labelled.
    pub(super) fn unknown_regions(
        &mut self,
        labels: Vec<usize>,
        size: usize,
        numbering: Vec<Statement>,
    ) {
        self.unknown = Some(Regions { labels, size, links: Vec::new(), numbering });
        for pair in self.steps(&[(0, 1), (1, 0)]) {
            self.link(pair);
        }
        self.unknown.take_if(|_| self.current.has_given_up);
    }

    /// The helper of the [`RegionLink`] of two cells. Its number is the lowest if they are apart, and
    /// otherwise one more.
    pub(super) fn link(&mut self, [a, b]: [usize; 2]) -> usize {
        let ends = [a.min(b), a.max(b)];
        let helper = self.shape.area() + self.said.helpers;
        let Some(Regions { links, .. }) = &mut self.unknown else { return self.give_up() };
        match links.iter().find(|link| link.ends == ends) {
            Some(known) => known.helper,
            None if helper >= MOST_CELLS => self.give_up(),
            None => {
                links.push(RegionLink { ends, helper });
                self.said.helpers += 1;
                helper
            }
        }
    }

    /// Leaves the rule to its plain test. Any cell will do for the rest of its description.
    fn give_up(&mut self) -> usize {
        self.current.has_given_up = true;
        0
    }

    /// The automata that follow depend on nothing but these numbers. So rules of one name share them.
    pub(super) fn depend_on(&mut self, numbers: Vec<usize>) {
        self.current.depends_on = Some(numbers);
    }

    /// Takes what `say` says, in place of saying it.
    pub(super) fn apart(&mut self, say: impl FnOnce(&mut Self)) -> Vec<Statement> {
        let start = self.said.all.len();
        say(self);
        self.said.all.split_off(start)
    }

    /// The cells that the rule names.
    pub(super) fn rule_cells(&self) -> &'a [Cell] {
        self.current.rule.cells()
    }

    pub(super) fn say(&mut self, statement: Statement) {
        self.said.all.push(statement);
    }

    /// The numbers that the digits stand for.
    pub(super) fn numbers(&self) -> std::ops::Range<u32> {
        let numbers = self.shape.numbers();
        u32::from(*numbers.start())..u32::from(*numbers.end()) + 1
    }

    pub(super) fn digits_where(&self, test: impl Fn(u32) -> bool) -> u32 {
        (0..).zip(self.numbers()).map(|(at, number)| u32::from(test(number)) << at).sum()
    }

    pub(super) fn indices(&self, cells: impl IntoIterator<Item = Cell>) -> Vec<usize> {
        let cells = cells.into_iter();
        let mut indices = Vec::with_capacity(cells.size_hint().0);
        indices.extend(cells.filter_map(|cell| self.shape.index(cell)));
        indices
    }

    /// Each cell of the grid with the one that is each of these steps away.
    pub(super) fn steps(&self, steps: &[(isize, isize)]) -> Vec<[usize; 2]> {
        let shape = self.shape;
        let from = |(index, &cell): (usize, &Cell)| {
            steps.iter().filter_map(move |&by| Some([index, shape.index(shape.step(cell, by)?)?]))
        };
        shape.grid_cells().iter().enumerate().flat_map(from).collect()
    }

    /// The cells of each box or region.
    pub(super) fn region_lists(&self) -> Vec<Vec<usize>> {
        regions(self.regions).collect()
    }
}

/// The numbers of a state share 64 bits equally.
fn pack<const N: usize>(state: [u32; N]) -> u64 {
    let width = (64 / N).min(32);
    state.iter().rev().fold(0, |packed, &number| packed << width | u64::from(number))
}

fn unpack<const N: usize>(packed: u64) -> [u32; N] {
    let width = (64 / N).min(32);
    std::array::from_fn(|at| (packed >> (at * width) & ((1 << width) - 1)) as u32)
}

/// Each cell with those up to `reach` after it.
pub(crate) fn near(cells: &[usize], reach: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..cells.len()).flat_map(move |at| {
        cells[at + 1..].iter().take(reach).map(move |&later| [cells[at], later])
    })
}
