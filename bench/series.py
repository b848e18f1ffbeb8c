"""What joint frames gain, and what they keep of a flash. See bench/run."""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import tifffile
from scipy import ndimage
from skimage.io import imread

import pages

HOME = Path(__file__).resolve().parent.parent
DATA = Path(sys.argv[1])
WORK = tempfile.TemporaryDirectory()
FRAMES, PHOTONS, SIDE = 32, 7, 160
Y, X = np.mgrid[:SIDE, :SIDE]
METHODS = {"`frames=separate`": [], "`frames=joint`": ["--frames", "joint"], "with `refine=wiener`": ["--frames", "joint", "--refine", "wiener"]}


def denoised(noisy):
    source, result = Path(WORK.name, "in.tif"), Path(WORK.name, "out.tif")
    tifffile.imwrite(source, noisy.astype("f4"), imagej=True, metadata={"axes": "TYX"})
    for flags in METHODS.values():
        subprocess.run([HOME / "plateau", "denoise", source, "-o", result, "--overwrite", *flags], check=True, capture_output=True)
        yield tifffile.imread(result)


def specimen(shifts):
    """A many-frame average of real cells, moved by a displacement for each frame."""
    scene = ndimage.gaussian_filter(1.0 * imread(DATA / "fluorescence/reference/TwoPhoton_MICE.png"), 0.7)
    frames = np.stack([ndimage.map_coordinates(scene, [Y + 150 + dy, X + 150 + dx]) for dy, dx in shifts])
    return PHOTONS * frames.clip(0) / frames.mean()


def spot(y, x):
    return np.exp(-((Y - y) ** 2 + (X - x) ** 2) / (2 * 1.5**2))


def scenes(random):
    times = np.arange(FRAMES)
    yield "still", specimen(np.zeros((FRAMES, 2)))
    yield "still, 8 frames", specimen(np.zeros((8, 2)))
    yield "drifting by 0.6 pixels a frame", specimen(random.normal([0.5, 0.3], 0.5, (FRAMES, 2)).cumsum(0))
    yield "drifting by 4", specimen(np.outer(times, [0, 4]))
    flow = np.stack([ndimage.gaussian_filter(random.normal(size=X.shape), 20) for _ in "yx"])
    yield "flowing by 0.5, each part its own way", specimen(0.35 * t * flow / flow.std() for t in times)
    paths = random.uniform(10, SIDE - 10, (60, 2)) + random.normal(0, 2, (FRAMES, 60, 2)).cumsum(0)
    yield "spots that diffuse by 2", np.stack([5 + 25 * sum(spot(*at) for at in places) for places in paths])
    for name in ("stem-cells", "wound"):
        movie = ndimage.gaussian_filter(1.0 * tifffile.imread(DATA / f"movies/{name}.tif")[:, 100:260, 100:260], (0, 0.7, 0.7))
        yield f"a fast real movie: {name}, {len(movie)} frames", PHOTONS * (movie - movie.min()) / (movie - movie.min()).mean()


def header(first):
    yield f"| {first} | " + " | ".join(METHODS) + " |"
    yield "|---" * (1 + len(METHODS)) + "|"


def movies():
    random = np.random.default_rng(7)
    yield from header("dB gained")
    for name, clean in scenes(random):
        noisy = random.poisson(clean)
        gains = (10 * np.log10(np.sum((noisy - clean) ** 2) / np.sum((result - clean) ** 2)) for result in denoised(noisy))
        yield f"| {name} | " + " | ".join(f"{gain:.1f}" for gain in gains) + " |"


def flashes():
    random = np.random.default_rng(8)
    still, levels = specimen(np.zeros((FRAMES, 2))), (1, 2, 4, 8, 16)
    events = [(n % FRAMES, *random.integers(8, SIDE - 8, 2), levels[n % len(levels)]) for n in range(5 * FRAMES)]
    light = np.zeros_like(still)
    for t, y, x, level in events:
        light[t] += level * np.sqrt(still[t, y, x]) * spot(y, x)
    results = list(denoised(random.poisson(still + light)))
    yield from header("height kept of a flash of")
    for wanted in levels:
        at = tuple(np.array([event[:3] for event in events if event[3] == wanted]).T)
        yield f"| {wanted} σ | " + " | ".join(f"{(result - still)[at].sum() / light[at].sum():.0%}" for result in results) + " |"


pages.rewrite({movies: "quality", flashes: "quality"}, sys.argv[2:])
