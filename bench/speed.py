"""Times Plateau and its peers to an RMS error of 1% of the strength. See bench/run."""

import bisect
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import matplotlib.pyplot as plot
import nibabel
import numpy as np
import tifffile
from skimage.io import imread

from classics import SCHEMES
from peers import ccpi, skimage

HOME = Path(__file__).resolve().parent.parent
DATA = Path(sys.argv[1])
CCPI = ccpi(sys.argv[2]) if len(sys.argv) > 2 else None
WORK = tempfile.TemporaryDirectory()
PATIENCE = 2.5  # Seconds that CommandTimer gives Plateau, and so the peers have too.
RANDOM = np.random.default_rng(1)
TIMER = subprocess.Popen(
    [os.environ["JAVA"], "-XX:+UseTransparentHugePages", "-Xms10g", "-Xmx10g", "-XX:+AlwaysPreTouch", "plateau.bench.CommandTimer"],
    stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True,
)


def saved(name, image):
    path = Path(WORK.name, name + ".tif")
    tifffile.imwrite(path, image, photometric="minisblack")
    return path


def noisy(clean, sigma):
    return np.ascontiguousarray(clean + sigma * RANDOM.standard_normal(clean.shape, "f4"), "f4")


def ask(path, command, options):
    print(path, command, options, sep="\t", file=TIMER.stdin, flush=True)
    return [float(word) for word in TIMER.stdout.readline().split()]


def timed(function, repeats=3, patience=0):
    """The shortest time and the result, from at least so many runs and seconds."""
    times = []
    while len(times) < repeats or sum(times) < patience:
        start = time.perf_counter()
        result = function()
        times.append(time.perf_counter() - start)
    return min(times), result


def in_turn(*timers):
    """The least of each timer's values. They take turns, since a shared machine's speed drifts."""
    return np.min([[timer() for timer in timers] for _ in range(3)], axis=0)


def run_plateau(path, *flags):
    out = path.with_name("out.tif")
    subprocess.run([HOME / "plateau", "denoise", path, "-o", out, "--overwrite", *map(str, flags)], check=True, capture_output=True)
    return out


