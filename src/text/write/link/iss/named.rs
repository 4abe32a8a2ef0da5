//! The rules that ISS has a name for. It draws those in the customary way.

use itertools::Itertools;
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use rustc_hash::FxHashSet;

use super::{
    IssWriter, Item,
    grid::{KnownRegions, coordinate},
    joined, packed_table,
};
use crate::{
    Cell, Digits,
    rule::{Kind, Relation, Rule},
    text::{
        apps::iss::{BORDERS, PLAIN, STRICT, diagonal},
        legend::is_symmetric,
    },
};

impl IssWriter<'_> {
    /// `None` if ISS has no item that means the same here.
    pub(super) fn named(&mut self, rule: &Rule, is_optional: bool) -> Option<Vec<String>> {
        let kind = rule.kind();
        let cells = rule.cells();
        let name_in = |table: &[(&'static str, Kind)]| {
            table.iter().find(|entry| entry.1 == *kind).map(|entry| entry.0)
        };
        if kind.is_global() {
            return self.global(rule).filter(|_| !is_optional);
        } else if let Some(item) = self.with_any_cells(rule) {
            return Some(vec![item]);
        }
        // ISS goes wrong on many rules that name one cell twice, or no other.
        let is_ordinary = FxHashSet::from_iter(cells).len() == cells.len() && cells.len() > 1;
        is_ordinary.then_some(())?;
        if let Some(name) = name_in(BORDERS) {
            let item = |pair: &[Cell]| {
                self.are_beside(pair).then(|| format!("{name}~{}", self.names(pair)))
            };
            return cells.windows(2).map(item).collect();
        }
        let shape = self.puzzle.shape();
        let regions = self.grid.regions;
        let is_inside = cells.iter().all(|cell| cell.row() < shape.rows());
        let head = match kind {
            Kind::Entropic if shape.numbers() != (1..=9) => return None,
            Kind::RegionSum
                if !matches!(regions, KnownRegions::Boxes | KnownRegions::Jigsaw) || !is_inside =>
            {
                return None;
            }
            Kind::DoubleArrow | Kind::Between if cells.len() == 2 => return None,
            Kind::Region => "AllDifferent".into(),
            Kind::Cage(None) => "Cage~0".into(),
            Kind::Cage(Some(sum @ 1..)) => format!("Cage~{sum}"),
            Kind::RellikCage(sum) => format!("RellikCage~{sum}"),
            Kind::Lunchbox(sum) if self.is_a_filling(*sum) => format!("Lunchbox~{sum}"),
            Kind::Whisper(least) => format!("Whisper~{least}"),
            Kind::Modular(modulus) => format!("Modular~{modulus}"),
            Kind::Lockout(least @ 1..) => format!("Lockout~{least}"),
            Kind::RowIndex => "Indexing~R".into(),
            Kind::ColumnIndex => "Indexing~C".into(),
            Kind::SameValues(parts) => format!("SameValues~{parts}"),
            Kind::Arrow(size @ 2..=3) if *shape.numbers().end() <= 9 => {
                let is_read_on = |pair: &[Cell]| {
                    pair[0] < pair[1]
                        && pair[0].touches(pair[1])
                        && pair[0].column() <= pair[1].column()
                };
                (is_inside && cells[..usize::from(*size)].windows(2).all(is_read_on))
                    .then(|| format!("PillArrow~{size}"))?
            }
            Kind::Quadruple(digits) if !digits.is_empty() => {
                let numbers = digits.iter().map(|digit| digit.get());
                let corner = self.names(&[*cells.iter().min()?]);
                if is_inside
                    && Cell::are_a_square(cells)
                    && self.taken.insert(format!("Quad{corner}"))
                {
                    return Some(vec![format!("Quad~{corner}~{}", joined(numbers, "~"))]);
                }
                format!("ContainAtLeast~{}", joined(numbers, "_"))
            }
            Kind::ContainAtLeast(numbers) if !numbers.is_empty() => {
                format!("ContainAtLeast~{}", joined(numbers, "_"))
            }
            Kind::ContainExactly(numbers) if !numbers.is_empty() => {
                format!("ContainExact~{}", joined(numbers, "_"))
            }
            Kind::LookAndSay(pairs) => {
                let is_short = pairs.as_flattened().iter().all(|&number| number <= 9);
                let are_distinct =
                    FxHashSet::from_iter(pairs.iter().map(|pair| pair[1])).len() == pairs.len();
                let total: u32 = pairs.iter().map(|pair| pair[0]).sum();
                (is_short && are_distinct && total as usize <= cells.len())
                    .then(|| format!("LookAndSay~{}", joined(pairs.as_flattened(), "")))?
            }
            Kind::Clone => {
                let (first, second) = cells.split_at(cells.len() / 2);
                return Some(
                    first
                        .iter()
                        .zip(second)
                        .map(|(&a, &b)| format!("SameValues~2~{}", self.names(&[a, b])))
                        .collect(),
                );
            }
            _ => match name_in(PLAIN) {
                Some(name) => name.into(),
                None => return self.outside(rule).map(|item| vec![item]),
            },
        };
        Some(vec![format!("{head}~{}", self.names(cells))])
    }

    /// A table or an automaton, which many rules may share.
    pub(super) fn shared(&self, rule: &Rule) -> Option<Item> {
        let cells = rule.cells();
        let is_ordinary = FxHashSet::from_iter(cells).len() == cells.len() && cells.len() > 1;
        let mut names = cells.iter().map(|&cell| self.names(&[cell])).collect_vec();
        let key =
            |table: &[Digits]| packed_table(&table.iter().map(|row| row.bits()).collect_vec());
        let head = match rule.kind() {
            Kind::Pairs(table) if is_ordinary => format!("Pair~{}", key(table)),
            Kind::AllPairs(table) if is_ordinary && is_symmetric(table) => {
                format!("PairX~{}", key(table))
            }
            Kind::Automaton(automaton) if automaton.breaks.is_sorted_by(|a, b| a < b) => {
                for at in automaton.breaks.iter().rev().map(|&at| at as usize) {
                    (1..cells.len()).contains(&at).then(|| names.insert(at, "-".into()))?;
                }
                format!("NFA~{automaton}")
            }
            _ => return None,
        };
        // The name is unescaped once more than the link.
        let title =
            utf8_percent_encode(rule.title().unwrap_or_default(), NON_ALPHANUMERIC).to_string();
        Some(Item::Shared(format!("{head}~_{}", title.replace('%', "%25")), names.join("~")))
    }

    /// The items that may name a cell any number of times.
    fn with_any_cells(&self, rule: &Rule) -> Option<String> {
        let cells = rule.cells();
        let names = self.names(rule.cells());
        let labels = |cells: &[Cell]| {
            self.names(
                &cells
                    .iter()
                    .filter_map(|&cell| self.puzzle.shape().label_cell(cell))
                    .collect_vec(),
            )
        };
        let (first, others) = cells.split_first()?;
        let clue = |name, offset, rest: Vec<String>| {
            joined(
                [format!("{name}~{}~{offset}", self.names(&[*first]))].into_iter().chain(rest),
                "~",
            )
        };
        Some(match rule.kind() {
            Kind::SumLine(sum) if *sum <= 30 => format!("SumLine~{sum}~{names}"),
            Kind::SumLoop(sum) if *sum <= 30 => format!("SumLine~{sum}~{names}~LOOP"),
            Kind::ChaosCount(offset) => clue(
                "ChaosCount",
                offset,
                Vec::from_iter((!others.is_empty()).then(|| labels(others))),
            ),
            Kind::ChaosArrow(offset) => {
                let arms = others.chunk_by(|_, next| *next != others[0]).map(labels);
                clue(
                    "ChaosArrow",
                    offset,
                    Vec::from_iter((!others.is_empty()).then(|| joined(arms, "~-~"))),
                )
            }
            _ => return None,
        })
    }

    fn outside(&mut self, rule: &Rule) -> Option<String> {
        let shape = self.puzzle.shape();
        let cells = rule.cells();
        let first = cells[0];
        let last = cells[cells.len() - 1];
        let line = match first.row() == last.row() {
            true => format!("R{}", coordinate(first.row())),
            false => format!("C{}", coordinate(first.column())),
        };
        let end = if first < last { "" } else { "~" };
        let (name, clue) = match *rule.kind() {
            _ if shape.is_free() => return None,
            Kind::LittleKiller(sum) => {
                let start = self.names(&[self.start_of_diagonal(cells)?]);
                return self
                    .taken
                    .insert(format!("LittleKiller{start}"))
                    .then(|| format!("LittleKiller~{sum}~{start}"));
            }
            Kind::Sandwich(sum) if self.is_a_filling(sum) => {
                return self
                    .taken
                    .insert(format!("Sandwich{line}"))
                    .then(|| format!("Sandwich~{sum}~{line}"));
            }
            Kind::XSum(sum @ 1..) => ("XSum", sum),
            Kind::Skyscraper(seen @ 1..) if seen as usize <= cells.len() => ("Skyscraper", seen),
            Kind::HiddenSkyscraper(height @ 1..) if shape.digit(height).is_some() => {
                ("HiddenSkyscraper", height)
            }
            Kind::NumberedRoom(number @ 1..) if shape.digit(number).is_some() => {
                ("NumberedRoom", number)
            }
            Kind::FullRank(rank) if self.ties() != Some("any") => ("FullRank", rank),
            Kind::FullRankTied(rank) if self.ties().is_some() => ("FullRank", rank),
            _ => return None,
        };
        let place = format!("{name}~{line}~{end}");
        self.taken.insert(place.clone()).then(|| format!("{place}{clue}"))
    }

    /// Whether ISS gets a sandwich of this sum right. It loses solutions if there is a 0.
    fn is_a_filling(&self, sum: u32) -> bool {
        let numbers = self.puzzle.shape().numbers();
        *numbers.start() == 1 && sum <= (2..u32::from(*numbers.end())).sum()
    }

    /// The end from which ISS reads these cells as a diagonal. None starts in a bottom corner.
    fn start_of_diagonal(&self, cells: &[Cell]) -> Option<Cell> {
        let shape = self.puzzle.shape();
        let is_the_start = |&start: &Cell| {
            let is_in_a_corner =
                start.row() + 1 == shape.rows() && [0, start.row()].contains(&start.column());
            diagonal(shape, start).is_some_and(|ray| {
                !is_in_a_corner
                    && ray.len() == cells.len()
                    && ray.iter().all(|cell| cells.contains(cell))
            })
        };
        [cells[0], cells[cells.len() - 1]]
            .into_iter()
            .find(is_the_start)
            .filter(|_| shape.rows() == shape.columns())
    }

    fn global(&self, rule: &Rule) -> Option<Vec<String>> {
        let shape = self.puzzle.shape();
        let regions = self.grid.regions;
        let numbers = shape.numbers();
        let has_lines = !shape.is_free();
        let has_plain_boxes =
            regions == KnownRegions::Boxes && [shape.rows(), shape.columns()] == [numbers.len(); 2];
        let name = match rule.kind() {
            Kind::Jigsaw(_) | Kind::Latin => return Some(Vec::new()),
            Kind::NoRankTies if self.ties() == Some("none") => return Some(Vec::new()),
            Kind::ChaosConstruction(_) => "ChaosConstruction",
            Kind::RisingDiagonal if has_lines => "Diagonal~1",
            Kind::FallingDiagonal if has_lines => "Diagonal~-1",
            Kind::Windoku if has_plain_boxes => "Windoku",
            Kind::Disjoint if has_plain_boxes => "DisjointSets",
            Kind::SameDigits if regions != KnownRegions::Unknown => "RegionSameValues",
            Kind::Doppelganger
                if rule.cells().is_empty()
                    && matches!(regions, KnownRegions::Boxes | KnownRegions::None) =>
            {
                "Doppelganger"
            }
            Kind::Connected { numbers, size } => {
                let mut cells = rule.cells().to_vec();
                cells.sort_unstable();
                let prefix = match cells.is_empty() || cells == shape.grid_cells() {
                    true => "",
                    false => &self.grid.groups.iter().find(|group| group.1 == cells)?.0,
                };
                let size = size.map_or(String::new(), |size| format!("~{size}"));
                return Some(vec![format!(
                    "ConnectedValues~{prefix}~{}{size}",
                    joined(numbers, "_")
                )]);
            }
            &Kind::Never(relation) if self.strict(relation).is_some() => {
                return self.strict(relation).map(|name| Vec::from_iter(name.map(String::from)));
            }
            _ if !rule.cells().is_empty() => return None,
            Kind::AntiKnight | Kind::AntiKing if !has_lines => return None,
            Kind::AntiTaxicab if *numbers.start() == 0 || !has_lines => return None,
            Kind::GlobalEntropy | Kind::GlobalModulo if numbers != (1..=9) => return None,
            kind => PLAIN.iter().find(|entry| entry.1 == *kind)?.0,
        };
        Some(vec![name.into()])
    }

    /// The item that bans this relation and its partner wherever they have no dot, if the puzzle does
    /// just that. Only the first of the two relations gets its name.
    fn strict(&self, relation: Relation) -> Option<Option<&'static str>> {
        let (name, pair) = STRICT.into_iter().find(|entry| entry.1.contains(&relation))?;
        let rules = self.puzzle.rules();
        let sorted = |pair: &[Cell]| [pair[0].min(pair[1]), pair[0].max(pair[1])];
        let is_dot = |rule: &Rule| matches!(rule.kind(), Kind::Dot(own) if pair.contains(own));
        let dots = rules.iter().filter(|rule| rule.any(&is_dot));
        let is_plain =
            |rule: &Rule| is_dot(rule) && rule.cells().len() == 2 && self.are_beside(rule.cells());
        dots.clone().all(is_plain).then_some(())?;
        let dotted = FxHashSet::from_iter(dots.map(|dot| sorted(dot.cells())));
        let is_strict = |&relation: &Relation| {
            let bans = rules
                .iter()
                .filter(|ban| ban.any(&|ban| *ban.kind() == Kind::Never(relation)))
                .collect_vec();
            matches!(bans[..], [ban] if ban.kind().nested().is_empty() && FxHashSet::from_iter(ban.cells().chunks(2).map(sorted)) == dotted)
        };
        pair.iter().all(is_strict).then_some((relation == pair[0]).then_some(name))
    }

    /// Which ranks may be tied, unless it is just those without a clue.
    pub(super) fn ties(&self) -> Option<&'static str> {
        let rules = self.puzzle.rules();
        let is_tied = |rule: &Rule| matches!(rule.kind(), Kind::FullRankTied(_));
        match rules.iter().any(|rule| *rule.kind() == Kind::NoRankTies) {
            true => Some("none"),
            false => rules.iter().any(|rule| rule.any(&is_tied)).then_some("any"),
        }
    }

    fn are_beside(&self, pair: &[Cell]) -> bool {
        self.puzzle.shape().neighbours(pair[0]).any(|cell| cell == pair[1])
    }

    fn names(&self, cells: &[Cell]) -> String {
        joined(
            cells.iter().filter_map(|&cell| Some(&self.grid.names[self.puzzle.index(cell)?])),
            "~",
        )
    }
}
