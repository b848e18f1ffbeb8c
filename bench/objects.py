"""Times Measure Objects and Grow Cells on the real command line, at three sizes. See bench/run."""

import statistics
import subprocess
import tempfile
from pathlib import Path

import numpy as np
import tifffile
from scipy import ndimage

PLATEAU = Path(__file__).resolve().parent.parent / "plateau"
SIDES = (1024, 2048, 4096)
ROUNDS = 3


def culture(side, pitch):
    """Nuclei on a jittered grid, and a channel of each kind for the cells around them."""
    random = np.random.default_rng(1)
    places = np.mgrid[pitch / 2 : side - pitch / 4 : pitch, pitch / 2 : side - pitch / 4 : pitch].reshape(2, -1)
    places = (places + random.uniform(-pitch / 6, pitch / 6, places.shape)).astype(int)
    seeds = np.zeros((side, side), "f4")
    seeds[tuple(places)] = np.arange(1, places.shape[1] + 1)
    distance, nearest = ndimage.distance_transform_edt(seeds == 0, return_indices=True)
    cells = seeds[tuple(nearest)] * (distance < 0.6 * pitch)
    lines = ndimage.gaussian_filter(1.0 * (ndimage.morphological_gradient(cells, 2) > 0), 1)
    grain = ndimage.gaussian_filter(random.normal(0, 200, cells.shape), 1.2)
    looks = {"bright": 200 * (cells > 0) * (1 - lines), "membrane": 300 * lines, "texture": (cells > 0) * grain - 200 * lines}
    return cells * (distance < 0.25 * pitch), {k: (500 + v + random.normal(0, 5, v.shape)).astype("u2") for k, v in looks.items()}


def cell(work, *words):
    """The medians of the wall clock and of the most memory that the process held."""
    command = ["/usr/bin/time", "-f", "%e %M", "-o", work / "used", PLATEAU, *words, "--table", work / "t.csv", "--overwrite"]
    runs = []
    for _ in range(ROUNDS):
        subprocess.run(command, check=True, capture_output=True)
        runs.append([float(word) for word in (work / "used").read_text().split()])
    seconds, kilobytes = map(statistics.median, zip(*runs))
    return f"{seconds:.1f} s, {kilobytes / 1e3:,.0f} MB"


def main(work):
    rows = {}
    image, labels = work / "in.tif", work / "labels.tif"
    for side in SIDES:
        nuclei, looks = culture(side, 6.45)
        tifffile.imwrite(labels, nuclei.astype("f4"))
        tifffile.imwrite(image, looks["bright"])
        for flags in ([], ["--ring", "2", "--children", labels]):
            name = "`measure" + (" --ring 2 --children`" if flags else "`")
            rows.setdefault(name, []).append(cell(work, "measure", image, "--labels", labels, *flags))
        nuclei, looks = culture(side, 40)
        tifffile.imwrite(labels, nuclei.astype("u2"))
        for stain, pixels in looks.items():
            tifffile.imwrite(image, pixels)
            rows.setdefault(f"`grow --cells {stain}`", []).append(cell(work, "grow", image, "--labels", labels, "--cells", stain))
        rows.setdefault("`segment --objects texture`", []).append(cell(work, "segment", image, "--objects", "texture"))
    print("| job |", *(f"{side}² |" for side in SIDES))
    for name, cells in rows.items():
        print(f"| {name} |", *(f"{text} |" for text in cells))


with tempfile.TemporaryDirectory() as folder:
    main(Path(folder))
