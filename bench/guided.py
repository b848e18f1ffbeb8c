"""Scores Chan-Vese Outline and Learn Objects with a simulated user, beside two peers. See bench/run."""

import re
import subprocess
import sys
import tempfile
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import nibabel
import numpy as np
import tifffile
from scipy import ndimage
from skimage import feature, io, morphology, segmentation
from sklearn.ensemble import RandomForestClassifier

HOME = Path(__file__).resolve().parent.parent
DATA = Path(sys.argv[1])
CORRECTIONS = 5
BETAS = (5_000, 15_000, 50_000, 150_000)
REGIONS = ("pores", "vessels")


def plateau(command, image, *flags, spacing=None, marks=None):
    """The labels that the real command line gives."""
    with tempfile.TemporaryDirectory() as folder:
        source, target = Path(folder, "in.nii" if spacing else "in.tif"), Path(folder, "out.nii" if spacing else "out.tif")
        if spacing:
            nibabel.save(nibabel.Nifti1Image(image, np.diag([*spacing, 1])), source)
        else:
            tifffile.imwrite(source, image, imagej=True, metadata={"axes": "CYX"[-image.ndim :]})
        if marks is not None:
            tifffile.imwrite(Path(folder, "marks.tif"), marks.astype("u2"))
            flags = (*flags, Path(folder, "marks.tif"))
        output = () if command == "learn" else ("-o", target)
        subprocess.run([HOME / "plateau", command, source, *flags, *output], check=True, capture_output=True)
        if output:
            return np.squeeze(nibabel.load(target).get_fdata()) if spacing else tifffile.imread(target)


def pairs(folder):
    for file in sorted((DATA / folder / "images").iterdir()):
        yield file, DATA / folder / "masks" / file.name


def dice(a, b):
    return 2 * np.sum((a > 0) & (b > 0)) / (np.sum(a > 0) + np.sum(b > 0))


def f1(found, truth):
    table = np.zeros((int(found.max()) + 1, int(truth.max()) + 1))
    np.add.at(table, (found.astype(int), truth.astype(int)), 1)
    rows, columns = table.sum(1)[1:, None], table.sum(0)[None, 1:]
    return 2 * np.sum(3 * table[1:, 1:] > rows + columns) / (np.count_nonzero(rows) + np.count_nonzero(columns))


def middle(mask, spacing):
    """The deepest voxel of the largest piece, and that piece's size."""
    pieces, count = ndimage.label(mask)
    if not count:
        return None, 0
    sizes = np.bincount(pieces.ravel())[1:]
    depth = ndimage.distance_transform_edt(np.pad(pieces == sizes.argmax() + 1, 1), spacing)
    return tuple(int(at) - 1 for at in np.unravel_index(depth.argmax(), depth.shape)), sizes.max()


def outlined(method, truth, box, spacing):
    """Dice at first and after each click in the largest mistake, and the last error of the volume."""
    clicks, scores = [(True, middle(truth, spacing)[0])], []
    for _ in range(CORRECTIONS + 1):
        found = method(box, clicks)
        scores.append(dice(found, truth))
        (add, missed), (take, extra) = middle(truth & ~found, spacing), middle(found & ~truth, spacing)
        clicks.append((True, add) if missed >= extra else (False, take))
    return scores[0], scores[1], scores[-1], abs(found.sum() / truth.sum() - 1)


def ours(image, spacing):
    def method(box, clicks):
        steps = " ".join(("in:" if inside else "out:") + ",".join(map(str, at)) for inside, at in clicks)
        corners = [] if box is None else ["--box", ",".join(map(str, [*(s.start for s in box), *(s.stop - 1 for s in box)]))]
        return plateau("outline", image, "--clicks", steps, *corners, spacing=spacing) > 0

    return method


