//! Paints the looks of rules, in layers that go under and over the lines of the grid.

use std::collections::HashMap;

use sudoku_search::{
    Cell, Shape, Symbols,
    rule::{Frame, Look},
    write::Mark,
};

use super::{
    canvas::{Canvas, Font, Pen, Point},
    lanes::{MarkLanes, WIDE_LANES},
    outline::{SIDES, beside, outline},
};

pub(super) const GREY: &str = "#cfcfcf";
/// The edge of a mark that shares its cell with another.
pub(super) const RIM: Pen = Pen::line("#555", 0.02);
const SHADE: Pen = Pen::solid("#0b3d911f");
const THIN: Pen = Pen::line("#000", 0.02);
pub(super) const DIAGONAL: Pen = Pen::line("#3d8fd666", 0.13);
const SMALL: f32 = 0.21;

pub(super) struct Painter {
    shape: Shape,
    symbols: Symbols,
    /// The size of the text in the corner of a cage.
    sum_size: f32,
    pub lanes: MarkLanes,
    /// From the bottom up.
    shades: Canvas,
    parities: Canvas,
    /// For each lane of wide lines, their rims and then their insides.
    pub bands: [[Canvas; 2]; WIDE_LANES],
    diagonals: Canvas,
    pub lines: Canvas,
    pub signs: Canvas,
    /// How far the clues outside reach: the top left, and the bottom right.
    pub bounds: [Point; 2],
    /// How many things have been put at a place, so that the next can stand clear of them.
    crowds: HashMap<(Spot, i32, i32), u8>,
    groups: usize,
    /// Whether the present mark has found no place of its own.
    pub is_crowded: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Spot {
    Cage,
    CageLabel,
    Tag,
    /// The middle of a side of a cell, or a corner.
    Border,
    Outside,
}

impl Painter {
    pub(super) fn new(shape: Shape, symbols: Symbols, sum_size: f32) -> Self {
        let (lanes, shades, parities, bands, lines, signs, crowds, groups) = Default::default();
        let corners = shape.cells().map(|cell| Point::centre_of(cell) + Point(0.5, 0.5));
        let end = corners.fold(Point::default(), |a, b| Point(a.0.max(b.0), a.1.max(b.1)));
        let bounds = [Point::default(), end];
        Self {
            shape,
            symbols,
            sum_size,
            lanes,
            shades,
            parities,
            bands,
            lines,
            signs,
            bounds,
            crowds,
            groups,
            diagonals: Canvas::default(),
            is_crowded: false,
        }
    }

