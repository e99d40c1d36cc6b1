//! Drags, corners and the brush.

use waterhole::algorithms::catalogue;
use waterhole::search::{Replay, Watch};
use waterhole::study::RunSpec;
use waterhole::study::recording::{Visits, run_csv};

use crate::support::{assert_near, problem, spec};

#[test]
fn a_drag_moves_the_agent_within_the_budget_and_rewinds() {
    for info in catalogue() {
        let spec = spec(&format!(
            "algorithm={}&problem=sphere&shift=1&evaluations=3000&drag=0:1:-7,7;3:2:50,-25",
            info.id
        ));
        let mut replay = Replay::new(spec.start(Watch::Nothing).unwrap());
        assert_eq!(replay.run().herd().x(0), [-7.0, 7.0], "{}", info.id);
        while !replay.wind(u64::MAX) {}
        assert_eq!(replay.run().evaluator().count(), 3000);
        while !replay.wind(3) {}
        assert_eq!(replay.run().herd().x(1), [50.0, -25.0], "{}", info.id);
        let written = spec.parameters();
        assert_eq!(
            RunSpec::from_parameters(written.iter().map(|(name, text)| (*name, text.as_str())))
                .unwrap(),
            spec
        );
    }
}

#[test]
fn a_drag_that_cannot_be_made_is_refused() {
    for drag in ["1:0:0,0", "1:51:0,0", "1:1:0", "1:1:0,101"] {
        let refused = spec(&format!("algorithm=eho&problem=sphere&drag={drag}"))
            .start(Watch::Nothing)
            .map(drop)
            .unwrap_err();
        assert_eq!(refused.field, "drag");
    }
}

#[test]
fn the_herd_starts_in_its_corner() {
    let run = spec("algorithm=de&problem=sphere&start=upper-left").start(Watch::Nothing).unwrap();
    assert!(run.herd().points().all(|x| x[0] <= -70.0 && x[1] >= 70.0));
}

#[test]
fn a_dab_is_a_bell_on_the_ground() {
    let brushed = problem("problem=sphere&brush=10,0,0.1,-500");
    let value = |x: [f64; 2]| brushed.measure(&x, &mut brushed.workspace()).value;
    assert_near(value([10.0, 0.0]), -400.0, 1e-12, "its centre");
    assert_near(value([10.0, 20.0]), 500.0 - 500.0 / std::f64::consts::E, 1e-12, "one radius away");
    assert!(brushed.optimum.is_none());
}

#[test]
fn the_records_cover_every_evaluation_and_iteration() {
    let start = |watch| spec("algorithm=de&problem=sphere&evaluations=520").start(watch).unwrap();
    let mut visits = Visits::new(start(Watch::Everyone), [0, 1]);
    assert_eq!([visits.until(99).len(), visits.until(2).len()], [520, 150]);
    let csv = run_csv(start(Watch::Nothing), 99);
    assert_eq!(csv.lines().count(), 12);
    assert!(csv.lines().last().unwrap().starts_with("10,520,"));
}
