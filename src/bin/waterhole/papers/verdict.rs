//! The one rule by which a printed figure is set beside ours. `docs/papers.md` states it.

use serde::Serialize;
use waterhole::search::Sense;
use waterhole::stats::SIGNIFICANCE;
use waterhole::study::comparison::Sign;

use super::published::Figure;

const NEGLIGIBLE: f64 = 1e-8;
const FACTOR: f64 = 3.0;
const PERCENTAGE_POINTS: f64 = 15.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Matches,
    /// Ours is.
    Better,
    Worse,
    Impossible,
    Unreadable,
}

/// What gaps are measured from.
#[derive(Clone, Copy)]
pub struct Yardstick {
    pub optimum: f64,
    pub sense: Sense,
    /// False where a wider tolerance lets values beat it.
    pub is_limit: bool,
}

impl Yardstick {
    pub const ZERO: Self = Self { optimum: 0.0, sense: Sense::Minimize, is_limit: true };
}

/// Half a unit in the last printed place. A bare 0 is taken as exact.
pub fn rounding(printed: &str) -> f64 {
    let (digits, power) = printed.split_once(['e', 'E']).unwrap_or((printed, "0"));
    let places = digits.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i32);
    let unit = format!("0.5e{}", power.parse::<i32>().unwrap_or(0) - places).parse().unwrap_or(0.0);
    if digits.parse() == Ok(0.0) && (places == 0 || digits != printed) { 0.0 } else { unit }
}

fn side(is_match: bool, is_ours_better: bool) -> Verdict {
    match (is_match, is_ours_better) {
        (true, _) => Verdict::Matches,
        (false, true) => Verdict::Better,
        (false, false) => Verdict::Worse,
    }
}

fn of_percentages(theirs: f64, ours: f64, sense: Sense) -> Verdict {
    side((ours - theirs).abs() <= PERCENTAGE_POINTS, sense.cost(ours) < sense.cost(theirs))
}

/// `ours` is NaN if none of our runs was feasible.
fn judge(printed: &str, ours: f64, figure: Figure, yardstick: Yardstick) -> Verdict {
    let Ok(theirs) = printed.parse::<f64>() else { return Verdict::Unreadable };
    if figure == Figure::Success {
        return of_percentages(theirs, ours, Sense::Maximize);
    }
    let Yardstick { optimum, sense, is_limit } =
        if figure == Figure::Sd { Yardstick::ZERO } else { yardstick };
    let [their_gap, our_gap] = [theirs, ours].map(|value| sense.cost(value) - sense.cost(optimum));
    let slack = rounding(printed);
    if is_limit && their_gap < -slack - NEGLIGIBLE {
        return Verdict::Impossible;
    }
    let is_negligible = their_gap.abs() < NEGLIGIBLE && our_gap.abs() < NEGLIGIBLE;
    let is_near = (1.0 / FACTOR..=FACTOR).contains(&(our_gap / their_gap));
    side(is_negligible || is_near || (ours - theirs).abs() <= slack, our_gap < their_gap)
}

#[derive(Serialize)]
pub struct Beside<'a> {
    printed: &'a str,
    ours: f64,
    verdict: Verdict,
}

impl<'a> Beside<'a> {
    pub fn value(printed: &'a str, ours: f64, figure: Figure, yardstick: Yardstick) -> Self {
        Self { printed, ours, verdict: judge(printed, ours, figure, yardstick) }
    }

    pub fn place(printed: &'a str, ours: usize) -> Self {
        let judge = |theirs: usize| side(ours.abs_diff(theirs) <= 1, ours < theirs);
        Self {
            printed,
            ours: ours as f64,
            verdict: printed.parse().map_or(Verdict::Unreadable, judge),
        }
    }

    /// `printed` is like "9/13": the paper may have had more problems than we.
    pub fn count(printed: &'a str, [ours, all]: [usize; 2], sense: Sense) -> Self {
        let percent = |(part, whole): (&str, &str)| {
            Some(100.0 * part.parse::<f64>().ok()? / whole.parse::<f64>().ok()?)
        };
        let judge = |theirs| of_percentages(theirs, 100.0 * ours as f64 / all as f64, sense);
        let verdict = printed.split_once('/').and_then(percent).map_or(Verdict::Unreadable, judge);
        Self { printed, ours: ours as f64, verdict }
    }

    /// A printed NaN stands for samples that are all equal, and so for no difference.
    pub fn test(printed: &'a str, (ours, sign): (f64, Sign)) -> Self {
        let judge =
            |p: f64| side((p < SIGNIFICANCE) == (sign != Sign::Undecided), sign == Sign::Better);
        Self { printed, ours, verdict: printed.parse().map_or(Verdict::Unreadable, judge) }
    }
}

#[cfg(test)]
mod tests {
    use super::Verdict::*;
    use super::*;

    #[test]
    fn places_counts_and_tests_have_their_own_margins() {
        let places = [2, 3, 4, 5, 6].map(|ours| Beside::place("4", ours).verdict);
        assert_eq!(places, [Better, Matches, Matches, Matches, Worse]);
        // 80% was printed.
        let counts = |sense| [6, 7, 10].map(|n| Beside::count("24/30", [n, 10], sense).verdict);
        assert_eq!(counts(Sense::Maximize), [Worse, Matches, Better]);
        assert_eq!(counts(Sense::Minimize), [Better, Matches, Worse]);
        let signs = [Sign::Better, Sign::Undecided, Sign::Worse];
        let tests = |printed| signs.map(|sign| Beside::test(printed, (0.0, sign)).verdict);
        assert_eq!(tests("3.02E-11"), [Matches, Worse, Matches]);
        assert_eq!(tests("NaN"), [Better, Matches, Worse]);
    }

    #[test]
    fn figures_are_judged_by_their_gaps_to_the_optimum() {
        let cases = [
            ("-99", -97.1, Matches),
            ("-99", -96.9, Worse),
            ("-99.0", -99.7, Better),
            ("-1.00e2", -99.6, Matches),
            ("-100.4", -99.0, Impossible),
            ("-99", f64::NAN, Worse),
            ("?", -99.0, Unreadable),
        ];
        for (printed, ours, verdict) in cases {
            assert_eq!(
                judge(
                    printed,
                    ours,
                    Figure::Mean,
                    Yardstick { optimum: -100.0, ..Yardstick::ZERO }
                ),
                verdict,
                "{printed}"
            );
        }
        let from_zero = |printed, ours, figure| judge(printed, ours, figure, Yardstick::ZERO);
        assert_eq!(
            [
                from_zero("1e-200", 1e-9, Figure::Best),
                from_zero("0", 0.1, Figure::Best),
                from_zero("0.00E+00", 1e-3, Figure::Sd)
            ],
            [Matches, Worse, Worse]
        );
        assert_eq!(
            [from_zero("48", 86.0, Figure::Success), from_zero("74", 60.0, Figure::Success)],
            [Better, Matches]
        );
        let highest = Yardstick { optimum: 1.0, sense: Sense::Maximize, is_limit: true };
        assert_eq!(
            [judge("1.005", 1.0, Figure::Best, highest), judge("0.50", 0.9, Figure::Best, highest)],
            [Impossible, Better]
        );
    }
}
