//! A problem is divided into parts for threads to share, by taking its first few options in every
//! way.

use super::Problem;

/// Enough that no thread is left long with the last one.
const MOST_PARTS: usize = 512;
/// Each part costs a pass over the entries, so a large problem gets fewer.
const MOST_WORK: usize = 1 << 23;

/// The solutions that have some given options. Those of all the parts are each solution once.
#[derive(Clone, Debug, Default)]
pub(crate) struct Part {
    taken: Vec<u32>,
}

impl Part {
    /// The parts depend on the problem alone. There is just one if it is very large.
    pub(crate) fn all_of(problem: &Problem) -> Vec<Self> {
        let mut passes =
            MOST_WORK / (problem.nodes.len() + problem.items + problem.option_count() + 1);
        let mut parts = vec![Self::default()];
        let most = MOST_PARTS.min(passes);
        while parts.len() < most {
            let mut next = Vec::new();
            let mut has_split = false;
            for (index, part) in parts.iter().enumerate() {
                let room = most.saturating_sub(next.len() + parts.len() - index - 1);
                match (passes > 0 && room > 1).then(|| part.choices(problem)).flatten() {
                    Some(options) if options.len() <= 2 * room => {
                        let with = |option| Self { taken: [&part.taken[..], &[option]].concat() };
                        next.extend(options.into_iter().map(with));
                        has_split = true;
                    }
                    _ => next.push(part.clone()),
                }
                passes = passes.saturating_sub(1);
            }
            parts = next;
            if !has_split || parts.iter().any(|part| part.taken.len() > 16) {
                break;
            }
        }
        parts
    }

    /// The part as a problem of its own, and the number that each of its options had. `None` if it
    /// is the whole.
    pub(super) fn of(&self, problem: &Problem) -> Option<(Problem, Vec<u32>)> {
        self.taken.first()?;
        let mut own = Problem { items: problem.items, ..Problem::with_primary(problem.primary) };
        let numbers = self.live(problem);
        for &option in &numbers {
            own.push_coloured(
                problem
                    .nodes_of(option)
                    .map(|node| (problem.nodes[node] as usize, problem.colour(node))),
            );
        }
        Some((own, numbers))
    }

    /// The options that have been taken, and those that can be taken beside them.
    fn live(&self, problem: &Problem) -> Vec<u32> {
        let mut used = vec![None; problem.items];
        for node in self.taken.iter().flat_map(|&option| problem.nodes_of(option)) {
            used[problem.nodes[node] as usize] = Some(problem.colour(node));
        }
        let agrees = |node: usize| {
            used[problem.nodes[node] as usize]
                .is_none_or(|colour| colour.is_some() && colour == problem.colour(node))
        };
        let is_live =
            |option: &u32| problem.nodes_of(*option).all(agrees) || self.taken.contains(option);
        (0..problem.option_count() as u32).filter(is_live).collect()
    }

    /// The options of the uncovered item that has fewest; `None` if all are covered.
    fn choices(&self, problem: &Problem) -> Option<Vec<u32>> {
        let mut live = self.live(problem);
        let items_of = |option: u32| &problem.nodes[problem.nodes_of(option)];
        let mut counts = vec![0_u32; problem.items];
        for &item in live.iter().flat_map(|&option| items_of(option)) {
            counts[item as usize] += 1;
        }
        for &item in self.taken.iter().flat_map(|&option| items_of(option)) {
            counts[item as usize] = u32::MAX;
        }
        let item = (0..problem.primary)
            .min_by_key(|&item| counts[item])
            .filter(|&item| counts[item] < u32::MAX)?;
        live.retain(|&option| items_of(option).contains(&(item as u32)));
        Some(live)
    }
}