def compare(name, f, w, peers, axes=None):
    path = saved(name, f)
    exact = tifffile.imread(run_plateau(path, "--strength", w, "--tolerance", 0, "--iterations", 1000))
    error = lambda u: 100 * np.sqrt(np.mean((u - exact) ** 2)) / w
    fixed = lambda n: error(tifffile.imread(run_plateau(path, "--strength", w, "--tolerance", 0, "--iterations", n)))
    count = ask(path, "denoise", f"strength={w}")[2]
    reached = error(tifffile.imread(run_plateau(path, "--strength", w)))
    fewest = 4 + bisect.bisect(range(4, int(count)), False, key=lambda n: fixed(n) <= 1)
    enough = lambda peer, counts: counts[min(len(counts) - 1, bisect.bisect(counts, False, key=lambda n: error(peer(f, w, n)) <= 1))]
    needs = [enough(peer, counts) for _, peer, counts in peers]
    ours, default, *theirs = in_turn(
        lambda: ask(path, "denoise", f"strength={w} tolerance=0 iterations={fewest}")[0],
        lambda: ask(path, "denoise", f"strength={w}")[0],
        *[lambda peer=peer, n=n: timed(lambda: peer(f, w, n), 1, PATIENCE)[0] for (_, peer, _), n in zip(peers, needs)],
    )
    print(f"{name}, w={w}: Plateau {ours / f.size * 1e9:.1f} ns ({fewest} iterations)")
    print(f"  at its default tolerance {default / f.size * 1e9:.1f} ns ({count:.0f} iterations, error {reached:.2f}%)", flush=True)
    for (label, peer, _), needed, seconds in zip(peers, needs, theirs):
        print(f"  {label} {seconds / f.size * 1e9:.0f} ns ({needed} iterations, error {error(peer(f, w, needed)):.2f}%): {seconds / ours:.1f} times as long", flush=True)
        if axes:
            runs = [timed(lambda: peer(f, w, needed * n // 4), 1, PATIENCE) for n in (1, 2, 4, 8)]
            axes.loglog([t / f.size * 1e9 for t, _ in runs], [error(u) for _, u in runs], "o-", label=label)
    if axes:
        counts = 8, 16, 28, 56
        times = [ask(path, "denoise", f"strength={w} tolerance=0 iterations={n}")[0] / f.size * 1e9 for n in counts]
        axes.loglog(times, [fixed(n) for n in counts], "o-", color="black", label="Plateau")


def side_by_side(photo, head):
    peers = lambda counts: [("CCPi FGP-TV", CCPI, counts)] if CCPI else []
    slow = [("scikit-image", skimage, range(140, 220, 10))]
    figure, axes = plot.subplots(figsize=(6, 3.6), layout="constrained")
    compare("photograph", photo, 18, peers(range(24, 56)) + slow, axes)
    axes.axhline(1, color="grey", linestyle=":")
    axes.set(xlabel="ns a pixel", ylabel="RMS error, % of the strength")
    axes.legend()
    figure.savefig(HOME / "docs/error-against-time.png", dpi=110)
    compare("MRI", head, 8, peers(range(26, 42)) + slow)
    for w in 60, 200:
        compare("photograph", photo, w, peers(range(50, 370, 10)))


def scaling(small, w, sizes):
    def grown(shape):
        padded = np.pad(small, [(0, max(0, n - m)) for n, m in zip(shape, small.shape)], "symmetric")
        return saved(str(shape), padded[tuple(map(slice, shape))])

    paths = {shape: grown(shape) for shape in sizes}
    cost = lambda shape, threads: lambda: ask(paths[shape], "denoise", f"strength={w} threads={threads}")[0] / np.prod(shape) * 1e9
    one, *two = in_turn(cost(sizes[0], 1), *[cost(shape, 2) for shape in sizes])
    for shape, nanoseconds in zip(sizes, two):
        print(f"{shape}: {nanoseconds:.1f} ns")
    print(f"  one thread takes {one / two[0]:.2f} times as long on the smallest")
    # The heap rounds large arrays up to whole regions, which would swamp a small image.
    print(f"  {ask(paths[sizes[-1]], 'memory', f'strength={w}')[0]:.1f} bytes a pixel on the largest", flush=True)


def other_commands(photo):
    path = saved("photograph", photo)
    print(f"cold start, 1024²: {timed(lambda: run_plateau(path, '--strength', 18), 5)[0]:.2f} s")
    frames = [DATA / "fluorescence/noisy" / name for name in ("WideField_BPAE_B.png", "TwoPhoton_BPAE_B.png", "Confocal_FISH.png")]
    print(f"automatic, 512², slowest of three frames: {max(ask(frame, 'denoise', '')[0] for frame in frames):.2f} s")
    nuclei = imread(DATA / "nuclei/images/003cee89357d.png")
    for tiles in 1, 4:
        image = np.tile(nuclei, (tiles, tiles))
        print(f"segment, {image.shape}: {ask(saved('nuclei', image), 'segment', '')[0] / image.size * 1e9:.0f} ns")
    f = photo[:512, :512].astype(float)
    for name, (options, step) in SCHEMES.items():
        ours = ask(saved("classic", f), name, f"strength=12 tolerance=0 iterations=100 {options}")[0] / 100
        state = {}
        print(f"{name}: {ours / f.size * 1e9:.1f} ns an iteration, NumPy {timed(lambda: step(f, f, state), 20)[0] / f.size * 1e9:.1f}", flush=True)


def main():
    quarters = [imread(DATA / f"set12/{n:02}.png") for n in range(8, 12)]
    photo = noisy(np.block([quarters[:2], quarters[2:]]), 25)
    head = noisy(np.asarray(nibabel.load(os.environ["MRI"]).dataobj).T[40:140], 15)
    side_by_side(photo, head)
    other_commands(photo)
    scaling(photo, 18, [(1024, 1024), (2048, 2048), (8192, 8192)])
    scaling(head, 8, [(160, 160, 160), (512, 512, 512)])


main()