    /// Paints the marks, and notes those that are too crowded to be clear.
    pub(super) fn paint_all(&mut self, marks: &mut [Mark]) {
        // What has one fixed place goes first, and what can step aside comes later.
        let turn = |look: &Look| match look {
            Look::Quadruple(_) | Look::Extreme { .. } => 0_usize,
            Look::Dot { .. } | Look::Sign(_) | Look::Greater | Look::Odd | Look::Even => 1,
            Look::Thermo { .. } => 2,
            _ if look.is_a_line() => 3,
            _ => 4,
        };
        let mut order = Vec::from_iter(0..marks.len());
        order.sort_by_cached_key(|&at| turn(&marks[at].look));
        self.lanes = MarkLanes::of(order.iter().map(|&at| &marks[at]));
        for at in order {
            let starts = Vec::from_iter(self.layers().map(|layer| layer.0.len()));
            self.is_crowded = false;
            self.paint(&marks[at].look, &marks[at].cells);
            marks[at].is_clear &= !self.is_crowded;
            for (layer, start) in
                self.layers().zip(starts).filter(|(layer, start)| layer.0.len() > *start)
            {
                layer.0.insert_str(start, &format!(r#"<g data-rule="{}">"#, at + 1));
                layer.put("</g>");
            }
        }
    }

    fn layers(&mut self) -> impl Iterator<Item = &mut Canvas> {
        let bands = self.bands.iter_mut().flatten();
        [&mut self.shades, &mut self.parities].into_iter().chain(bands).chain([
            &mut self.diagonals,
            &mut self.lines,
            &mut self.signs,
        ])
    }

    /// What goes under the lines of the grid, and what goes over them.
    pub(super) fn finish(mut self) -> [String; 2] {
        let over = std::mem::take(&mut self.signs).0;
        [self.layers().map(|layer| &*layer.0).collect(), over]
    }

    /// The bottom right corner of the grid itself.
    fn size(&self) -> Point {
        Point(self.shape.columns() as f32, self.shape.rows() as f32)
    }

    fn paint(&mut self, look: &Look, cells: &[Cell]) {
        let points: Vec<_> = cells.iter().map(|&cell| Point::centre_of(cell)).collect();
        let side = self.size().0;
        match *look {
            Look::Unseen | Look::Listed => {}
            Look::Diagonal { is_rising } => {
                let [left, right] = if is_rising { [side, 0.0] } else { [0.0, side] };
                self.diagonals.strokes([[Point(0.0, left), Point(side, right)]], DIAGONAL);
            }
            Look::Windows => self.windows(),
            Look::Shaded(letter) => {
                // A capital stands for a rule that binds its cells to each other.
                let is_a_group = letter.starts_with(char::is_uppercase);
                self.groups += usize::from(is_a_group);
                let tag =
                    if is_a_group { format!("{letter}{}", self.groups) } else { letter.into() };
                for &point in &points {
                    self.shade(point, &tag);
                }
            }
            Look::Clone => {
                let pairs = points.len() / 2;
                for (at, &point) in points.iter().enumerate() {
                    self.shade(point, &format!("C{}", self.groups + 1 + at % pairs))
                }
                self.groups += pairs;
            }
            Look::Cage(ref label) => self.cage(cells, label),
            Look::Odd | Look::Even => cells.iter().for_each(|&cell| self.parity(cell, look)),
            Look::Extreme { is_maximum } => self.extreme(cells, is_maximum),
            Look::Quadruple(ref digits) => self.quadruple(&points, digits),
            Look::Outside(frame, ref text) => {
                self.outside(points[0], points[1] - points[0], frame, text)
            }
            Look::Slanted(number) => self.slanted(&points, number),
            Look::Dot { .. } | Look::Sign(_) | Look::Greater => self.borders(look, &points),
            _ => self.line(look, cells),
        }
    }

    /// How many things are already there.
    pub(super) fn crowd(&mut self, spot: Spot, at: Point) -> f32 {
        let count =
            self.crowds.entry((spot, (2.0 * at.0) as i32, (2.0 * at.1) as i32)).or_default();
        f32::from(std::mem::replace(count, count.saturating_add(1)))
    }

    pub(super) fn is_free(&self, spot: Spot, at: Point) -> bool {
        !self.crowds.contains_key(&(spot, (2.0 * at.0) as i32, (2.0 * at.1) as i32))
    }

    /// Under another mark it is larger and paler, and has a rim.
    fn parity(&mut self, cell: Cell, look: &Look) {
        let at = Point::centre_of(cell);
        let (radius, is_shared) = self.lanes.ring(cell, look);
        let pen = if is_shared { RIM.filled("#ebebeb") } else { Pen::solid(GREY) };
        match look {
            Look::Odd => self.parities.circle(at, radius, pen),
            _ => self.parities.square(at, 1.9 * radius, pen),
        }
    }

    fn windows(&mut self) {
        let Some((tall, wide)) = self.shape.boxes() else { return };
        let centres = |size: usize, side: usize| {
            (1..side - size).step_by(size + 1).map(move |first| first as f32 + size as f32 / 2.0)
        };
        for x in centres(wide, self.shape.columns()) {
            for y in centres(tall, self.shape.rows()) {
                self.shades.rectangle(Point(x, y), Point(wide as f32, tall as f32), SHADE);
            }
        }
    }

    fn shade(&mut self, centre: Point, tag: &str) {
        self.shades.square(centre, 1.0, SHADE);
        self.tag(centre, tag);
    }

    /// Small text in a free corner of a cell.
    pub(super) fn tag(&mut self, centre: Point, tag: &str) {
        let font = Font::sized(0.17);
        let corners = [Point(1.0, 1.0), Point(-1.0, 1.0), Point(1.0, -1.0)];
        let free =
            corners.into_iter().filter(|&corner| self.is_free(Spot::Border, centre + corner * 0.5));
        let free = Vec::from_iter(free);
        let corner = free.get(self.crowd(Spot::Tag, centre) as usize);
        self.is_crowded |= corner.is_none();
        let corner = corner.unwrap_or(&corners[0]);
        self.signs.text(
            centre + Point(corner.0 * (0.44 - font.width_of(tag) / 2.0), corner.1 * 0.36),
            tag,
            font,
        );
    }

    fn cage(&mut self, cells: &[Cell], label: &str) {
        let crowds = cells.iter().map(|&cell| self.crowd(Spot::Cage, Point::centre_of(cell)));
        let depth = crowds.fold(0.0, f32::max);
        let inset = 0.08 + 0.05 * depth.min(3.0);
        self.lines.strokes(outline(cells, inset), THIN.dashed(0.06, 0.06));
        if let Some(&first) = cells.first().filter(|_| !label.is_empty()) {
            let corner = Point::centre_of(first) - Point(0.5, 0.5);
            let size = self.sum_size;
            // It steps aside for a quadruple, for a sign on the border above it, and for other sums.
            let across = if self.is_free(Spot::Border, corner) { 0.06 } else { 0.27 };
            let down =
                if self.is_free(Spot::Border, corner + Point(0.5, 0.0)) { 0.05 } else { 0.15 };
            let down = down + size * self.crowd(Spot::CageLabel, corner).min(3.0);
            let middle =
                Point(across + Font::sized(size).width_of(label) / 2.0, down + 0.45 * size);
            self.signs.label(corner + middle, label, size, "#fff");
        }
        self.is_crowded |= depth >= 2.0;
    }

    fn extreme(&mut self, cells: &[Cell], is_maximum: bool) {
        for &cell in cells {
            let centre = Point::centre_of(cell);
            self.shades.square(centre, 1.0, Pen::solid("#0000001d"));
            for step in SIDES {
                let is_open = |other: &Cell| {
                    cell.row() < self.shape.rows()
                        && self.shape.grid_cells().binary_search(other).is_ok()
                        && !cells.contains(other)
                };
                if beside(cell, step).filter(is_open).is_some() {
                    let outward = Point(step.1.into(), step.0.into());
                    let (reach, direction) =
                        if is_maximum { (0.45, outward) } else { (0.35, outward * -1.0) };
                    self.crowd(Spot::Border, centre + outward * 0.5);
                    self.signs.chevron(
                        centre + outward * reach,
                        direction,
                        0.1,
                        Pen::line("#000", 0.025),
                    );
                }
            }
        }
    }

    fn quadruple(&mut self, points: &[Point], numbers: &[u32]) {
        let centre = Point::mean(points.iter().copied());
        self.is_crowded = self.crowd(Spot::Border, centre) > 0.0;
        if self.is_crowded {
            return;
        }
        self.signs.circle(centre, 0.26, THIN.filled("#fff"));
        let spelled: Vec<_> = numbers
            .iter()
            .flat_map(|&number| self.shape.digit(number))
            .map(|digit| self.symbols.spell(digit))
            .collect();
        let top = if spelled.len() > 2 { -0.095 } else { 0.0 };
        for (row, pair) in spelled.chunks(2).enumerate() {
            self.signs.text(
                centre + Point(0.0, top + 0.19 * row as f32),
                &pair.join(" "),
                Font::sized(0.19),
            );
        }
    }

    /// Writes a number before `first`, as seen from a direction, and returns where.
    fn outside_at(&mut self, first: Point, direction: Point, text: &str) -> Point {
        let at = first - direction * (1.0 + self.crowd(Spot::Outside, first - direction));
        let [low, high] = self.bounds;
        self.bounds = [
            Point(low.0.min(at.0 - 0.5), low.1.min(at.1 - 0.5)),
            Point(high.0.max(at.0 + 0.5), high.1.max(at.1 + 0.5)),
        ];
        self.signs.text(at, text, Font::sized(if text.len() < 3 { 0.4 } else { 0.3 }));
        at
    }

    fn outside(&mut self, first: Point, direction: Point, frame: Frame, text: &str) {
        let at = self.outside_at(first, direction, text);
        match frame {
            Frame::None => {}
            Frame::Circle => self.signs.circle(at, 0.35, THIN),
            Frame::Square => self.signs.square(at, 0.64, THIN),
        }
    }

    fn slanted(&mut self, points: &[Point], number: u32) {
        let size = self.size();
        let is_outside =
            |point: Point| point.0.min(point.1) < 0.0 || point.0 > size.0 || point.1 > size.1;
        let first = points[0];
        let last = points[points.len() - 1];
        let is_the_diagonal = |&step: &Point| {
            points.windows(2).all(|pair| pair[1] - pair[0] == step)
                && is_outside(first - step)
                && is_outside(last + step)
        };
        let steps = [Point(1.0, 1.0), Point(-1.0, 1.0), Point(1.0, -1.0), Point(-1.0, -1.0)];
        let Some(step) = steps.into_iter().find(is_the_diagonal) else {
            self.is_crowded = true;
            return;
        };
        let at = self.outside_at(first, step, &number.to_string());
        self.signs.strokes([[at + step * 0.25, at + step * 0.45]], Pen::line("#000", 0.025));
        self.signs.chevron(at + step * 0.45, step, 0.1, Pen::line("#000", 0.025));
    }

    /// The next free place on the border that a step crosses.
    pub(super) fn on_border(&mut self, middle: Point, step: Point) -> Point {
        let before = self.crowd(Spot::Border, middle) as usize;
        self.is_crowded |= before >= 3;
        let shift = [0.0, -0.29, 0.29][before % 3];
        middle + Point(step.1.abs(), step.0.abs()) * shift
    }

    /// A sign between each cell and the next.
    fn borders(&mut self, look: &Look, points: &[Point]) {
        for pair in points.windows(2) {
            let step = pair[1] - pair[0];
            let middle = (pair[0] + pair[1]) * 0.5;
            let at = self.on_border(middle, step);
            match look {
                Look::Dot { is_black, text } => {
                    let (fill, colour) =
                        if *is_black { ("#000", "#fff") } else { ("#fff", "#000") };
                    self.signs.circle(
                        at,
                        if text.is_empty() { 0.11 } else { 0.15 },
                        THIN.filled(fill),
                    );
                    self.signs.text(at, text, Font { colour, ..Font::sized(SMALL) });
                }
                Look::Sign(text) => self.signs.label(at, text, 0.28, "#fff"),
                _ => {
                    self.signs.circle(at, 0.13, Pen::solid("#fff"));
                    self.signs.chevron(at + step * 0.07, step, 0.14, Pen::line("#000", 0.035));
                }
            }
        }
    }
}
