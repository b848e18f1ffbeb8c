"""Times the real command line beside its peers: medians of the wall clock, in turns. See bench/run."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import nibabel
import numpy as np
import tifffile
from skimage.io import imread

import peers

HOME = Path(__file__).resolve().parent.parent
DATA = Path(sys.argv[1])
WORK = tempfile.TemporaryDirectory()
RANDOM = np.random.default_rng(1)
ROUNDS = 3

# The iterations that bring each peer to 1% of the strength, as "bench/run speed" finds them.
PEERS = [("scikit-image", peers.skimage, {2: 170, 3: 160})]
if len(sys.argv) > 2:
    PEERS.append(("CCPi", peers.ccpi(sys.argv[2]), {2: 35, 3: 32}))


def noise(shape, sigma):
    return sigma * RANDOM.standard_normal(shape, "f4")


def saved(name, image, axes):
    path = Path(WORK.name, name + ".tif")
    tifffile.imwrite(path, image, imagej=True, metadata={"axes": axes})
    return path


def seconds(function):
    start = time.perf_counter()
    function()
    return time.perf_counter() - start


def row(name, source, pixels, flags, sample, w):
    """The peers get one plane or part of a volume, in memory, at a given strength."""
    out = Path(WORK.name, "out/" if Path(source).is_dir() else "out.tif")
    command = [HOME / "plateau", "denoise", source, "-o", out, "--overwrite", *flags]
    sample = np.ascontiguousarray(sample, "f4")
    times = [
        [seconds(lambda: subprocess.run(command, check=True, capture_output=True)) / pixels]
        + [seconds(lambda: solve(sample, w, counts[sample.ndim])) / sample.size for _, solve, counts in PEERS]
        for _ in range(ROUNDS)
    ]
    ours, *theirs = (1e9 * statistics.median(column) for column in zip(*times))
    print(f"| {name} | {ours * pixels / 1e9:.1f} | {ours:,.0f} |", *(f"{t:,.0f} | {t / ours:.2f} |" for t in theirs), flush=True)


def main():
    frames = sorted((DATA / "fluorescence/noisy").iterdir())
    head = np.asarray(nibabel.load(os.environ["MRI"]).dataobj, "f4").T
    part = head[40:140]
    rician = np.hypot(part + noise(part.shape, 15), noise(part.shape, 15))
    quarters = [imread(DATA / f"set12/{n:02}.png") for n in range(8, 12)]
    photos = np.block([quarters[:2], quarters[2:]]).astype("f4") + noise((60, 1024, 1024), 25)
    heads = head[60:124] + noise((12, 64, 217, 181), 15)
    print("| job | s | ns a pixel |", *(f"{name} | ratio |" for name, _, _ in PEERS))
    row("no options, 12 fluorescence frames", frames[0].parent, 12 * 512**2, [], imread(frames[0]), 8)
    row("no options, noisy MRI", saved("mri", rician, "ZYX"), rician.size, [], rician[:24], 8)
    row("no options, nearly clean MRI", os.environ["MRI"], head.size, [], rician[:24], 8)
    row("`--strength 18`, 60 frames of 1024²", saved("photos", photos, "TYX"), photos.size, ["--strength", "18"], photos[0], 18)
    row("`--strength 8`, 12 volumes", saved("heads", heads, "TZYX"), heads.size, ["--strength", "8"], heads[0, :24], 8)


main()
