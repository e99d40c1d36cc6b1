//! The charts of a run in progress.

use std::borrow::Cow;

use super::{Axis, Chart, Ink, LineChart, Scale, Series, Stroke};
use crate::search::{Drag, Fitness, Problem, Replay, Rule, Run, Sample};

fn evaluations_axis(run: &Run) -> Axis {
    Axis::new("evaluations", Scale::Linear).covering(&[0.0, run.evaluator().budget() as f64])
}

fn curve(samples: &[Cow<Sample>], y: impl Fn(&Sample) -> f64) -> Vec<[f64; 2]> {
    samples.iter().map(|sample| [sample.evaluations as f64, y(sample)]).collect()
}

/// The error on a log scale where the optimum is known, else the value itself.
fn progress_axis(problem: &Problem, series: &[Series]) -> Axis {
    if problem.optimum.is_some() {
        return Axis::new("gap to the optimum", Scale::Log);
    }
    let mut values = series.iter().flat_map(|series| &series.points).map(|point| point[1]);
    Axis::new("value", if values.any(|value| value < 0.0) { Scale::Linear } else { Scale::Log })
}

/// An infeasible best is left out, since its value may beat the optimum.
fn best_curve(problem: &Problem, samples: &[Cow<Sample>]) -> Vec<[f64; 2]> {
    curve(samples, |sample| {
        if sample.violation == 0.0 {
            problem.error(sample.best).unwrap_or(sample.best)
        } else {
            f64::NAN
        }
    })
}

/// The best so far and the population's mean, against evaluations.
pub fn convergence(replay: &Replay) -> Chart {
    let (run, samples) = (replay.run(), replay.samples());
    let (problem, ink) = (run.problem(), Ink::of_algorithm(run.info().id));
    if run.evaluator().best().violation() > 0.0 {
        let series = vec![Series::new(
            "Best",
            ink,
            Stroke::Dashed,
            curve(&samples, |sample| sample.violation),
        )];
        let y = Axis::new("violation (nothing feasible yet)", Scale::Log);
        return Chart::Lines(LineChart { x: evaluations_axis(run), y, series });
    }
    let means = curve(&samples, |sample| problem.error(sample.mean).unwrap_or(sample.mean));
    let series = vec![
        Series::new("Best", ink, Stroke::Bold, best_curve(problem, &samples)),
        Series::new("Mean", Ink::Muted, Stroke::Thin, means),
    ];
    Chart::Lines(LineChart { x: evaluations_axis(run), y: progress_axis(problem, &series), series })
}

pub fn spread(replay: &Replay) -> Chart {
    let (run, points) = (replay.run(), curve(&replay.samples(), |sample| 100.0 * sample.spread));
    let band = points.iter().map(|point| [0.0, point[1]]).collect();
    Chart::Lines(LineChart {
        x: evaluations_axis(run),
        y: Axis::new("% of a random scatter", Scale::Linear).covering(&[0.0, 100.0]),
        series: vec![Series {
            band,
            ..Series::new("", Ink::of_algorithm(run.info().id), Stroke::Bold, points)
        }],
    })
}

/// How many times each rule has improved on the best.
pub fn credit(replay: &Replay) -> Chart {
    let (run, samples) = (replay.run(), replay.samples());
    let rules: Vec<&Rule> = run.info().rules.iter().copied().chain([&Drag::RULE]).collect();
    let count = |sample: &Sample, rule: &Rule| {
        sample.records.iter().find(|record| record.0.is(rule)).map_or(0.0, |record| record.1 as f64)
    };
    let series = rules
        .iter()
        .zip(Ink::of_entrants(rules.iter().map(|_| "")))
        .filter(|(rule, _)| run.records().iter().any(|record| record.0.is(rule)))
        .map(|(rule, ink)| {
            Series::new(
                rule.label,
                ink,
                Stroke::Bold,
                curve(&samples, |sample| count(sample, rule)),
            )
        })
        .collect();
    Chart::Lines(LineChart {
        x: evaluations_axis(run),
        y: Axis::new("new bests", Scale::Linear).covering(&[0.0, 5.0]),
        series,
    })
}

/// Parallel coordinates: a line for each of the first hundred agents, and for the best point.
pub fn coordinates(run: &Run) -> Chart {
    let (bounds, parts) = (&run.problem().bounds, run.parts());
    let line = |x: &[f64]| {
        (0..x.len()).map(|j| [j as f64 + 1.0, 100.0 * bounds.share(j, x[j])]).collect::<Vec<_>>()
    };
    let agents =
        run.herd().points().zip(parts).take(100).map(|(x, part)| {
            Series::new("", Ink::Hue(part.group.unwrap_or(0)), Stroke::Thin, line(x))
        });
    let best = Series::new("Best", Ink::Text, Stroke::Bold, line(run.evaluator().best_x()));
    let optimum =
        run.problem().optimum.iter().map(|optimum| {
            Series::new("Optimum", Ink::Text, Stroke::Dots, line(&optimum.points[0]))
        });
    Chart::Lines(LineChart {
        x: Axis::new("coordinate", Scale::Linear).covering(&[1.0, bounds.dimension() as f64]),
        y: Axis::new("% across the box", Scale::Linear).covering(&[0.0, 100.0]),
        series: agents.chain([best]).chain(optimum).collect(),
    })
}

/// The best so far of several runs on one problem.
#[derive(Default)]
pub struct RaceChart {
    first: Option<(Axis, Problem)>,
    ids: Vec<&'static str>,
    series: Vec<Series>,
}

impl RaceChart {
    /// The curve ends at `best`, the racer's standing after exactly `evaluations`.
    pub fn add(&mut self, replay: &Replay, label: &str, evaluations: u64, best: Fitness) {
        let (run, mut samples) = (replay.run(), replay.samples());
        let last = Sample {
            evaluations,
            best: best.value(),
            violation: best.violation(),
            ..Sample::of(run)
        };
        samples.retain(|sample| sample.evaluations < evaluations);
        samples.push(Cow::Owned(last));
        self.first.get_or_insert_with(|| (evaluations_axis(run), run.problem().clone()));
        self.ids.push(run.info().id);
        self.series.push(Series::new(
            label,
            Ink::Text,
            Stroke::Bold,
            best_curve(run.problem(), &samples),
        ));
    }

    pub fn chart(&self) -> Option<Chart> {
        let (x, problem) = self.first.as_ref()?;
        let inked = self.series.iter().zip(Ink::of_entrants(self.ids.iter().copied()));
        let series: Vec<Series> =
            inked.map(|(series, ink)| Series { ink, ..series.clone() }).collect();
        Some(Chart::Lines(LineChart { x: x.clone(), y: progress_axis(problem, &series), series }))
    }
}
