//! Cells whose digits must spell a path through a [`Diagram`] that has few nodes between two layers.
//!
//! The nodes that are still on some path fit in a word, so the edges never change. A vector tests
//! eight of them at once, and lines with the same diagram share them.

use std::sync::Arc;

use fearless_simd::{prelude::*, u32x8};

use super::{Cells, Memory, Workspace, sets::any};
use crate::rule::{Diagram, Edge};

/// For each layer, its edges in eights. A lane has a bit for where an edge starts, a bit for where
/// it ends, and its digits.
pub(super) type Layers = Arc<[Vec<[[u32; 8]; 3]>]>;

#[derive(Clone, Debug)]
pub(super) struct NarrowPath {
    layers: Layers,
    /// Where its words of the memory begin. For each layer, one has the live nodes before it, and
    /// one has the cell's digits as they were left. The last has the one node at the end.
    words: usize,
}

/// `None` if the nodes between two layers do not fit in a word.
pub(super) fn layers_of(diagram: &Diagram) -> Option<Layers> {
    let eight = |edges: &[Edge]| {
        let mut lanes = [[0; 8]; 3];
        for (lane, edge) in edges.iter().enumerate() {
            let [from, to] = [edge.from, edge.to].map(|node| 1_u32.checked_shl(node.into()));
            (lanes[0][lane], lanes[1][lane], lanes[2][lane]) = (from?, to?, edge.digits);
        }
        Some(lanes)
    };
    diagram.layers.iter().map(|edges| edges.chunks(8).map(eight).collect()).collect()
}

impl NarrowPath {
    pub(super) fn new(layers: Layers, memory: &mut Memory) -> Self {
        let all = |edges: &Vec<[[u32; 8]; 3]>| {
            [0, 2]
                .map(|part| edges.iter().flat_map(|edge| edge[part]).fold(0, |all, own| all | own))
        };
        Self { words: memory.reserve(layers.iter().flat_map(all).chain([1])), layers }
    }

    /// Keeps just the digits that are on some path. False if there is no path.
    #[inline(always)]
    pub(super) fn propagate<S: Simd>(
        &self,
        simd: S,
        cells: &mut Cells,
        line: &[u16],
        workspace: &mut Workspace,
    ) -> bool {
        let Workspace { memory, dead_ends, .. } = workspace;
        dead_ends.clear();
        // Forwards, nodes go that can no longer be reached.
        let mut has_shrunk = false;
        for (place, &cell) in line.iter().enumerate() {
            let known = memory.get(self.words + 2 * place + 1);
            if !has_shrunk && known & !cells[cell] == 0 {
                cells[cell] = known;
                continue;
            }
            let [before, after] = self.narrow(simd, place, &mut cells[cell], memory);
            if cells[cell] == 0 {
                return false;
            }
            dead_ends.extend(before.then_some(place));
            has_shrunk = after;
        }
        // Backwards, nodes go that no longer lead to the end.
        let mut done = line.len();
        for &start in dead_ends.iter().rev() {
            let mut goes_on = start <= done;
            done = done.min(start);
            while goes_on && done > 0 {
                done -= 1;
                goes_on = self.narrow(simd, done, &mut cells[line[done]], memory)[0];
            }
        }
        true
    }

    /// Keeps the nodes and the digits of a layer that are on a live edge. Says whether any node
    /// before it has gone, and any after it.
    #[inline(always)]
    fn narrow<S: Simd>(
        &self,
        simd: S,
        place: usize,
        digits: &mut u32,
        memory: &mut Memory,
    ) -> [bool; 2] {
        let word = self.words + 2 * place;
        let known = [memory.get(word), memory.get(word + 2), *digits];
        let zero = u32x8::splat(simd, 0);
        let mut kept = [zero; 3];
        for edges in &self.layers[place] {
            let from = u32x8::load_array(simd, edges[0]) & known[0];
            let to = u32x8::load_array(simd, edges[1]) & known[1];
            let digits = u32x8::load_array(simd, edges[2]) & known[2];
            let is_dead = from.min(to).min(digits).simd_eq(0);
            kept = [
                kept[0] | is_dead.select(zero, from),
                kept[1] | is_dead.select(zero, to),
                kept[2] | is_dead.select(zero, digits),
            ];
        }
        let from = any(kept[0]);
        let to = any(kept[1]);
        *digits = any(kept[2]);
        memory.set(word, from);
        memory.set(word + 1, *digits);
        memory.set(word + 2, to);
        [from != known[0], to != known[1]]
    }
}
