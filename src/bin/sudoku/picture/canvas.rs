//! Shapes and text, as SVG. Lengths are in cells, and `(0, 0)` is the grid's top left corner.

use std::{
    fmt::{self, Display, Write},
    ops::{Add, Mul, Sub},
};

use sudoku_search::Cell;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Point(pub(super) f32, pub(super) f32);

impl Point {
    pub(super) fn centre_of(cell: Cell) -> Self {
        Self(cell.column() as f32 + 0.5, cell.row() as f32 + 0.5)
    }

    pub(super) fn mean(points: impl Iterator<Item = Self>) -> Self {
        let (sum, count) =
            points.fold((Self::default(), 0.0), |all, point| (all.0 + point, all.1 + 1.0));
        sum * (1.0 / f32::max(count, 1.0))
    }

    pub(super) fn length(self) -> f32 {
        self.0.hypot(self.1)
    }

    /// The same direction, with a length of 1.
    pub(super) fn unit(self) -> Self {
        self * (1.0 / self.length().max(f32::EPSILON))
    }

    /// A quarter turn.
    pub(super) fn turned(self) -> Self {
        Self(-self.1, self.0)
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0, self.1 - other.1)
    }
}

impl Mul<f32> for Point {
    type Output = Self;

    fn mul(self, factor: f32) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }
}

impl Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", units(self.0), units(self.1))
    }
}

/// A length as it is written. Whole numbers are short, and the same on every processor.
pub(super) fn units(length: f32) -> i32 {
    (100.0 * length).round() as i32
}

/// How a shape is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Pen {
    pub colour: &'static str,
    pub width: f32,
    pub fill: &'static str,
    /// The lengths of a dash and a gap.
    pub dashes: Option<[f32; 2]>,
}

impl Pen {
    pub(super) const fn line(colour: &'static str, width: f32) -> Self {
        Self { colour, width, fill: "none", dashes: None }
    }

    pub(super) const fn solid(fill: &'static str) -> Self {
        Self::line("none", 0.0).filled(fill)
    }

    pub(super) const fn filled(self, fill: &'static str) -> Self {
        Self { fill, ..self }
    }

    pub(super) const fn dashed(self, dash: f32, gap: f32) -> Self {
        Self { dashes: Some([dash, gap]), ..self }
    }
}

impl Display for Pen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, r#"fill="{}""#, self.fill)?;
        if self.width > 0.0 {
            write!(f, r#" stroke="{}" stroke-width="{}""#, self.colour, units(self.width))?;
        }
        self.dashes
            .map_or(Ok(()), |[dash, gap]| write!(f, r#" stroke-dasharray="{}""#, Point(dash, gap)))
    }
}

/// How text is set.
#[derive(Clone, Copy)]
pub(super) struct Font {
    pub size: f32,
    pub colour: &'static str,
    pub is_bold: bool,
    /// Otherwise it starts at its point.
    pub is_centred: bool,
}

impl Font {
    pub(super) const fn sized(size: f32) -> Self {
        Self { size, colour: "#000", is_bold: false, is_centred: true }
    }

    /// Enough for ordinary text in any likely typeface.
    pub(super) fn width_of(self, text: &str) -> f32 {
        0.6 * self.size * text.chars().count() as f32
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Canvas(pub(super) String);

impl Canvas {
    pub(super) fn put(&mut self, markup: impl Display) {
        // Writing to a string cannot fail.
        let _ = write!(self.0, "{markup}");
    }

    /// Each stroke goes through some points.
    pub(super) fn strokes<S: IntoIterator<Item = Point>>(
        &mut self,
        strokes: impl IntoIterator<Item = S>,
        pen: Pen,
    ) {
        self.put("<path d=\"");
        for (index, point) in strokes.into_iter().flat_map(|stroke| stroke.into_iter().enumerate())
        {
            self.put(format_args!("{}{point}", if index == 0 { 'M' } else { 'L' }));
        }
        self.put(format_args!("\" {pen}/>"));
    }

    pub(super) fn circle(&mut self, centre: Point, radius: f32, pen: Pen) {
        let [x, y, radius] = [centre.0, centre.1, radius].map(units);
        self.put(format_args!(r#"<circle cx="{x}" cy="{y}" r="{radius}" {pen}/>"#));
    }

    pub(super) fn rectangle(&mut self, centre: Point, size: Point, pen: Pen) {
        let corner = centre - size * 0.5;
        let [x, y, width, height] = [corner.0, corner.1, size.0, size.1].map(units);
        self.put(format_args!(
            r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" {pen}/>"#
        ));
    }

    pub(super) fn square(&mut self, centre: Point, side: f32, pen: Pen) {
        self.rectangle(centre, Point(side, side), pen);
    }

    /// Two strokes that meet at `tip`, and point in a direction.
    pub(super) fn chevron(&mut self, tip: Point, direction: Point, size: f32, pen: Pen) {
        let back = tip - direction.unit() * size;
        let aside = direction.unit().turned() * (0.8 * size);
        self.strokes(
            [[back + aside, tip, back - aside]],
            Pen { dashes: None, fill: "none", ..pen },
        );
    }

    /// `at` is halfway up a digit.
    pub(super) fn text(&mut self, at: Point, text: &str, font: Font) {
        let [x, y, size] = [at.0, at.1 + 0.36 * font.size, font.size].map(units);
        self.put(format_args!(r#"<text x="{x}" y="{y}" font-size="{size}""#));
        if font.colour != "#000" {
            self.put(format_args!(r#" fill="{}""#, font.colour));
        }
        self.put(if font.is_bold { r#" font-weight="bold""# } else { "" });
        self.put(if font.is_centred { "" } else { r#" text-anchor="start""# });
        self.put(format_args!(">{}</text>", Escaped(text)));
    }

    /// Text on a patch of a colour, so that it can stand on a line.
    pub(super) fn label(&mut self, at: Point, text: &str, size: f32, patch: &'static str) {
        let font = Font::sized(size);
        self.rectangle(at, Point(font.width_of(text) + 0.03, 0.95 * size), Pen::solid(patch));
        self.text(at, text, font);
    }

    /// A rectangle with round ends, about two points in a row or a column.
    pub(super) fn pill(&mut self, [first, last]: [Point; 2], radius: f32, pen: Pen) {
        let corner = first - Point(radius, radius);
        let size = last - first + Point(radius, radius) * 2.0;
        let [x, y, width, height, radius] = [corner.0, corner.1, size.0, size.1, radius].map(units);
        self.put(format_args!(
            r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{radius}" {pen}/>"#
        ));
    }

    /// Another drawing, with its origin at a point.
    pub(super) fn inset(&mut self, other: &str, at: Point, scale: f32) {
        self.put(format_args!(r#"<g transform="translate({at}) scale({scale})">{other}</g>"#));
    }
}

/// Text that stays text in XML and in HTML, within a quoted attribute too.
pub(crate) struct Escaped<'a>(pub(crate) &'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '<' | '>' | '&' | '"' | '\'' => write!(f, "&#{};", u32::from(c)),
            // XML cannot hold most of these, and a terminal would obey the rest.
            '\0'..' ' | '\u{7f}'..='\u{9f}' | '\u{fffe}' | '\u{ffff}' => {
                f.write_char(char::REPLACEMENT_CHARACTER)
            }
            _ => f.write_char(c),
        })
    }
}
