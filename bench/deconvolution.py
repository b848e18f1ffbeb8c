"""The real command line on microscope stacks beside Richardson-Lucy, and its FFT beside others. See bench/run."""

import csv
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
import timeit
from pathlib import Path

import matplotlib.pyplot as pyplot
import numpy as np
import tifffile
from scipy import fft, ndimage, signal
from skimage.restoration import richardson_lucy

from pages import DOCS, rewrite

DATA = Path(sys.argv[1])
WORK = tempfile.TemporaryDirectory()
OFFSET, READ_NOISE = 100, 2
OIL = {"na": 1.4, "wavelength": 610, "immersion": 1.518}
WATER = {"na": 1.1, "wavelength": 460, "immersion": 1.333}
AIR = {"na": 0.8, "wavelength": 520, "immersion": 1}


def at(name):
    return Path(WORK.name, name)


def save(name, voxels, voxel):
    step, pixel = voxel
    tifffile.imwrite(at(name), voxels, imagej=True, resolution=(1 / pixel, 1 / pixel), metadata={"axes": "ZYX", "spacing": step, "unit": "um"})
    return at(name)


def plateau(command, source, java="", **options):
    """The report, with the wall time and the peak memory of the whole process."""
    flags = [word for key, value in options.items() for word in (f"--{key}", value)]
    words = ["/usr/bin/time", "-f", "%e %M", DOCS.parent / "plateau", command, source, "-o", at("out.tif"), "--overwrite", "--json", *flags]
    done = subprocess.run(list(map(str, words)), check=True, capture_output=True, text=True, env={**os.environ, "JAVA_OPTS": java})
    wall, kilobytes = map(float, done.stderr.split()[-2:])
    return {**json.loads(done.stdout), "wall": wall, "gigabytes": kilobytes * 1024 / 1e9}


def psf(shape, voxel, optics):
    plateau("deblur", save("blank.tif", np.zeros(shape, "f4"), voxel), steps=0, psfimage=at("psf.tif"), **optics)
    return tifffile.imread(at("psf.tif"))


def imaged(specimen, view, voxel, optics, photons):
    blurred = signal.fftconvolve(specimen, psf(specimen.shape, voxel, optics), "same")[view].clip(0)
    random = np.random.default_rng(1)
    return random.normal(OFFSET + random.poisson(photons * blurred / blurred.max()), READ_NOISE).round().astype("u2")


def decibels(truth, result):
    return -10 * np.log10(1 - np.corrcoef(truth.ravel(), result.ravel())[0, 1] ** 2)


