//! Plotters' shapes, placed in CSS pixels and drawn in device pixels.

use plotters::coord::Shift;
use plotters::element::{Drawable, PointCollection};
use plotters::prelude::*;
use plotters::style::text_anchor::Pos;
pub use plotters::style::text_anchor::{HPos, VPos};

use super::{Canvas, Ink};

pub type Point = [f64; 2];

pub const FONT_SIZE: f64 = 11.5;
const FONT: &str = "Inter Variable, Inter, system-ui, sans-serif";

/// An estimate, since not every back end can measure text.
pub fn text_width(text: &str) -> f64 {
    let width = |c: char| match c {
        'i' | 'l' | 'j' | 't' | 'f' | 'r' | ' ' | '.' | ',' | '(' | ')' => 0.34,
        _ if c.is_uppercase() || c == 'm' || c == 'w' => 0.74,
        _ => 0.61,
    };
    FONT_SIZE * text.chars().map(width).sum::<f64>()
}

/// `text` on one line, cut with an ellipsis if it is wider than `room`.
pub fn shortened(text: &str, room: f64) -> String {
    let mut kept: String =
        text.chars().take(200).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text_width(&kept) <= room {
        return kept;
    }
    while kept.pop().is_some() && text_width(&kept) + FONT_SIZE > room {}
    kept + "…"
}

pub struct Pen<B: DrawingBackend> {
    area: DrawingArea<B, Shift>,
    pub canvas: Canvas,
    /// Plotters' SVG back end sets text 1.24 times smaller than asked.
    font_factor: f64,
}

impl<B: DrawingBackend> Pen<B> {
    pub fn new(area: DrawingArea<B, Shift>, canvas: Canvas, is_svg: bool) -> Self {
        area.fill(&Ink::Card.rgb(canvas.dark)).ok();
        Self { area, canvas, font_factor: if is_svg { 1.24 } else { 1.0 } }
    }

    pub fn finish(self) {
        self.area.present().ok();
    }

    /// Neither a canvas nor a string fails to be drawn on, so errors are not passed up.
    fn draw<E: Drawable<B>>(&self, element: &E)
    where
        for<'a> &'a E: PointCollection<'a, (i32, i32)>,
    {
        self.area.draw(element).ok();
    }

    fn device(&self, [x, y]: Point) -> (i32, i32) {
        ((x * self.canvas.ratio).round() as i32, (y * self.canvas.ratio).round() as i32)
    }

    fn path(&self, points: &[Point]) -> Vec<(i32, i32)> {
        let mut path: Vec<_> = points.iter().map(|&point| self.device(point)).collect();
        path.dedup();
        path
    }

    fn stroke(&self, ink: Ink, width: f64) -> ShapeStyle {
        ink.rgb(self.canvas.dark).stroke_width((width * self.canvas.ratio).round().max(1.0) as u32)
    }

    pub fn line(&self, points: &[Point], ink: Ink, width: f64) {
        self.draw(&PathElement::new(self.path(points), self.stroke(ink, width)));
    }

    pub fn dashed_line(&self, points: &[Point], ink: Ink, width: f64) {
        let (dash, gap) = self.device([5.0, 4.0]);
        self.draw(&plotters::element::DashedPathElement::new(
            self.path(points),
            dash,
            gap,
            self.stroke(ink, width),
        ));
    }

    pub fn area(&self, outline: &[Point], ink: Ink, opacity: f64) {
        self.draw(&Polygon::new(
            self.path(outline),
            ink.rgb(self.canvas.dark).mix(opacity).filled(),
        ));
    }

    pub fn block(&self, corner: Point, opposite: Point, ink: Ink) {
        self.draw(&Rectangle::new(
            [self.device(corner), self.device(opposite)],
            ink.rgb(self.canvas.dark).filled(),
        ));
    }

    pub fn dot(&self, centre: Point, radius: f64, ink: Ink) {
        self.draw(&Circle::new(
            self.device(centre),
            self.device([radius, 0.0]).0,
            ink.rgb(self.canvas.dark).filled(),
        ));
    }

    pub fn text(&self, text: &str, at: Point, ink: Ink, across: HPos, down: VPos) {
        let font = (FONT, FONT_SIZE * self.canvas.ratio * self.font_factor).into_font();
        let style = font.color(&ink.rgb(self.canvas.dark)).pos(Pos::new(across, down));
        self.draw(&Text::new(text.to_owned(), self.device(at), style));
    }
}
