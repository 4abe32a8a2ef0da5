//! Areas whose cells are joined by their sides. With a bit for each place of a rectangle, an area
//! grows by a few shifts.

use super::PlaceSet;

/// An area that may still take more cells than this is not worth testing for detours.
const SMALL_ROOM: usize = 12;

/// What is known of an area whose cells are joined by their sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Area<const WORDS: usize> {
    /// The places that are surely in it. Each joined group of those is a *piece*.
    pub sure: PlaceSet<WORDS>,
    /// Those, and the places that may be.
    pub possible: PlaceSet<WORDS>,
}

/// Which places have a side in common, with no wall on it.
#[derive(Clone, Debug)]
pub(super) struct Adjacency<const WORDS: usize> {
    pub width: u32,
    /// The places that are open to the right, and those that are open below.
    pub open: [PlaceSet<WORDS>; 2],
}

/// A plane of the fewest words that will do.
#[derive(Clone, Debug)]
pub(super) enum AnyPlane {
    Small(Adjacency<2>),
    Large(Box<Adjacency<16>>),
}

impl AnyPlane {
    /// It has at most 63 columns, and 1,024 places.
    pub(super) fn new(rows: usize, columns: usize) -> Self {
        match rows * columns {
            ..=128 => Self::Small(Adjacency::new(columns)),
            _ => Self::Large(Adjacency::new(columns).into()),
        }
    }
}

impl<const WORDS: usize> Adjacency<WORDS> {
    pub(super) fn new(width: usize) -> Self {
        let places = || 0..64 * WORDS;
        let inner = places().filter(|place| place % width != width - 1);
        Self { width: width as u32, open: [inner.collect(), places().collect()] }
    }

    /// The places, and those beside them.
    #[inline]
    pub(super) fn grown(&self, places: PlaceSet<WORDS>) -> PlaceSet<WORDS> {
        let [right, down] = self.open;
        let across = (places & right).later(1) | places.earlier(1) & right;
        places | across | (places & down).later(self.width) | places.earlier(self.width) & down
    }

    /// The places, and all those of `within` that are joined to them.
    #[inline]
    pub(super) fn flood(
        &self,
        mut places: PlaceSet<WORDS>,
        within: PlaceSet<WORDS>,
    ) -> PlaceSet<WORDS> {
        loop {
            let more = (self.grown(places) & within) - places;
            if more.is_empty() {
                return places;
            }
            places = places | more;
        }
    }

    /// What follows from the area's being joined, and having its size. `None` on a contradiction.
    pub(super) fn narrow(&self, mut area: Area<WORDS>, size: Option<usize>) -> Option<Area<WORDS>> {
        let first = self.flood(area.sure.first(), area.sure);
        area.possible = match size {
            _ if first.is_empty() => self.large_pieces(area.possible, size.unwrap_or(1)),
            None => self.flood(first, area.possible),
            Some(size) => self.within_reach(area, first, size.checked_sub(area.sure.len())?)?,
        };
        let least = size.unwrap_or(1);
        if !(area.sure - area.possible).is_empty() || area.possible.len() < least {
            return None;
        } else if area.possible.len() == least && size.is_some() && !first.is_empty() {
            return Some(Area { sure: area.possible, ..area });
        }
        // A piece that has to grow, and has one way out, takes it.
        let must_grow = first != area.sure || area.sure.len() < least;
        let sure = area.sure;
        let mut rest = if must_grow { area.sure } else { PlaceSet::NONE };
        while !rest.is_empty() {
            let piece = self.flood(rest.first(), sure);
            let exits = (self.grown(piece) & area.possible) - piece;
            area.sure = area.sure | if exits == exits.first() { exits } else { PlaceSet::NONE };
            rest = rest - piece;
        }
        Some(area)
    }

    /// The joined groups that have at least so many places.
    fn large_pieces(&self, mut rest: PlaceSet<WORDS>, least: usize) -> PlaceSet<WORDS> {
        let mut kept = PlaceSet::NONE;
        while !rest.is_empty() {
            let piece = self.flood(rest.first(), rest);
            kept = kept | if piece.len() >= least { piece } else { PlaceSet::NONE };
            rest = rest - piece;
        }
        kept
    }

