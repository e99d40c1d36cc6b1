//! Public expression files, where `WATERHOLE_GRN_DATA` names their folder (see docs/gene-networks.md).

use std::path::Path;

use waterhole::grn::reading::{self, Reading};
use waterhole::grn::{self, Inference, Options};

use crate::support::parameters;

fn options(query: &str) -> Options {
    Options::from_parameters(parameters(query), true).unwrap()
}

fn read(folder: &str, names: &[&str], query: &str) -> Reading {
    let root = std::env::var_os("WATERHOLE_GRN_DATA").expect("WATERHOLE_GRN_DATA names a folder");
    let file = |name: &&str| {
        (name.to_string(), std::fs::read(Path::new(&root).join(folder).join(name)).unwrap())
    };
    reading::read(&names.iter().map(file).collect::<Vec<_>>(), None, &options(query).reading)
        .unwrap()
}

fn dream4(size: usize, network: usize) -> Reading {
    let names = [
        format!("insilico_size{size}_{network}_timeseries.tsv"),
        format!("DREAM4_GoldStandard_InSilico_Size{size}_{network}.tsv"),
    ];
    read("dream4", &[&names[0], &names[1]], "seed=1")
}

#[test]
#[ignore = "needs files that the project may not ship"]
fn every_file_is_read_in_its_published_shape() {
    let shape = |Reading { data, truth, .. }: Reading| {
        (
            data.genes.len(),
            data.series.len(),
            data.series[0].times.len(),
            truth.unwrap().edges.len(),
        )
    };
    assert_eq!(shape(dream4(10, 1)), (10, 5, 21, 15));
    assert_eq!(shape(dream4(100, 2)), (100, 10, 21, 249));
    let untimed = ["insilico_size10_1_timeseries.tsv", "DREAM4_GoldStandard_InSilico_Size10_1.tsv"];
    assert_eq!(shape(read("no-time-column", &untimed, "series-length=21")), (10, 5, 21, 15));
    let sos = shape(read(
        "sos",
        &["Exp1.txt", "Exp2.txt", "Exp3.txt", "Exp4.txt", "gardner_goldstandard.tsv"],
        "seed=1",
    ));
    assert_eq!((sos.0, sos.1, sos.2), (8, 4, 50));
    assert_eq!(
        shape(read("irma", &["cantone_switchon_timeseries.tsv", "refNetwork.csv"], "seed=1")).0,
        5
    );
    let [plain, signed] =
        ["Ecoli10-1_goldstandard.tsv", "Ecoli10-1_goldstandard_signed.tsv"].map(|name| {
            shape(read("gnw-export", &["Ecoli10-1_dream4_timeseries.tsv", name], "seed=1"))
        });
    assert_eq!((plain.0, plain), (10, signed));
}

#[test]
#[ignore = "needs files that the project may not ship"]
fn the_robust_method_ranks_dream4_better_than_a_ridge_term_alone() {
    for (network, ridge_alone) in [(1, 0.53), (2, 0.49)] {
        let mut inference = Inference::new(dream4(10, network), options("seed=1")).unwrap();
        for [gene, run] in inference.pending() {
            let fit = grn::fit(&inference.reading.data, &inference.options, gene, run).unwrap();
            inference.record(gene, run, fit);
        }
        let precision =
            inference.scores(&inference.at(Inference::END)).unwrap().ranking.average_precision;
        assert!(precision > ridge_alone, "network {network}: {precision}");
    }
}
