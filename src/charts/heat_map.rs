//! A grid of values as colours.

use plotters::prelude::DrawingBackend;

use super::pen::{HPos, Pen, Point, VPos, shortened, text_width};
use super::plot::{LINE_HEIGHT, Plot};
use super::{Axis, Ink, Readout, ReadoutRow};
use crate::math::for_reading;

/// One side of the grid. A cell with an empty label gets none.
#[derive(Clone, Debug)]
pub struct Side {
    pub title: String,
    pub labels: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct HeatMap {
    pub columns: Side,
    pub rows: Side,
    /// Bottom row first. NaN is left blank.
    pub values: Vec<f64>,
    /// The colour key.
    pub key: Axis,
    /// The colour of a value this share of the way along the key.
    pub ramp: fn(f64) -> Ink,
    /// A column and a row to ring, and what to write there.
    pub mark: Option<([usize; 2], &'static str)>,
}

impl HeatMap {
    pub(super) fn draw<B: DrawingBackend>(
        &self,
        pen: &Pen<B>,
        pointer: Option<Point>,
    ) -> Option<Readout> {
        let (across, up) = (self.columns.labels.len(), self.rows.labels.len());
        let ruler = self.key.fit(self.values.iter().copied(), 4.0, false);
        let widest = |labels: &mut dyn Iterator<Item = &String>| {
            labels.map(|label| text_width(label)).fold(12.0, f64::max).min(0.25 * pen.canvas.width)
        };
        let (label_room, key_room) = (
            widest(&mut self.rows.labels.iter()),
            widest(&mut ruler.ticks.iter().map(|tick| &tick.label)),
        );
        let mut plot = Plot::within(pen, label_room + 8.0, LINE_HEIGHT + 8.0);
        plot.right = (plot.right - key_room - 16.0).max(plot.left + 1.0);
        let (width, height) =
            ((plot.right - plot.left) / across as f64, (plot.bottom - plot.top) / up as f64);
        let centre = |column: usize, row: usize| {
            [plot.left + (column as f64 + 0.5) * width, plot.bottom - (row as f64 + 0.5) * height]
        };

        for (index, &value) in self.values.iter().enumerate().filter(|(_, value)| !value.is_nan()) {
            let ([x, y], ink) =
                (centre(index % across, index / across), (self.ramp)(ruler.share(value)));
            pen.block(
                [x - width / 2.0, y - height / 2.0],
                [x + width / 2.0, y + height / 2.0],
                ink,
            );
            if width >= 38.0 && height >= LINE_HEIGHT {
                pen.text(
                    &for_reading(value, 2),
                    [x, y],
                    ink.legible_on_it(pen.canvas.dark),
                    HPos::Center,
                    VPos::Center,
                );
            }
        }
        if let Some(([column, row], text)) = self.mark {
            let ([x, y], reach) =
                (centre(column, row), [width.max(16.0) / 2.0, height.max(16.0) / 2.0]);
            let ring = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0]]
                .map(|[a, b]| [x + a * reach[0], y + b * reach[1]]);
            pen.line(&ring, Ink::Alarm, 2.0);
            pen.text(text, [x, y + reach[1] + 9.0], Ink::Alarm, HPos::Center, VPos::Center);
        }

        let column_room =
            self.columns.labels.iter().map(|label| text_width(label)).fold(0.0, f64::max) + 6.0;
        let is_sparse = self.columns.labels.iter().any(String::is_empty);
        let every =
            |room: f64, pitch: f64| if is_sparse { 1 } else { (room / pitch).ceil() as usize };
        for (column, label) in
            self.columns.labels.iter().enumerate().step_by(every(column_room, width).max(1))
        {
            pen.text(
                label,
                [centre(column, 0)[0], plot.bottom + 11.0],
                Ink::Muted,
                HPos::Center,
                VPos::Center,
            );
        }
        for (row, label) in self.rows.labels.iter().enumerate().step_by(every(12.0, height).max(1))
        {
            pen.text(
                &shortened(label, label_room),
                [plot.left - 6.0, centre(0, row)[1]],
                Ink::Muted,
                HPos::Right,
                VPos::Center,
            );
        }
        plot.draw_x_title(pen, &self.columns.title);
        pen.text(&self.rows.title, [0.0, LINE_HEIGHT / 2.0], Ink::Muted, HPos::Left, VPos::Center);
        pen.text(
            &self.key.title,
            [pen.canvas.width, LINE_HEIGHT / 2.0],
            Ink::Muted,
            HPos::Right,
            VPos::Center,
        );
        for step in 0..40 {
            let share = f64::from(step) / 40.0;
            pen.block(
                [plot.right + 8.0, plot.y(share + 0.025)],
                [plot.right + 17.0, plot.y(share)],
                (self.ramp)(share),
            );
        }
        ruler.ticks.iter().for_each(|tick| {
            pen.text(
                &tick.label,
                [plot.right + 21.0, plot.y(tick.share)],
                Ink::Muted,
                HPos::Left,
                VPos::Center,
            )
        });

        let [x, y] = pointer.filter(|&[x, y]| {
            (plot.left..plot.right).contains(&x) && (plot.top..plot.bottom).contains(&y)
        })?;
        let (column, row) = (
            (((x - plot.left) / width) as usize).min(across - 1),
            (((plot.bottom - y) / height) as usize).min(up - 1),
        );
        let value = self.values[row * across + column];
        let title = format!(
            "{} {}, {} {}",
            self.columns.title, self.columns.labels[column], self.rows.title, self.rows.labels[row]
        );
        let line = ReadoutRow {
            label: self.key.title.clone(),
            colour: (self.ramp)(ruler.share(value)).css(pen.canvas.dark),
            value: for_reading(value, 3),
        };
        Some(Readout { title: if is_sparse { String::new() } else { title }, rows: vec![line] })
    }
}
