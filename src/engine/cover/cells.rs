//! Dancing cells: what remains of a problem, as sparse sets.
//!
//! A set is a slice whose first `size` entries are its members. A member leaves by swapping with
//! the last one, and comes back when `size` grows again, so undoing moves no data.

use super::Problem;

#[derive(Clone, Copy, Debug, Default)]
struct Item {
    /// Where the item's set starts in [`DancingCells::sets`].
    start: u32,
    /// The options that can still cover it.
    size: u32,
    /// Where it stands in [`DancingCells::order`].
    rank: u32,
    /// How often it has been left with no option.
    failures: u32,
}

/// A member of an item's set: a node, and the option that it belongs to.
#[derive(Clone, Copy, Debug, Default)]
struct Member {
    node: u32,
    option: u32,
}

/// A state to which [`DancingCells::undo`] can return.
#[derive(Clone, Copy, Debug)]
pub(super) struct Checkpoint {
    trail: usize,
    uncovered: usize,
}

#[derive(Clone, Debug, Default)]
pub(super) struct DancingCells {
    /// Where each node of the problem stands in `sets`.
    slots: Vec<u32>,
    items: Vec<Item>,
    sets: Vec<Member>,
    /// The primary items, of which the first `uncovered` remain.
    order: Vec<u32>,
    uncovered: usize,
    /// The item of every set that has shrunk, latest last.
    trail: Vec<u32>,
    /// Items that were down to one option when last seen.
    forced: Vec<u32>,
    /// Roughly the steps taken since the owner last set it to zero.
    pub work: usize,
}

impl DancingCells {
    /// Looking at no more items than this for a choice keeps huge problems linear.
    const MAX_SCAN: usize = 2500;

    /// Starts on `problem`, keeping the memory of the last one.
    pub(super) fn load(&mut self, problem: &Problem) {
        self.items.clear();
        self.items.resize(problem.items, Item::default());
        for &item in &problem.nodes {
            self.items[item as usize].size += 1;
        }
        let mut start = 0;
        for (rank, item) in (0..).zip(&mut self.items) {
            (item.start, item.rank) = (start, rank);
            start += std::mem::take(&mut item.size);
        }
        self.slots.resize(problem.nodes.len(), 0);
        self.sets.resize(problem.nodes.len(), Member::default());
        for option in 0..problem.option_count() as u32 {
            for node in problem.nodes_of(option) {
                let item = problem.nodes[node];
                let set = &mut self.items[item as usize];
                let slot = set.start + set.size;
                set.size += 1;
                self.slots[node] = slot;
                self.sets[slot as usize] = Member { node: node as u32, option };
            }
        }
        self.order.clear();
        self.order.extend(0..problem.primary as u32);
        self.uncovered = problem.primary;
        self.trail.clear();
        self.forced.clear();
        self.forced.extend(self.order.iter().filter(|&&item| self.items[item as usize].size <= 1));
    }

    /// The item to cover next: one with the fewest options, and of those the one that has failed
    /// most, which leads the search to a contradiction instead of around it.
    pub(super) fn choose(&mut self) -> Option<u32> {
        while let Some(item) = self.forced.pop() {
            if (self.items[item as usize].rank as usize) < self.uncovered {
                return Some(item);
            }
        }
        let candidates = &self.order[..self.uncovered.min(Self::MAX_SCAN)];
        candidates.iter().copied().min_by_key(|&item| {
            let Item { size, failures, .. } = self.items[item as usize];
            u64::from(size) << 32 | u64::from(!failures)
        })
    }

    /// The options that can still cover `item`.
    pub(super) fn options(
        &self,
        item: u32,
    ) -> impl ExactSizeIterator<Item = u32> + DoubleEndedIterator {
        let Item { start, size, .. } = self.items[item as usize];
        self.sets[start as usize..(start + size) as usize].iter().map(|member| member.option)
    }

    /// Takes `option` into the solution. Returns false if that leaves an item with no option.
    pub(super) fn take(&mut self, problem: &Problem, option: u32) -> bool {
        for node in problem.nodes_of(option) {
            self.retire(problem.nodes[node]);
        }
        // The option that completes a solution need not hide its rivals, of which there may be
        // millions.
        if self.uncovered == 0 {
            return true;
        }
        problem.nodes_of(option).all(|node| match problem.colour(node) {
            None => self.hide_rivals(problem, problem.nodes[node], option),
            Some(_) => self.hide_other_colours(problem, node),
        })
    }

    /// They leave this item's set too, so that a later option of the same colour finds none.
    fn hide_other_colours(&mut self, problem: &Problem, node: usize) -> bool {
        let Item { start, size, .. } = self.items[problem.nodes[node] as usize];
        self.work += size as usize;
        (start..start + size).rev().all(|slot| {
            let other = self.sets[slot as usize];
            problem.colour(other.node as usize) == problem.colour(node)
                || problem.nodes_of(other.option).all(|node| self.hide(node, problem.nodes[node]))
        })
    }

    /// Removes a primary item from those that wait to be covered.
    fn retire(&mut self, item: u32) {
        let rank = self.items[item as usize].rank;
        if (rank as usize) < self.uncovered {
            self.uncovered -= 1;
            let last = self.order[self.uncovered];
            self.order.swap(rank as usize, self.uncovered);
            self.items[last as usize].rank = rank;
            self.items[item as usize].rank = self.uncovered as u32;
        }
    }

    /// Takes the other options of `covered` out of the sets of their other items.
    #[inline]
    fn hide_rivals(&mut self, problem: &Problem, covered: u32, taken: u32) -> bool {
        let Item { start, size, .. } = self.items[covered as usize];
        self.work += size as usize;
        for slot in start..start + size {
            let rival = self.sets[slot as usize];
            if rival.option == taken {
                continue;
            }
            for node in problem.nodes_of(rival.option) {
                if node != rival.node as usize && !self.hide(node, problem.nodes[node]) {
                    return false;
                }
            }
        }
        true
    }

    #[inline]
    fn hide(&mut self, node: usize, item: u32) -> bool {
        let slot = self.slots[node];
        let set = &mut self.items[item as usize];
        if set.size <= 2 && (set.rank as usize) < self.uncovered {
            if set.size == 1 {
                set.failures = set.failures.saturating_add(1);
                return false;
            }
            self.forced.push(item);
        }
        set.size -= 1;
        let end = set.start + set.size;
        let last = self.sets[end as usize];
        self.sets.swap(slot as usize, end as usize);
        self.slots[last.node as usize] = slot;
        self.slots[node] = end;
        self.trail.push(item);
        true
    }

    pub(super) fn mark(&self) -> Checkpoint {
        Checkpoint { trail: self.trail.len(), uncovered: self.uncovered }
    }

    pub(super) fn undo(&mut self, mark: Checkpoint) {
        self.work += self.trail.len() - mark.trail;
        for item in self.trail.drain(mark.trail..) {
            self.items[item as usize].size += 1;
        }
        self.uncovered = mark.uncovered;
        self.forced.clear();
    }
}