def walker(image, spacing, beta):
    """A click seeds a small cube, and all outside the box is background."""

    def method(box, clicks):
        near = tuple(slice(max(0, s.start - 1), s.stop + 1) for s in box)
        seeds = np.ones(image.shape, int)
        seeds[box] = 0
        for inside, at in clicks:
            reach = [int(2.5 * min(spacing) / step) for step in spacing]
            seeds[tuple(slice(max(0, a - r), a + r + 1) for a, r in zip(at, reach))] = 1 + inside
        found = np.zeros(image.shape, bool)
        part = ndimage.gaussian_filter(image, 0.7 * min(spacing) / np.array(spacing))[near]
        part = (part - part.min()) / np.ptp(part)
        found[near] = segmentation.random_walker(part, seeds[near], beta, "cg_j", spacing=np.array(spacing) / min(spacing)) == 2
        return found

    return method


def outline_table():
    random, cases = np.random.default_rng(1), []
    for image, mask in pairs("structures"):
        file, truth = nibabel.load(image), np.squeeze(nibabel.load(mask).get_fdata()) > 0
        tight = ndimage.find_objects(truth.astype(int))[0]
        slack = [np.rint(random.uniform(0.05, 0.15, 2) * (s.stop - s.start)).astype(int) for s in tight]
        box = tuple(slice(max(0, s.start - a), min(size, s.stop + b)) for s, (a, b), size in zip(tight, slack, truth.shape))
        cases.append((np.squeeze(file.get_fdata()).astype("f4"), truth, box, [float(z) for z in file.header.get_zooms()[:3]]))
    held = np.arange(len(cases)) % 3 == 1

    def scores(method, boxed=True):
        with ThreadPoolExecutor(2) as pool:
            return np.array(list(pool.map(lambda c: outlined(method(c[0], c[3]), c[1], c[2] if boxed else None, c[3]), cases)))

    walks = {beta: scores(lambda image, spacing: walker(image, spacing, beta)) for beta in BETAS}
    beta = max(walks, key=lambda b: walks[b][~held, :3].mean())
    rows = {"a box and a click": scores(ours), "a click alone": scores(ours, False), f"random walker, β = {beta}, with the box": walks[beta]}
    yield "| mean Dice: all 13, and **the 4 held out** | at first | after 1 correction | after 5 | then the volume's median error |\n|---|---|---|---|---|"
    for name, s in rows.items():
        yield f"| {name} | " + " | ".join(f"{s[:, n].mean():.2f}, **{s[held, n].mean():.2f}**" for n in range(3)) + f" | {np.median(s[:, 3]):.0%} |"


def zones(truth, region):
    """1 for the background, 2 for objects, and 3 for their outlines."""
    return np.where(segmentation.find_boundaries(truth) & (not region), 3, 1 + (truth > 0))


def cores(truth):
    """1 for the background, 2 for the inner half of each object, and 4 for its rim."""
    depth = ndimage.distance_transform_edt(~segmentation.find_boundaries(truth))
    deepest = ndimage.maximum(depth, truth, np.arange(truth.max() + 1))
    return np.where(truth == 0, 1, np.where(2 * depth >= deepest[truth], 2, 4))


def strokes(truth, region):
    """Thirty in all: straight ones of up to 40 pixels, and pieces of outline. Every other one starts near an object, or between two."""
    random, kinds, marks = np.random.default_rng(1), zones(truth, region), np.zeros(truth.shape, int)
    near = ndimage.distance_transform_edt(truth == 0) < 10
    between = ndimage.maximum_filter(truth, 5) > ndimage.minimum_filter(np.where(truth > 0, truth, truth.max()), 5)
    for mark in (1, 2) if region else (1, 2, 3):
        allowed = kinds == mark
        for n in range(15 if region else 10):
            starts = np.argwhere(allowed & (between if mark == 3 else near) if n % 2 else allowed)
            if len(starts) > 0.001 * truth.size:
                y, x = starts[random.integers(len(starts))]
                down, across = np.ogrid[-y : truth.shape[0] - y, -x : truth.shape[1] - x]
                turn = random.uniform(0, np.pi)
                line = np.hypot(down, across) < 10 if mark == 3 else (np.hypot(down, across) < 20) & (abs(down * np.cos(turn) - across * np.sin(turn)) < 1.5)
                pieces = ndimage.label(line & allowed, np.ones((3, 3)))[0]
                marks[pieces == pieces[y, x]] = mark
    return marks


