//! Spreading jobs over the cores.

use std::collections::BTreeMap;
use std::sync::mpsc;

use rayon::prelude::*;

use crate::output::{Failure, Outcome};

#[derive(clap::Args)]
pub struct Threads {
    /// Threads to use [default: one for each core]
    #[arg(long, value_name = "T", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

impl Threads {
    /// Does `work` for each job, and hands each result with its job to `receive` as soon as it is there.
    pub fn as_finished<T: Send>(
        &self,
        jobs: usize,
        work: impl Fn(usize) -> T + Sync,
        mut receive: impl FnMut(usize, T) -> Outcome,
    ) -> Outcome {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(self.threads.map_or(0, usize::from))
            .build();
        let pool = pool
            .map_err(|error| Failure::System(format!("Could not start the threads: {error}.")))?;
        let (sender, finished) = mpsc::sync_channel(1024);
        let work = &work;
        pool.in_place_scope(move |scope| {
            // A failed send means that `receive` gave up, which ends the remaining jobs.
            scope.spawn(move |_| {
                drop((0..jobs).par_bridge().try_for_each(|job| sender.send((job, work(job)))))
            });
            finished.into_iter().try_for_each(|(job, result)| receive(job, result))
        })
    }

    /// As [`Self::as_finished`], but in the jobs' order.
    pub fn in_order<T: Send>(
        &self,
        jobs: usize,
        work: impl Fn(usize) -> T + Sync,
        mut receive: impl FnMut(T) -> Outcome,
    ) -> Outcome {
        let (mut waiting, mut next) = (BTreeMap::new(), 0);
        self.as_finished(jobs, work, |job, result| {
            waiting.insert(job, result);
            while let Some(result) = waiting.remove(&next) {
                receive(result)?;
                next += 1;
            }
            Ok(())
        })
    }
}
