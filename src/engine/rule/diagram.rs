//! An automaton, unrolled over a fixed number of cells.
//!
//! There is a layer of edges for each cell. A path from the one first node to the one last node
//! takes an edge of each layer, and the digits of those edges are a way to fill the cells.

use rustc_hash::FxHashMap;

/// Nodes are numbered from 0 in each layer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Edge {
    pub from: u16,
    pub to: u16,
    pub digits: u32,
}

/// Every edge is on some path, and no two nodes of a layer have the same edges.
#[derive(Debug)]
pub(crate) struct Diagram {
    pub layers: Vec<Vec<Edge>>,
}

/// Next states, each with the digits that lead there.
type Moves = Vec<(u64, u32)>;

/// An automaton whose states are any numbers.
pub(crate) struct Machine<'a> {
    pub starts: &'a [u64],
    /// Takes a state and the place of a cell. Lists the moves from there.
    pub moves: &'a dyn Fn(u64, usize, &mut Moves),
    pub accepts: &'a dyn Fn(u64) -> bool,
}

impl Diagram {
    /// Each move that is tried takes one from `allowance`. `None` if that runs out.
    pub(crate) fn unroll(
        machine: &Machine<'_>,
        cells: usize,
        allowance: &mut usize,
    ) -> Option<Self> {
        let mut states = machine.starts.to_vec();
        let mut layers = Vec::with_capacity(cells);
        let mut nodes = FxHashMap::default();
        let mut moves = Vec::new();
        for place in 0..cells {
            let mut next = Vec::new();
            let mut edges = Vec::new();
            nodes.clear();
            for (from, &state) in states.iter().enumerate() {
                (machine.moves)(state, place, &mut moves);
                *allowance = allowance.checked_sub(moves.len() + 1)?;
                // The starting states all make one node.
                let from = if place == 0 { 0 } else { from as u16 };
                for (state, digits) in moves.drain(..) {
                    let to = *nodes.entry(state).or_insert_with(|| {
                        next.push(state);
                        next.len() - 1
                    });
                    edges.push(Edge { from, to: to.try_into().ok()?, digits });
                }
            }
            layers.push(edges);
            states = next;
        }
        let mut kept: Vec<_> =
            states.iter().map(|&end| (machine.accepts)(end).then_some(0)).collect();
        for edges in layers.iter_mut().rev() {
            kept = merge(edges, &kept);
        }
        Some(Self { layers })
    }

    /// Whether there is no path.
    pub(crate) fn is_empty(&self) -> bool {
        self.layers.iter().any(Vec::is_empty)
    }
}

/// `kept` has the new number of each node after the layer, if it leads anywhere. This drops the
/// edges that do not, merges the nodes that are then alike, and returns their new numbers.
fn merge(edges: &mut Vec<Edge>, kept: &[Option<u16>]) -> Vec<Option<u16>> {
    let mut numbers = Vec::new();
    let mut merged = Vec::new();
    let (mut known, mut exits) = (FxHashMap::<Vec<(u16, u32)>, u16>::default(), Vec::new());
    for own in edges.chunk_by(|a, b| a.from == b.from) {
        let exit = |edge: &Edge| Some(((*kept.get(usize::from(edge.to))?)?, edge.digits));
        exits.clear();
        exits.extend(own.iter().filter_map(exit));
        exits.sort_unstable();
        exits.dedup_by(|later, first| {
            first.1 |= if later.0 == first.0 { later.1 } else { 0 };
            later.0 == first.0
        });
        if exits.is_empty() {
            continue;
        }
        let from = known.get(&exits).copied().unwrap_or_else(|| {
            let from = known.len() as u16;
            merged.extend(exits.iter().map(|&(to, digits)| Edge { from, to, digits }));
            known.insert(exits.clone(), from);
            from
        });
        numbers.resize(own[0].from.into(), None);
        numbers.push(Some(from));
    }
    *edges = merged;
    numbers
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Cells of the digits 1 to 4 that have this sum.
    fn sum(cells: usize, total: u64, mut allowance: usize) -> Option<Diagram> {
        let moves =
            |sum, _, moves: &mut Vec<_>| moves.extend((0..4).map(|at| (sum + at + 1, 1 << at)));
        let machine = Machine { starts: &[0], moves: &moves, accepts: &|sum| sum == total };
        Diagram::unroll(&machine, cells, &mut allowance)
    }

    #[test]
    fn only_edges_on_a_path_are_kept() {
        let edge = |from, to, digits| Edge { from, to, digits };
        let layers =
            [[edge(0, 0, 0b0100), edge(0, 1, 0b1000)], [edge(0, 0, 0b1000), edge(1, 0, 0b0100)]];
        assert_eq!(sum(2, 7, 100).unwrap().layers, layers);
        assert!(sum(2, 9, 100).unwrap().is_empty());
    }

    #[test]
    fn the_allowance_is_kept() {
        assert!(sum(20, 50, 100).is_none());
    }
}
