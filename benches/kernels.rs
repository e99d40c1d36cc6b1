//! Microbenchmarks of the kernels: `cargo bench`.

use divan::counter::ItemsCount;
use divan::{Bencher, black_box};
use waterhole::math::{Lanes, Matrix, slices};
use waterhole::problems::ProblemSpec;
use waterhole::search::{Levy, Random, Stream, Watch};
use waterhole::study::RunSpec;

const COUNT: usize = 1024;

fn main() {
    divan::main();
}

fn arguments(count: usize) -> Vec<f64> {
    let mut random = Random::new(1, Stream::Data);
    (0..count).map(|_| random.between(0.1, 30.0)).collect()
}

fn over_a_slice(bencher: Bencher, work: impl Fn(&[f64], &mut [f64])) {
    let (x, mut out) = (arguments(COUNT), vec![0.0; COUNT]);
    bencher
        .counter(ItemsCount::new(COUNT))
        .bench_local(|| work(black_box(&x), black_box(&mut out)));
}

/// Ours, four at a time, beside `libm`'s.
macro_rules! elementary {
    ($($name:ident beside $reference:path),*) => {$(
        mod $name {
            use super::*;

            #[divan::bench]
            fn lanes(bencher: Bencher) {
                over_a_slice(bencher, |x, out| slices::update(out, [x], #[inline(always)] |_, [v]| Lanes::$name(v)));
            }

            #[divan::bench]
            fn libm(bencher: Bencher) {
                over_a_slice(bencher, |x, out| out.iter_mut().zip(x).for_each(|(out, &x)| *out = $reference(x)));
            }
        }
    )*};
}

elementary!(cos beside libm::cos, exp beside libm::exp, ln beside libm::log);

#[divan::bench(args = ["uniform", "normal", "cauchy", "levy"])]
fn draws(bencher: Bencher, kind: &str) {
    let (mut random, mut out, levy) =
        (Random::new(1, Stream::Moves), vec![0.0; COUNT], Levy::new(1.5));
    bencher.counter(ItemsCount::new(COUNT)).bench_local(|| match kind {
        "uniform" => out.copy_from_slice(random.uniforms(COUNT)),
        "normal" => random.fill_normal(black_box(&mut out)),
        "cauchy" => random.fill_cauchy(black_box(&mut out)),
        _ => random.fill_levy(levy, black_box(&mut out)),
    });
}

#[divan::bench(args = [10, 30, 50])]
fn rotation(bencher: Bencher, size: usize) {
    let (matrix, x, mut out) =
        (Matrix::orthonormalised(size, arguments(size * size)), arguments(size), vec![0.0; size]);
    bencher.bench_local(|| matrix.apply(black_box(&x), black_box(&mut out)));
}

#[divan::bench(args = ["sphere", "rosenbrock", "rastrigin", "ackley", "griewank", "cec2014-f1", "cec2014-f17"])]
fn problem_in_10_dimensions(bencher: Bencher, id: &str) {
    let mut spec = ProblemSpec::new(id);
    spec.dim = Some(10);
    let (problem, x) = (spec.build().expect("a problem of the catalogue"), arguments(10));
    let mut workspace = problem.workspace();
    bencher.bench_local(|| problem.measure(black_box(&x), &mut workspace));
}

#[divan::bench(args = waterhole::algorithms::catalogue().map(|info| info.id), sample_count = 20)]
fn algorithm_on_the_sphere(bencher: Bencher, id: &str) {
    let parameters = [
        ("algorithm", id),
        ("problem", "sphere"),
        ("dim", "10"),
        ("shift", "1"),
        ("evaluations", "20000"),
    ];
    let spec = RunSpec::from_parameters(parameters).expect("a valid run");
    bencher
        .counter(ItemsCount::new(20_000u32))
        .bench_local(|| spec.start(Watch::Nothing).map(|mut run| run.finish()));
}
