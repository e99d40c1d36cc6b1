use waterhole::algorithms::catalogue;
use waterhole::search::{Replay, Watch, trace_marks};

use crate::support::spec;

#[test]
fn winding_in_any_order_shows_what_a_straight_run_does() {
    for info in catalogue() {
        let spec = spec(&format!("algorithm={}&problem=quartic&dim=3&evaluations=40000", info.id));
        let mut run = spec.start(Watch::Nothing).unwrap();
        let mut replay = Replay::new(run.clone());
        let mut herds = vec![format!("{:?}", run.herd().x(0))];
        while !run.is_finished() {
            run.step();
            herds.push(format!("{:?}", run.herd().x(0)));
        }
        let last = run.iteration();
        for target in [3, 4, last / 2, 2, u64::MAX, last - 1, 0, last / 3, last / 3 + 9] {
            while !replay.wind(target) {}
            let shown = target.min(last) as usize;
            assert_eq!(
                format!("{:?}", replay.run().herd().x(0)),
                herds[shown],
                "{} at {target}",
                info.id
            );
            let trail: Vec<String> =
                replay.trail().map(|herd| format!("{:?}", herd.x(0))).collect();
            assert_eq!(trail, herds[shown.saturating_sub(6)..shown]);
            let samples = replay.samples();
            assert!(
                samples
                    .windows(2)
                    .all(|pair| pair[0].iteration < pair[1].iteration
                        && pair[0].best >= pair[1].best)
            );
            assert_eq!(samples[samples.len() - 1].iteration, shown as u64);
        }
        assert_eq!((replay.length(), replay.scouted()), (last, 1.0));
    }
}

#[test]
fn history_stays_small_on_a_long_run() {
    let mut replay = Replay::new(
        spec("algorithm=pso&population=1&problem=sphere&evaluations=100001")
            .start(Watch::Nothing)
            .unwrap(),
    );
    assert_eq!(replay.length(), 100_000);
    while !replay.wind(u64::MAX) {}
    assert!((250..700).contains(&replay.samples().len()));
}

#[test]
fn a_probe_gives_the_best_at_an_exact_count_in_mid_iteration() {
    for info in catalogue() {
        let spec = spec(&format!("algorithm={}&problem=rastrigin&dim=4&evaluations=5000", info.id));
        let (mut run, mut ends) = (spec.start(Watch::Nothing).unwrap(), Vec::new());
        let mut replay = Replay::new(run.clone());
        while !run.is_finished() {
            run.step();
            ends.push(run.evaluator().count());
        }
        while replay.scout() {}
        for (&mark, best) in
            trace_marks(5000).iter().zip(run.evaluator().trace()).filter(|(mark, _)| **mark >= 100)
        {
            let (iteration, probed) = replay.probe(mark);
            assert_eq!(probed.value(), best.value(), "{} at {mark}", info.id);
            assert_eq!(
                iteration,
                ends.partition_point(|&end| end <= mark) as u64,
                "{} at {mark}",
                info.id
            );
        }
    }
}