def forest(image, marks, others, region):
    """A hundred trees on the filters of ilastik and Labkit. Objects are parted as ours are."""

    def features(a):
        channels = [c / np.median(c) if np.median(c) else c for c in a.astype("f4").reshape(-1, *a.shape[-2:])]
        return np.dstack([feature.multiscale_basic_features(c, sigma_min=1, sigma_max=16) for c in channels])

    x, y = features(image)[marks > 0], marks[marks > 0]
    some = np.random.default_rng(1).permutation(len(y))[:30_000]
    trees = RandomForestClassifier(100, class_weight="balanced", n_jobs=2, random_state=1).fit(x[some], y[some])
    for other in others:
        f = features(other)
        p = np.zeros((5, *f.shape[:2]))
        p[trees.classes_] = trees.predict_proba(f.reshape(-1, f.shape[2])).T.reshape(-1, *f.shape[:2])
        p = ndimage.gaussian_filter(p, (0, 1, 1))
        inside = p[2] + p[3] / 2 + p[4] > 0.5 if p[1].any() else np.ones(p[2].shape, bool)
        relief = ndimage.gaussian_filter(p[2] + p[4] / 2, 1.1)
        peaks = ndimage.label(morphology.h_maxima(relief, 0.16) & (relief > 0.4), np.ones((3, 3)))[0]
        objects = segmentation.watershed(-relief, peaks, mask=inside)
        sizes = np.bincount(objects.ravel())
        yield inside if region else objects * (sizes[objects] > 0.15 * np.median(sizes[1:]))


def learn_table():
    yield "| set | from labels | a forest | from 30 strokes | a forest |\n|---|---|---|---|---|"
    rows = []
    for kind in sorted(folder.name for folder in (DATA / "kinds").iterdir()):
        (image, truth), *others = [(tifffile.imread(a), io.imread(b)) for a, b in pairs(f"kinds/{kind}")]
        region, row = kind in REGIONS, []
        for how, marks in ("labels", truth), ("strokes", strokes(truth, kind in REGIONS)):
            with tempfile.TemporaryDirectory() as folder:
                plateau("learn", image, "-o", f"{folder}/c.json", f"--{how}", marks=marks)
                found = [plateau("segment", a, "--classifier", f"{folder}/c.json", *([] if region else ["--split"])) for a, _ in others]
            peer = forest(image, (zones(truth, True) if region else cores(truth)) if how == "labels" else marks, [a for a, _ in others], region)
            row += [[(dice if region else f1)(a, t) for a, (_, t) in zip(results, others)] for results in (found, peer)]
        rows.append([(scores[0], np.mean(scores)) for scores in row])
        yield f"| {kind}{', Dice' if region else ''} | " + " | ".join(", ".join([f"**{s[0]:.2f}**", *(f"{v:.2f}" for v in s[1:])]) for s in row) + " |"
    yield "| mean: **held out**, all | " + " | ".join(f"**{held:.2f}**, {every:.2f}" for held, every in np.mean(rows, 0)) + " |"


warnings.simplefilter("ignore")
page = HOME / "docs/quality.md"
for name, table in ("learn", learn_table), ("outline", outline_table):
    text = "\n".join(table())
    print(text, flush=True)
    page.write_text(re.sub(f"(?s)(<!-- {name} -->\n).*?(<!-- /{name} -->)", lambda m: m[1] + text + "\n" + m[2], page.read_text()))
