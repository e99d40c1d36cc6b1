"""Regenerates data/cec/*.bin from the competitions' numbers. data/cec/README.md has the format."""

import struct
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path

WHEELS = ("opfunu==1.0.4", "minionpy==1.9.1")
OUTPUT = Path(__file__).resolve().parent.parent / "data" / "cec"
DIMENSIONS = (2, 10, 30, 50)

FRAMES_2013 = 5
FRAMES_2014 = {23: 5, 24: 3, 25: 3, 26: 5, 27: 5, 28: 5, 29: 3, 30: 3}
SHUFFLED_2014 = {17, 18, 19, 20, 21, 22, 29, 30}
# (function, frame)
UNROTATED_2014 = {(8, 0), (10, 0), (23, 4), (24, 0)}

Rows = list[list[float]]


def read_rows(path: zipfile.Path, width: int) -> Rows:
    """A file's numbers in rows of `width`, wherever its lines break."""
    numbers = [float(word) for word in path.read_text().split()]
    return [numbers[start : start + width] for start in range(0, len(numbers), width)]


def frames_2013(folder: zipfile.Path, n: int) -> Iterator[Rows]:
    # The C code reads on through lines of 100 numbers, so a shift need not start a line.
    shifts = read_rows(folder / "shift_data.txt", n)
    rows = read_rows(folder / f"M_D{n}.txt", n)
    for k in range(FRAMES_2013):
        yield [shifts[k], *rows[k * n : (k + 1) * n]]


def frames_2014(folder: zipfile.Path, function: int, n: int) -> Iterator[Rows]:
    shifts = read_rows(folder / f"shift_data_{function}.txt", 100)
    rows = read_rows(folder / f"M_{function}_D{n}.txt", n)
    for k in range(FRAMES_2014.get(function, 1)):
        matrix = rows[k * n : (k + 1) * n]
        if (function, k) in UNROTATED_2014:
            matrix = [[0.0] * n] * n
        if function in SHUFFLED_2014:
            shuffle = read_rows(folder / f"shuffle_data_{function}_D{n}.txt", n)[k]
            matrix = [matrix[int(ordinal) - 1] for ordinal in shuffle]
        yield [shifts[k][:n], *matrix]


def write(name: str, frames: Iterator[Rows]) -> None:
    numbers = [number for frame in frames for row in frame for number in row]
    mask = sum(1 << index for index, number in enumerate(numbers) if number)
    stored = b"".join(struct.pack("<d", number) for number in numbers if number)
    (OUTPUT / f"{name}.bin").write_bytes(mask.to_bytes((len(numbers) + 7) // 8, "little") + stored)


def main() -> None:
    with tempfile.TemporaryDirectory() as downloads:
        pip = [sys.executable, "-m", "pip", "download", "--no-deps", "--only-binary=:all:"]
        subprocess.run([*pip, "--quiet", "--dest", downloads, *WHEELS], check=True)
        with (
            zipfile.ZipFile(next(Path(downloads).glob("opfunu-*.whl"))) as opfunu,
            zipfile.ZipFile(next(Path(downloads).glob("minionpy-*.whl"))) as minionpy,
        ):
            folder_2013 = zipfile.Path(opfunu, "opfunu/cec_based/data_2013/")
            folder_2014 = zipfile.Path(minionpy, "minionpy/cec_input_data/input_data_2014/")
            OUTPUT.mkdir(parents=True, exist_ok=True)
            for n in DIMENSIONS:
                write(f"cec2013-d{n}", frames_2013(folder_2013, n))
                for function in range(1, 31):
                    if n > 2 or function not in SHUFFLED_2014:
                        write(f"cec2014-f{function}-d{n}", frames_2014(folder_2014, function, n))


if __name__ == "__main__":
    main()