    /// The places that can be joined to every piece by taking at most `room` more.
    fn within_reach(
        &self,
        mut area: Area<WORDS>,
        first: PlaceSet<WORDS>,
        room: usize,
    ) -> Option<PlaceSet<WORDS>> {
        let mut rest = area.sure - first;
        if rest.is_empty() || room > SMALL_ROOM {
            return Some(
                (0..room).fold(first, |reached, _| self.step(area, reached, !rest.is_empty())),
            );
        }
        let near_first = self.rings(area, first, room);
        while !rest.is_empty() {
            let piece = self.flood(rest.first(), rest);
            let near_piece = self.rings(area, piece, room);
            // A place is reached from some place where the ways from the two pieces meet.
            let mut reached = PlaceSet::NONE;
            for cost in 0..=room {
                reached =
                    if reached.is_empty() { reached } else { self.step(area, reached, false) };
                for own in 0..=cost {
                    reached = reached | near_first[own] & near_piece[cost - own];
                    // Both ways have paid for a place where they meet, unless it is sure.
                    if own > 0 {
                        let met = near_first[own] & near_piece[cost + 1 - own];
                        reached = reached | (met - area.sure);
                    }
                }
                reached = self.flood(reached, area.sure);
            }
            area.possible = area.possible & reached;
            (area.sure - area.possible).is_empty().then_some(())?;
            rest = rest - piece;
        }
        Some(area.possible)
    }

    /// For each cost, the places that a piece reaches by taking so many more.
    fn rings(
        &self,
        area: Area<WORDS>,
        piece: PlaceSet<WORDS>,
        room: usize,
    ) -> [PlaceSet<WORDS>; SMALL_ROOM + 1] {
        let mut rings = [piece; SMALL_ROOM + 1];
        for cost in 0..room {
            rings[cost + 1] = self.step(area, rings[cost], true);
        }
        rings
    }

    /// Takes one more place in every direction, and then any piece that this touches.
    #[inline]
    fn step(
        &self,
        area: Area<WORDS>,
        places: PlaceSet<WORDS>,
        has_pieces: bool,
    ) -> PlaceSet<WORDS> {
        let grown = self.grown(places) & area.possible;
        if has_pieces { self.flood(grown, area.sure) } else { grown }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// In a picture of an area, `#` is sure and `?` is possible.
    fn narrowed(picture: &str, size: Option<usize>) -> Option<String> {
        let width = picture.find('/')?;
        let flat = picture.replace('/', "");
        let places = |signs: &[char]| flat.match_indices(signs).map(|entry| entry.0).collect();
        let area = Area::<2> { sure: places(&['#']), possible: places(&['#', '?']) };
        let area = Adjacency::new(width).narrow(area, size)?;
        let mut signs = picture.replace(['#', '?'], ".").into_bytes();
        area.possible.for_each(|place| signs[place + place / width] = b'?');
        area.sure.for_each(|place| signs[place + place / width] = b'#');
        String::from_utf8(signs).ok()
    }

    #[test]
    fn an_area_keeps_what_it_can_reach() {
        assert_eq!(narrowed("#?.?/??.?", None).unwrap(), "#?../??..");
        assert_eq!(narrowed("#???/????", Some(3)).unwrap(), "#??./??..");
        assert_eq!(narrowed("??.?/??.?", Some(3)).unwrap(), "??../??..");
        assert_eq!(narrowed("#?.#/??.?", None), None);
    }

    #[test]
    fn pieces_must_be_joined() {
        assert_eq!(narrowed("#??#/.???", None).unwrap(), "##?#/.???");
        assert_eq!(narrowed("#??#/????/????", Some(4)).unwrap(), "####/..../....");
        assert_eq!(narrowed("#??#/????/????", Some(5)).unwrap(), "#??#/????/....");
        assert_eq!(narrowed("#??#/????", Some(3)), None);
    }
}
