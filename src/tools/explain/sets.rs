//! N things that have only so many choices between them. Subsets, fish and almost locked sets are all of
//! that kind.

/// Offers `try_it` each set of `size` members that has exactly `total` choices, as two bit masks.
pub(super) fn find_set<T>(
    choices: &[u32],
    size: u32,
    total: u32,
    try_it: &mut dyn FnMut(u32, u32) -> Option<T>,
) -> Option<T> {
    let fits = |(member, bits): (usize, &u32)| {
        u32::from((1..=total).contains(&bits.count_ones())) << member
    };
    let eligible = choices.iter().enumerate().map(fits).sum();
    grow(choices, eligible, (size, total), (0, 0), try_it)
}

fn grow<T>(
    choices: &[u32],
    mut eligible: u32,
    (missing, total): (u32, u32),
    (members, union): (u32, u32),
    try_it: &mut dyn FnMut(u32, u32) -> Option<T>,
) -> Option<T> {
    if missing == 0 {
        return if union.count_ones() == total { try_it(members, union) } else { None };
    }
    for _ in missing..=eligible.count_ones() {
        let next = eligible.trailing_zeros();
        eligible &= eligible - 1;
        let grown = (members | 1 << next, union | choices[next as usize]);
        if grown.1.count_ones() <= total
            && let Some(found) = grow(choices, eligible, (missing - 1, total), grown, try_it)
        {
            return Some(found);
        }
    }
    None
}
