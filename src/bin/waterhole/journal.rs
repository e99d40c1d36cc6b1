//! A shard's file: its study's specification, then a line for each run as it finishes.

use std::fs::{self, File, OpenOptions, TryLockError};
use std::io::{Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use waterhole::search::InputError;
use waterhole::study::{FinishedRun, Study, StudyFile, StudySpec};

use crate::files::refusal;
use crate::output::Outcome;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    pub number: usize,
    pub count: usize,
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers = text
            .split_once('/')
            .and_then(|(number, count)| Some((number.parse().ok()?, count.parse().ok()?)));
        let shard =
            numbers.filter(|&(number, count)| (1..=count).contains(&number) && count <= 100_000);
        shard
            .map(|(number, count)| Self { number, count })
            .ok_or("write it as K/N, with K from 1 to N, as in 2/8")
    }
}

impl Shard {
    fn file_in(self, folder: &Path) -> PathBuf {
        folder.join(format!("shard-{}-of-{}.jsonl", self.number, self.count))
    }

    fn of_file(path: &Path) -> Option<Self> {
        path.file_name()?
            .to_str()?
            .strip_prefix("shard-")?
            .strip_suffix(".jsonl")?
            .replace("-of-", "/")
            .parse()
            .ok()
    }

    /// The journals in a folder, or the one named.
    pub fn find(path: &Path) -> Outcome<Vec<(Self, PathBuf)>> {
        if let Some(shard) = Self::of_file(path) {
            return Ok(vec![(shard, path.to_owned())]);
        }
        let files = fs::read_dir(path)
            .map_err(|error| refusal("read", path, error))?
            .flatten()
            .map(|entry| entry.path());
        Ok(files.filter_map(|file| Some((Self::of_file(&file)?, file))).collect())
    }
}

/// A kill may have cut the last line short; it is left out, and that run is made again.
fn whole_lines(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1)]
}

/// Adds a journal's runs to `study`, or makes the study if there is none yet.
fn absorb(path: &Path, bytes: &[u8], study: &mut Option<Study>) -> Outcome {
    let refuse =
        |message: String| InputError::new("file", format!("{}: {message}", path.display()));
    let text = String::from_utf8_lossy(whole_lines(bytes));
    let mut lines = text.lines();
    let Some(first) = lines.next() else { return Ok(()) };
    let spec = StudyFile::parse(first).map_err(|error| refuse(error.message))?.spec;
    let study = match study {
        Some(study) if study.plan.spec != spec => {
            return Err(
                refuse("it holds the runs of another study. Use another folder.".into()).into()
            );
        }
        Some(study) => study,
        None => study.insert(Study::new(spec)?),
    };
    for (number, line) in (2..).zip(lines) {
        let record = serde_json::from_str(line).map_err(|_| {
            refuse(format!("line {number} is damaged. Delete it, and that run is made again."))
        })?;
        study.record(record).map_err(|error| refuse(error.message))?;
    }
    Ok(())
}

pub fn read_into(path: &Path, study: &mut Option<Study>) -> Outcome {
    absorb(path, &fs::read(path).map_err(|error| refusal("read", path, error))?, study)
}

pub struct Journal {
    path: PathBuf,
    file: File,
}

impl Journal {
    /// Opens a shard's file for more runs, and gives the study with those that it already holds.
    pub fn resume(folder: &Path, shard: Shard, spec: &StudySpec) -> Outcome<(Self, Study)> {
        let (path, mut study, mut bytes) =
            (shard.file_in(folder), Some(Study::new(spec.clone())?), Vec::new());
        let failed = |error| refusal("write", &path, error);
        fs::create_dir_all(folder).map_err(failed)?;
        let mut file = OpenOptions::new()
            .read(true)
            .write(true)
            .create(true)
            .truncate(false)
            .open(&path)
            .map_err(failed)?;
        // A cluster's file system may have no locks, which is no reason to stop.
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            return Err(InputError::new(
                "out",
                format!("Another waterhole is writing {}. Wait for it to end.", path.display()),
            )
            .into());
        }
        file.read_to_end(&mut bytes).map_err(failed)?;
        absorb(&path, &bytes, &mut study)?;
        let kept = whole_lines(&bytes).len() as u64;
        file.set_len(kept).and_then(|()| file.seek(SeekFrom::Start(kept))).map_err(failed)?;
        let mut journal = Self { path, file };
        if kept == 0 {
            journal.write_line(spec)?;
        }
        Ok((journal, study.map_or_else(|| Study::new(spec.clone()), Ok)?))
    }

    pub fn append(&mut self, record: &FinishedRun) -> Outcome {
        self.write_line(record)
    }

    fn write_line(&mut self, value: &impl serde::Serialize) -> Outcome {
        let line = serde_json::to_string(value).unwrap_or_default() + "\n";
        self.file.write_all(line.as_bytes()).map_err(|error| refusal("write", &self.path, error))
    }
}
