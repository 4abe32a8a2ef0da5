//! Cells whose digits must spell a path through a [`Diagram`] that has many nodes between two layers.
//!
//! The edges of each layer that are still on some path come first among its edges, and the memory
//! has their number. So a run costs only as much as the layers that change have edges left.

use super::{Cells, Memory, Workspace};
use crate::engine::rule::{Diagram, Edge};

#[derive(Clone, Debug)]
pub(super) struct WidePath {
    layers: Vec<Layer>,
    /// The most nodes between two layers.
    width: usize,
}

/// Places in the memory.
#[derive(Clone, Copy, Debug)]
struct Layer {
    first_edge: usize,
    /// The word that has the number of live edges. The next has the cell's digits as they were left.
    count: usize,
}

/// In place of the digits of a layer that has just lost edges.
const STALE: u32 = 0;

/// A set of nodes that is emptied by changing its stamp.
#[derive(Clone, Debug, Default)]
pub(super) struct NodeMarks {
    stamps: Vec<u64>,
    stamp: u64,
}

impl NodeMarks {
    #[inline(always)]
    fn set_to(&mut self, nodes: impl Iterator<Item = u16>) {
        self.stamp += 1;
        let (stamps, stamp) = (&mut self.stamps[..], self.stamp);
        nodes.for_each(|node| stamps[usize::from(node)] = stamp);
    }

    #[inline(always)]
    fn has(&self, node: u16) -> bool {
        self.stamps[usize::from(node)] == self.stamp
    }
}

impl WidePath {
    pub(super) fn new(diagram: &Diagram, memory: &mut Memory) -> Self {
        let layer = |edges: &Vec<Edge>| {
            let (first_edge, digits) =
                (memory.edges.len(), edges.iter().fold(0, |all, edge| all | edge.digits));
            memory.edges.extend(edges);
            Layer { first_edge, count: memory.reserve([edges.len() as u32, digits]) }
        };
        let last_node = diagram.layers.iter().flatten().map(|edge| edge.to).max();
        Self {
            layers: diagram.layers.iter().map(layer).collect(),
            width: usize::from(last_node.unwrap_or(0)) + 1,
        }
    }

    /// Keeps just the digits that are on some path. False if there is no path.
    pub(super) fn propagate(
        &self,
        cells: &mut Cells,
        line: &[u16],
        workspace: &mut Workspace,
    ) -> bool {
        let Workspace { memory, node_marks: marks, .. } = workspace;
        if marks.stamps.len() < self.width {
            marks.stamps.resize(self.width, 0);
        }
        // Forwards, edges go that have lost their digits or can no longer be reached.
        let (mut has_shrunk, mut end) = (false, 0);
        for (place, (&layer, &cell)) in self.layers.iter().zip(line).enumerate() {
            let (digits, known) = (cells[cell], memory.get(layer.count + 1));
            has_shrunk = match has_shrunk {
                true => {
                    layer.retain(memory, |edge| (edge.digits & digits != 0) & marks.has(edge.from))
                }
                false => {
                    known & !digits != 0 && layer.retain(memory, |edge| edge.digits & digits != 0)
                }
            };
            if has_shrunk {
                let live = layer.live(memory);
                if live.is_empty() {
                    return false;
                }
                marks.set_to(live.iter().map(|edge| edge.to));
                memory.set(layer.count + 1, STALE);
                end = place + 1;
            } else {
                cells[cell] = digits & known;
                memory.set(layer.count + 1, digits & known);
            }
        }
        // Backwards, edges go that no longer lead to the end.
        has_shrunk = false;
        for (&layer, &cell) in self.layers[..end].iter().zip(line).rev() {
            has_shrunk = has_shrunk && layer.retain(memory, |edge| marks.has(edge.to))
                || memory.get(layer.count + 1) == STALE;
            if has_shrunk {
                let mut digits = 0;
                marks.set_to(layer.live(memory).iter().map(|edge| {
                    digits |= edge.digits;
                    edge.from
                }));
                // A line may cross itself, so the cell may have lost digits since it was read.
                memory.set(layer.count + 1, digits);
                cells[cell] &= digits;
            }
        }
        true
    }
}

impl Layer {
    #[inline(always)]
    fn live(self, memory: &Memory) -> &[Edge] {
        &memory.edges[self.first_edge..][..memory.get(self.count) as usize]
    }

    /// Says whether any edge has gone.
    #[inline(always)]
    fn retain(self, memory: &mut Memory, is_kept: impl Fn(Edge) -> bool) -> bool {
        let (count, mut kept) = (memory.get(self.count) as usize, 0);
        let edges = &mut memory.edges[self.first_edge..][..count];
        for at in 0..count {
            // Swapping every edge is quicker than a branch that cannot be predicted.
            let edge = edges[at];
            edges[at] = std::mem::replace(&mut edges[kept], edge);
            kept += usize::from(is_kept(edge));
        }
        memory.set(self.count, kept as u32);
        kept < count
    }
}