def iterates(image, kernel, count):
    """Plain Richardson-Lucy on an image with a margin that is left unknown."""
    back = lambda values: signal.fftconvolve(values, np.flip(kernel)).clip(0) + 1e-3
    seen = back(np.ones_like(image))
    estimate = np.full_like(seen, image.mean())
    inner = tuple(slice(n // 2, n // 2 + m) for n, m in zip(kernel.shape, image.shape))
    for _ in range(count):
        estimate *= back(image / signal.fftconvolve(estimate, kernel, "valid").clip(1e-3)) / seen
        yield estimate[inner]


def middle(voxels, shape):
    return voxels[tuple(slice(max(0, (n - m) // 2), (n + m) // 2) for n, m in zip(voxels.shape, shape))]


def specimens():
    """Real confocal stacks, a little smoothed and less their background, stand for the truth."""
    for name, stack in (("Golgi stacks", tifffile.imread(DATA / "volumes/xyz_calibrated_16bit__golgi_bfa.tif")),
                        ("spots", tifffile.imread(DATA / "formats/tiff/xyzc_16bit__spots.tif")[:, 0]),
                        ("embryo", tifffile.imread(DATA / "embryo3d/images/8_cell_stage.tif"))):
        smooth = ndimage.gaussian_filter(middle(stack, (28, 88, 88)).astype("f4"), 0.6)
        yield name, (smooth - np.percentile(smooth, 5)).clip(0)


def restoration():
    rows = ["| specimen | microscope | photons | image | scikit-image | best Richardson-Lucy | Plateau | with `offset` |", "|---" * 8 + "|"]
    view = np.s_[3:-3, 12:-12, 12:-12]
    for name, specimen in specimens():
        for kind, optics, voxel, photons in (("widefield", OIL, (0.2, 0.08), 2000), ("widefield", AIR, (0.6, 0.16), 300),
                                             ("confocal", WATER, (0.25, 0.07), 200), ("confocal", OIL, (0.15, 0.05), 15)):
            optics, truth = {"microscope": kind, **optics}, specimen[view]
            image = imaged(specimen, view, voxel, optics, photons)
            ours = []
            for known in {}, {"offset": OFFSET}:
                plateau("deblur", save("in.tif", image, voxel), type="float", **optics, **known)
                ours.append(f"{decibels(truth, tifffile.imread(at('out.tif'))):.1f}")
            light, kernel = (image.astype("f4") - OFFSET).clip(0), middle(psf(image.shape, voxel, optics), (2 * len(image) - 1, 65, 65))
            usual = decibels(truth, richardson_lucy(light, kernel / kernel.sum(), 50, clip=False))
            best = max(decibels(truth, estimate) for estimate in iterates(light, kernel, 200 if kind == "widefield" else 60))
            rows.append(f"| {name} | {kind}, NA {optics['na']} | {photons} | {decibels(truth, image):.1f} | {usual:.1f} | {best:.1f} | {' | '.join(ours)} |")
    return rows


def nucleus():
    source = DATA / "everyday/dna_conf_wf.tif"
    plateau("deblur", source, microscope="auto")
    before, after = tifffile.imread(source), tifffile.imread(at("out.tif"))
    stacks = {"wide field": before[:, 1], "wide field, after TV Deblur": after[:, 1], "confocal": before[:, 0]}
    rows = ["| one nucleus | volume, µm³ | thickness at half height, µm |", "|---|---|---|"]
    figure, axes = pyplot.subplots(2, 3, figsize=(9, 4.6), gridspec_kw={"height_ratios": (56, 45)})
    for (name, stack), (top, side) in zip(stacks.items(), axes.T):
        plateau("segment", save("in.tif", stack, (0.4994, 0.5119)), table=at("table.csv"))
        volume = max(float(row["Volume"]) for row in csv.DictReader(at("table.csv").open()))
        profile = stack[:, 55:75, 50:70].mean((1, 2)) - np.median(stack[:, :10, :10])
        thickness = 0.4994 * (profile > profile.max() / 2).sum()
        rows.append(f"| {name} | {volume:,.0f} | {'over ' * bool(profile[0] > profile.max() / 2)}{thickness:.1f} |")
        for panel, plane in (top, stack[21 if name == "confocal" else 19, 39:95, 22:100]), (side, stack[:, 65, 22:100]):
            panel.imshow(plane, cmap="gray", vmin=stack.min(), vmax=np.percentile(stack, 99.99))
            panel.set(xticks=[], yticks=[])
        top.set_title(name)
    axes[0, 0].set_ylabel("from above")
    axes[1, 0].set_ylabel("from the side")
    figure.tight_layout()
    figure.savefig(DOCS / "deconvolution.png", dpi=90)
    return rows


def deblurring():
    rows = ["| wide-field stack | heap | s | peak memory, GB | steps | 50 iterations of scikit-image, s |", "|---" * 6 + "|"]
    optics, voxel = {"microscope": "widefield", **OIL}, (0.2, 0.08)
    specimen = np.pad(next(specimens())[1], ((0, 39), (0, 424), (0, 424)), "symmetric")
    image = imaged(specimen, np.s_[:], voxel, optics, 2000)
    for depth, edge, java, runs in (24, 64, "", 5), (64, 162, "", 3), (64, 512, "", 3), (64, 512, "-Xmx512m", 1), (64, 1620, "", 1):
        part = np.pad(image, ((0, 0), (0, 1108), (0, 1108)), "symmetric")[:depth, :edge, :edge]
        reports = [plateau("deblur", save("in.tif", part, voxel), java, **optics) for _ in range(runs)]
        wall, peak = (statistics.median(report[key] for report in reports) for key in ("wall", "gigabytes"))
        peer = ""
        if edge <= 512 and not java:
            kernel = middle(psf(part.shape, voxel, optics), (25, 33, 33))
            start = time.perf_counter()
            richardson_lucy(part.astype("f4"), kernel / kernel.sum(), 50, clip=False)
            peer = f"{time.perf_counter() - start:.1f}"
        heap = "512 MB, in blocks" if java else "default"
        rows.append(f"| {edge} × {edge} × {depth} | {heap} | {wall:.1f} | {peak:.2f} | {reports[0]['steps']} | {peer} |")
        print(rows[-1], file=sys.stderr)  # The last rows take minutes.
    return rows


def transforms():
    rows = ["| ns a voxel | Plateau | JTransforms | SciPy |", "|---|---|---|---|"]
    for size in (96, 96, 48), (576, 576, 1), (2048, 2048, 1), (288, 288, 96), (256, 256, 64):
        java = subprocess.run([os.environ["JAVA"], "plateau.bench.FftTimer", *map(str, size)], check=True, capture_output=True, text=True)
        values = np.squeeze(np.random.default_rng(0).random(size[::-1], "f4"))
        spectrum = fft.rfftn(values)
        seconds = statistics.median(timeit.repeat(lambda: fft.irfftn(fft.rfftn(values) * spectrum, values.shape), number=1, repeat=15))
        rows.append(f"| {' × '.join(str(n) for n in size if n > 1)} | {' | '.join(java.stdout.split())} | {1e9 * seconds / values.size:.0f} |")
    return rows


rewrite({restoration: "quality", nucleus: "deconvolution", deblurring: "performance", transforms: "performance"}, sys.argv[2:])
