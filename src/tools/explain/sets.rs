//! N things that have only so many choices between them. Subsets, fish and almost locked sets are all of
//! that kind.

use crate::support::Bits;

/// Takes the members of a set and their choices, as two bit masks.
type Visit<'a> = &'a mut dyn FnMut(u32, u32);

/// Visits each set of `size` members that has exactly `total` choices, in the order of their masks.
pub(super) fn visit_sets(choices: &[u32], size: u32, total: u32, visit: Visit<'_>) {
    let fits = |(member, bits): (usize, &u32)| {
        u32::from((1..=total).contains(&bits.count_ones())) << member
    };
    grow(choices, choices.iter().enumerate().map(fits).sum(), size, total, [0; 2], visit);
}

fn grow(
    choices: &[u32],
    eligible: u32,
    missing: u32,
    total: u32,
    [members, union]: [u32; 2],
    visit: Visit<'_>,
) {
    if missing == 0 {
        return if union.count_ones() == total {
            visit(members, union)
        };
    }
    // The highest member is taken first, and it needs enough others below it.
    for next in eligible.ones().skip(missing as usize - 1) {
        if (union | choices[next]).count_ones() <= total {
            grow(
                choices,
                eligible % (1 << next),
                missing - 1,
                total,
                [members | 1 << next, union | choices[next]],
                visit,
            );
        }
    }
}
