use std::collections::BTreeSet;

use waterhole::problems::{ProblemInfo, Suite, catalogue, data_file};
use waterhole::search::{Random, Stream};

use crate::support::{assert_near, problem};

fn every_case() -> impl Iterator<Item = (&'static ProblemInfo, usize)> {
    catalogue()
        .filter(|info| matches!(info.suite, Suite::Cec2013 | Suite::Cec2014))
        .flat_map(|info| (1..=100).map(move |dim| (info, dim)))
        .filter(|(info, dim)| info.dimensions.allows(*dim))
}

#[test]
fn the_stated_point_attains_the_optimum_and_nothing_beats_it() {
    let mut random = Random::new(1, Stream::Data);
    assert_eq!(every_case().count(), (28 + 30) * 4 - 8);
    for (info, dim) in every_case() {
        for moved in ["", "&shift=3", "&rotate=4", "&shift=5&rotate=6"] {
            let query = format!("problem={}&dim={dim}{moved}", info.id);
            let problem = problem(&query);
            let mut workspace = problem.workspace();
            let mut value = |x: &[f64]| problem.measure(x, &mut workspace).value;
            let optimum = problem.optimum.as_ref().unwrap();
            let best = &optimum.points[0];
            assert_near(value(best), optimum.value, 1e-12, &query);

            let floor = optimum.value - 1e-12 * optimum.value.abs();
            for share in [1.0, 1.0, 1e-2, 1e-5, 1e-10].repeat(20) {
                let x: Vec<f64> = (0..dim)
                    .map(|j| {
                        best[j] + share * (problem.bounds.across(j, random.uniform()) - best[j])
                    })
                    .collect();
                assert!(value(&x) >= floor, "{query} at {x:?}");
            }
        }
    }
}

#[test]
fn the_data_files_are_exactly_those_that_the_problems_name() {
    let named: BTreeSet<String> =
        every_case().map(|(info, dim)| data_file(info.id, dim).unwrap() + ".bin").collect();
    let stored: BTreeSet<String> =
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/data/cec"))
            .unwrap()
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .filter(|name| name.ends_with(".bin"))
            .collect();
    assert_eq!(named, stored);

    assert_eq!(data_file(" CEC2014-F1", 10).unwrap(), "cec2014-f1-d10");
    for (id, dim) in [("sphere", 10), ("cec2014-f17", 2), ("cec2013-f1", 3), ("cec2013-f29", 10)] {
        assert_eq!(data_file(id, dim), None);
    }
}
