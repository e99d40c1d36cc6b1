//! The competitions' shifts and rotations. `data/cec/README.md` has the format.

#[cfg(target_arch = "wasm32")]
use super::provided::contents;
use crate::math::Matrix;
use crate::problems::{Suite, find};
use crate::search::InputError;

/// Where a function's optimum lies, and how its axes are turned.
#[derive(Debug)]
pub struct Frame {
    pub shift: Vec<f64>,
    pub rotation: Matrix,
}

/// The `<name>` of the file `data/cec/<name>.bin` that a problem needs in this dimension, if any.
pub fn data_file(id: &str, dimension: usize) -> Option<String> {
    let info = find(id).ok().filter(|info| info.dimensions.allows(dimension))?;
    match info.suite {
        Suite::Cec2013 => Some(file_2013(dimension)),
        Suite::Cec2014 => Some(file_2014(info.id, dimension)),
        _ => None,
    }
}

fn file_2013(dimension: usize) -> String {
    format!("cec2013-d{dimension}")
}

fn file_2014(id: &str, dimension: usize) -> String {
    format!("{id}-d{dimension}")
}

/// The five frames that the whole suite shares.
pub fn frames_2013(dimension: usize) -> Result<Vec<Frame>, InputError> {
    load(&file_2013(dimension), dimension, 5)
}

pub fn frames_2014(number: u8, dimension: usize, count: usize) -> Result<Vec<Frame>, InputError> {
    load(&file_2014(&format!("cec2014-f{number}"), dimension), dimension, count)
}

#[cfg(not(target_arch = "wasm32"))]
fn contents(name: &str) -> Option<Vec<u8>> {
    static FILES: include_dir::Dir = include_dir::include_dir!("$CARGO_MANIFEST_DIR/data/cec");
    FILES.get_file(format!("{name}.bin")).map(|file| file.contents().to_vec())
}

fn load(name: &str, dimension: usize, count: usize) -> Result<Vec<Frame>, InputError> {
    let refusal = |fault: &str| {
        let message = format!("The data file {name}.bin {fault}. Reload the page to fetch it.");
        InputError::new("data", message)
    };
    let bytes = contents(name).ok_or_else(|| refusal("has not been loaded"))?;
    let frame_len = dimension * (1 + dimension);
    let numbers = unpack(&bytes, count * frame_len).ok_or_else(|| refusal("has the wrong size"))?;
    let frame = |numbers: &[f64]| {
        let (shift, rows) = numbers.split_at(dimension);
        let rotation = Matrix::from_fn(dimension, |row, column| rows[row * dimension + column]);
        Frame { shift: shift.to_vec(), rotation }
    };
    Ok(numbers.chunks(frame_len).map(frame).collect())
}

/// None unless `bytes` holds exactly `count` numbers.
fn unpack(bytes: &[u8], count: usize) -> Option<Vec<f64>> {
    let (mask, stored) = bytes.split_at_checked(count.div_ceil(8))?;
    let (stored, spare) = stored.as_chunks();
    let mut stored = stored.iter().map(|&bytes| f64::from_le_bytes(bytes));
    let numbers = (0..count)
        .map(
            |index| {
                if (mask[index / 8] >> (index % 8)) & 1 == 1 { stored.next() } else { Some(0.0) }
            },
        )
        .collect::<Option<_>>()?;
    (stored.next().is_none() && spare.is_empty()).then_some(numbers)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_right_size_unpacks() {
        let bytes = [&[0b010][..], &1.5f64.to_le_bytes(), &[0; 8]].concat();
        for length in 0..=bytes.len() {
            assert_eq!(unpack(&bytes[..length], 3), (length == 9).then(|| vec![0.0, 1.5, 0.0]));
        }
    }

    #[test]
    fn a_missing_or_misfitting_file_is_refused() {
        for (name, dimension) in [("cec2013-d3", 3), ("cec2013-d2", 10), ("cec2013-d10", 2)] {
            assert_eq!(load(name, dimension, 5).unwrap_err().field, "data");
        }
    }
}
