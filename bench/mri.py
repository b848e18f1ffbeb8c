"""The real command line on MRI beside DIPY and ANTs, whose programs must be on the PATH. See bench/run."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import nibabel
import numpy as np
from dipy.denoise.localpca import mppca

from pages import rewrite

HOME = Path(__file__).resolve().parent.parent
DATA = Path(sys.argv[1])
WORK = tempfile.TemporaryDirectory()
RANDOM = np.random.default_rng(7)


def at(name):
    return Path(WORK.name, name)


def run(*words):
    return subprocess.run(list(map(str, words)), check=True, capture_output=True, text=True)


def load(path):
    file = nibabel.load(path)
    return np.squeeze(file.get_fdata()), file.header.get_zooms()[:3]


def saved(name, voxels, spacing):
    file = nibabel.Nifti1Image(voxels.astype("f4"), np.diag([*spacing, 1]))
    file.header.set_xyzt_units("mm")
    nibabel.save(file, at(name))
    return at(name)


def plateau(command, source, *flags):
    run(HOME / "plateau", command, source, "-o", at("out.nii"), "--overwrite", *flags)
    return load(at("out.nii"))[0]


def head(name):
    voxels, spacing = load(DATA / f"heads/images/{name}.nii.gz")
    return voxels, load(DATA / f"heads/masks/{name}.nii.gz")[0] > 0, spacing


def centred(shape):
    return np.meshgrid(*(2 * np.arange(n) / n - 1 for n in shape[:3]), indexing="ij", sparse=True)


def magnitude(clean, sigma):
    return abs(clean + sigma * (RANDOM.standard_normal(clean.shape) + 1j * RANDOM.standard_normal(clean.shape)))


def decibels(noisy, result, clean, where):
    return 10 * np.log10(np.sum((noisy - clean)[where] ** 2) / np.sum((result - clean)[where] ** 2))


def shading():
    def ours(source, mask):
        plateau("debias", source, "--field", at("field.nii"))

    def n4(source, mask):
        run("N4BiasFieldCorrection", "-i", source, "-x", mask, "-s", 4, "-o", f"[{at('out.nii')},{at('field.nii')}]")

    rows = ["| head | Plateau: its own field | left of the coil | of the dome | N4: its own | coil | dome |", "|---|---|---|---|---|---|---|"]
    for file in sorted((DATA / "heads/images").iterdir()):
        name = file.name.split(".")[0]
        voxels, brain, spacing = head(name)
        x, y, z = centred(voxels.shape)
        added = [np.ones(voxels.shape), 0.6 + 0.9 * np.exp(-(x**2 + (y + 1.1) ** 2 + z**2) / 1.2), 0.8 + 0.4 * np.exp(-(x**2 + y**2 + z**2) / 0.5)]
        cells = []
        for method in ours, n4:
            errors = []
            for field in added:
                method(saved("in.nii", voxels * field, spacing), saved("mask.nii", brain, spacing))
                errors.append(np.log(load(at("field.nii"))[0] / field)[brain])
            cells += [f"{errors[0].std():.1%}"] + [f"{(errors[k] - errors[0]).std() / np.log(added[k][brain]).std():.2f}" for k in (1, 2)]
        rows.append(f"| {name} | {' | '.join(cells)} |")
    return rows


def series():
    """Noise is added to a real series, which is the reference; and to one course on its first volume, which is known."""
    diffusion, spacing = load(DATA / "movies/diffusion.nii.gz")
    tissue = diffusion[..., 0] > diffusion[..., 0].mean()
    x, y, z = centred(tissue.shape)
    active = (np.hypot(x - 0.3, y) + 0 * z < 0.25)[..., None]
    functional = diffusion[..., :1] * (1 + 0.03 * active * np.sin(np.arange(60) / 3))
    rows = ["| dB gained in the head | `frames=separate` | `frames=joint` | MP-PCA |", "|---|---|---|---|"]
    for name, clean, share in ("17 diffusion volumes, noise of 15%", diffusion, 0.15), ("60 simulated functional volumes, 3%", functional, 0.03):
        noisy = magnitude(clean, share * clean[tissue][:, 1:].mean())
        source = saved("in.nii", noisy, spacing)
        results = plateau("denoise", source), plateau("denoise", source, "--frames", "joint"), mppca(noisy)
        rows.append(f"| {name} | " + " | ".join(f"{decibels(noisy, u, clean, tissue):.1f}" for u in results) + " |")
    return rows


def uneven():
    voxels, spacing = load(os.environ["MRI"])
    clean = voxels[..., 70:110]
    x, y, z = centred(clean.shape)
    rise = np.exp(-(x**2 + y**2) / 0.25) + 0 * z
    noisy = magnitude(clean, 4 * (1 + 2 * rise))
    source = saved("in.nii", noisy, spacing)
    rows = ["| dB gained | in the noisy middle | in the whole head |", "|---|---|---|"]
    for name, flags in ("no options", []), ("`variation=none`", ["--variation", "none"]):
        u = plateau("denoise", source, *flags)
        rows.append(f"| {name} | {decibels(noisy, u, clean, rise > 2 / 3):.1f} | {decibels(noisy, u, clean, clean > 0):.1f} |")
    return rows


def contrasts():
    t1, t2 = (DATA / f"heads/images/clinical-4-{name}.nii.gz" for name in ("t1", "t2"))
    run("antsRegistration", "-d", 3, "--random-seed", 1, "-o", f"[{at('moved')},{at('t2.nii')}]", "-n", "BSpline", "-r", f"[{t1},{t2},1]",
        "-m", f"MI[{t1},{t2},1,32,Regular,0.2]", "-t", "Rigid[0.1]", "-c", "200x100x30", "-s", "2x1x0.5mm", "-f", "4x2x1")
    voxels, brain, spacing = head("clinical-4-t1")
    channels = [voxels, load(at("t2.nii"))[0].clip(1)]
    mask, flags = saved("mask.nii", brain, spacing), []
    for n, channel in enumerate(channels):
        run("N4BiasFieldCorrection", "-i", saved("in.nii", channel, spacing), "-x", mask, "-s", 4, "-o", at(f"even{n}.nii"))
        flags += ["-a", at(f"even{n}.nii")]
    run("Atropos", "-d", 3, *flags, "-x", mask, "-i", "KMeans[3]", "-c", "[5,0]", "-m", "[0.1,1x1x1]", "-o", at("theirs.nii"))
    theirs = load(at("theirs.nii"))[0]
    rows = ["| Dice with N4 and Atropos on both | fluid | grey matter | white matter |", "|---|---|---|---|"]
    for name, image, order in ("T1", channels[0], (1, 2, 3)), ("T2", channels[1], (3, 2, 1)), ("both", np.stack(channels, -1)[:, :, :, None], (1, 2, 3)):
        ours = plateau("segment", saved("in.nii", image, spacing), "--mask", mask, "--phases", 4)
        scores = [2 * np.sum((ours == own) & (theirs == k)) / (np.sum(ours == own) + np.sum(theirs == k)) for k, own in enumerate(order, 1)]
        rows.append(f"| {name} | " + " | ".join(f"{score:.2f}" for score in scores) + " |")
    return rows


def speed():
    voxels, spacing = load(os.environ["MRI"])
    padded = saved("in.nii.gz", np.pad(voxels, [((256 - n) // 2, (257 - n) // 2) for n in voxels.shape]), spacing)
    rows = ["| head at 1 mm | s | peak memory, GB |", "|---|---|---|"]
    for name, source in ("`ch2`, 181 × 217 × 181", os.environ["MRI"]), ("the same within 256³", padded):
        times, peaks = [], []
        for _ in range(3):
            start = time.perf_counter()
            said = run("/usr/bin/time", "-f", "%M", HOME / "plateau", "segment", source, "--objects", "brain", "--phases", 4, "--overwrite",
                       "-o", at("out.nii.gz"), "--shares", at("shares.nii.gz"), "--table", at("volumes.csv"), "--outlines", at("check.png"))
            times.append(time.perf_counter() - start)
            peaks.append(int(said.stderr.split()[-1]) * 1024 / 1e9)
        rows.append(f"| {name} | {statistics.median(times):.1f} | {statistics.median(peaks):.2f} |")
    return rows


rewrite({speed: "performance", uneven: "quality", series: "quality", contrasts: "quality", shading: "quality"}, sys.argv[2:])
