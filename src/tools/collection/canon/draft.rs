//! One way to begin an equivalent. A row fits in a vector, so rearranging it is one instruction.

use std::array::from_fn;

use fearless_simd::{prelude::*, u8x16};

use super::{RowsAndColumns, TRANSPOSED};

/// The values of a row, and then zeros.
pub(super) type RowValues = [u8; 16];
/// A row's labels, each in the top half of a byte, with the first at the top.
pub(super) type Key = u128;
/// For each place, the column of the board that stands there.
pub(super) type Columns = [u8; 16];

/// The step from one label to the next. The bits below are left for a column's number.
pub(super) const LABEL: u8 = 16;
/// The label of a digit that has not come up yet, which will be above all that have.
const NEW: u8 = 15 * LABEL;

#[derive(Clone, Copy)]
pub(super) struct Draft<const TALL: usize, const WIDE: usize> {
    pub columns: Columns,
    /// 255 at each place whose column has so far been just like the next, so that they may still swap.
    tied: RowValues,
    labels: RowValues,
    last_label: u8,
    /// A bit for each row that has not been used, and for each that may come next.
    pub rows_left: u32,
    pub next_rows: u32,
}

impl<const TALL: usize, const WIDE: usize> Draft<TALL, WIDE> {
    /// It has no row yet, and is to start with this one.
    #[inline(always)]
    pub(super) fn new(first_row: usize, columns: Columns) -> Self {
        Self {
            columns,
            tied: from_fn(|place| {
                u8::MAX * u8::from(place < TALL * WIDE && (place + 1) % WIDE != 0)
            }),
            labels: from_fn(|digit| if digit == 0 { 0 } else { NEW }),
            last_label: 0,
            rows_left: ((1 << (TALL * WIDE)) - 1) << (first_row & TRANSPOSED),
            next_rows: 1 << first_row,
        }
    }

    /// The row's labels, place by place.
    #[inline(always)]
    fn view<S: Simd>(&self, simd: S, row: &RowValues) -> u8x16<S> {
        let digits = u8x16::simd_from(simd, *row).swizzle_dyn(self.columns);
        u8x16::simd_from(simd, self.labels).swizzle_dyn(digits)
    }

    /// The best order of the columns for this row, and its key with [`NEW`] for each new digit.
    #[inline(always)]
    pub(super) fn sketch<S: Simd>(&self, simd: S, row: &RowValues) -> (Key, Columns) {
        let mut cells = self.view(simd, row) | u8x16::simd_from(simd, self.columns);
        let tied = u8x16::simd_from(simd, self.tied);
        let places = places(simd);
        for round in 0..WIDE {
            let partners = u8x16::simd_from(simd, const { Self::partners() }[round % 2]);
            let others = cells.swizzle_dyn(partners);
            let sorted = partners.simd_gt(places).select(cells.min(others), cells.max(others));
            cells = tied.swizzle_dyn(partners.min(places)).simd_eq(0).select(cells, sorted);
        }
        (Key::from_be_bytes((cells & NEW).into()), (cells & !NEW).into())
    }

    /// Which places are compared in the even and in the odd rounds of sorting each stack.
    const fn partners() -> [RowValues; 2] {
        let mut partners = [[0; 16]; 2];
        let mut index = 0;
        while index < 32 {
            let round = index / 16;
            let place = index % 16;
            let other = if place % WIDE % 2 == round { place + 1 } else { place.saturating_sub(1) };
            let is_paired = other / WIDE == place / WIDE && place < TALL * WIDE;
            partners[round][place] = if is_paired { other } else { place } as u8;
            index += 1;
        }
        partners
    }

    /// With the columns sorted for a row: a bit for each place that may still swap with the next,
    /// because both have new digits.
    #[inline(always)]
    pub(super) fn swaps<S: Simd>(&self, simd: S, row: &RowValues) -> u32 {
        (self.view(simd, row) & u8x16::simd_from(simd, self.tied)).simd_eq(NEW).to_bitmask() as u32
    }

    /// Adds the row with this number, labels its new digits, and returns its key.
    #[inline(always)]
    pub(super) fn add<S: Simd>(&mut self, simd: S, number: usize, row: &RowValues) -> Key {
        self.rows_left &= !(1 << number);
        let in_band = self.rows_left & RowsAndColumns::<TALL, WIDE>::band_of(number);
        self.next_rows = if in_band == 0 { self.rows_left } else { in_band };
        let digits = u8x16::simd_from(simd, *row).swizzle_dyn(self.columns);
        let is_like_next = digits.simd_eq(digits.slide::<1>(0));
        self.tied =
            is_like_next.select(u8x16::simd_from(simd, self.tied), u8x16::splat(simd, 0)).into();
        let mut labels = u8x16::simd_from(simd, self.labels);
        loop {
            let view = labels.swizzle_dyn(digits);
            let new = view.simd_eq(NEW).to_bitmask();
            if new == 0 {
                self.labels = labels.into();
                return Key::from_be_bytes(view.into());
            }
            self.last_label += LABEL;
            let digit = digits.swizzle_dyn(u8x16::splat(simd, new.trailing_zeros() as u8));
            let is_it = digit.simd_eq(places(simd));
            labels = is_it.select(u8x16::splat(simd, self.last_label), labels);
        }
    }
}

#[inline(always)]
fn places<S: Simd>(simd: S) -> u8x16<S> {
    u8x16::simd_from(simd, from_fn(|place| place as u8))
}

/// Lists each order that the row can have, given a bit for each place that may swap with the next.
pub(super) fn every_order(
    columns: Columns,
    row: &RowValues,
    swaps: u32,
    orders: &mut Vec<Columns>,
) {
    if swaps == 0 {
        return orders.push(columns);
    }
    let first = swaps.trailing_zeros() as usize;
    let mut tried = 0_u32;
    for other in first..=first + (swaps >> first).trailing_ones() as usize {
        let (mut columns, digit) = (columns, 1 << row[usize::from(columns[other])]);
        columns.swap(first, other);
        if tried & digit == 0 {
            every_order(columns, row, swaps & (swaps - 1), orders);
        }
        tried |= digit;
    }
}
