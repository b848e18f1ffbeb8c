"""Times the real command line beside its peers: medians of the wall clock, in turns. See bench/run."""

import os
import shutil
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
from skimage.restoration import estimate_sigma

import pages
import peers

HOME = Path(__file__).resolve().parent.parent
DATA = Path(sys.argv[1])
WORK = tempfile.TemporaryDirectory()
RANDOM = np.random.default_rng(1)
ROUNDS = 3
FRAMES = sorted((DATA / "fluorescence/noisy").iterdir())
HEAD = np.asarray(nibabel.load(os.environ["MRI"]).dataobj, "f4").T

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


def denoise(source, *flags):
    out = Path(WORK.name, "out/" if Path(source).is_dir() else "out.tif")
    subprocess.run([HOME / "plateau", "denoise", source, "-o", out, "--overwrite", *flags], check=True, capture_output=True)
    return out


def row(name, source, pixels, flags, sample, w):
    """The peers get one plane or part of a volume, in memory, at a given strength."""
    sample = np.ascontiguousarray(sample, "f4")
    times = [
        [seconds(lambda: denoise(source, *flags)) / pixels]
        + [seconds(lambda: solve(sample, w, counts[sample.ndim])) / sample.size for _, solve, counts in PEERS]
        for _ in range(ROUNDS)
    ]
    ours, *theirs = (1e9 * statistics.median(column) for column in zip(*times))
    return f"| {name} | {ours * pixels / 1e9:.1f} | {ours:,.0f} |" + "".join(f" {t:,.0f} | {t / ours:.2f} |" for t in theirs)


def magnitude(clean):
    return np.hypot(clean + noise(clean.shape, 15), noise(clean.shape, 15))


def commands():
    rician = magnitude(HEAD[40:140])
    quarters = [imread(DATA / f"set12/{n:02}.png") for n in range(8, 12)]
    photos = np.block([quarters[:2], quarters[2:]]).astype("f4") + noise((60, 1024, 1024), 25)
    heads = HEAD[60:124] + noise((12, 64, 217, 181), 15)
    yield "| job | s | ns a pixel |" + "".join(f" {name} | ratio |" for name, _, _ in PEERS)
    yield "|---" * (3 + 2 * len(PEERS)) + "|"
    yield row("no options, 12 fluorescence frames", FRAMES[0].parent, 12 * 512**2, [], imread(FRAMES[0]), 8)
    yield row("no options, noisy MRI", saved("mri", rician, "ZYX"), rician.size, [], rician[:24], 8)
    yield row("no options, nearly clean MRI (`ch2`)", os.environ["MRI"], HEAD.size, [], rician[:24], 8)
    yield row("`--strength 18`, 60 frames of 1024²", saved("photos", photos, "TYX"), photos.size, ["--strength", "18"], photos[0], 18)
    yield row("`--strength 8`, 12 volumes", saved("heads", heads, "TZYX"), heads.size, ["--strength", "8"], heads[0, :24], 8)


def error(image, clean):
    """The RMS. The air around a head is left out, where other methods keep the noise's floor."""
    return np.sqrt(np.mean((1.0 * image - clean)[clean > 0 if clean.ndim == 3 else ...] ** 2))


def score(results, cleans):
    return statistics.mean(20 * np.log10(255 / error(result, clean)) for result, clean in zip(results, cleans))


def alike():
    """Denoisers that measure the noise themselves, as the default does. The slow ones run once."""
    slab = HEAD[60:100]
    scan = magnitude(slab)
    jobs = [
        (FRAMES[0].parent, [imread(path) for path in FRAMES], [imread(DATA / "fluorescence/reference" / path.name) for path in FRAMES]),
        (saved("slab", scan, "ZYX"), [scan], [slab]),
    ]
    yield "| method | 12 fluorescence frames: s | dB | 40 slices of noisy MRI: s | dB |"
    yield "|---|---|---|---|---|"
    line = "| Plateau, no options |"
    for source, _, cleans in jobs:
        time_taken = statistics.median(seconds(lambda: denoise(source)) for _ in range(ROUNDS))
        out = denoise(source)
        results = [imread(out / path.name) for path in FRAMES] if out.is_dir() else [tifffile.imread(out)]
        line += f" {time_taken:.1f} | {score(results, cleans):.2f} |"
    yield line
    others = [
        ("scikit-image's non-local means, with its `estimate_sigma`", lambda f, _: peers.non_local_means(f, estimate_sigma(f))),
        ("the same, told the true noise", lambda f, clean: peers.non_local_means(f, error(f, clean))),
    ]
    if shutil.which("DenoiseImage"):
        others.append(("ANTs' DenoiseImage", lambda f, _: peers.ants(f, WORK.name)))
    for name, method in others:
        line = f"| {name} |"
        for _, images, cleans in jobs:
            results = []
            time_taken = seconds(lambda: results.extend(method(image.astype("f4"), clean) for image, clean in zip(images, cleans)))
            line += f" {time_taken:.1f} | {score(results, cleans):.2f} |"
        yield line


pages.rewrite({commands: "performance", alike: "performance"}, [])
