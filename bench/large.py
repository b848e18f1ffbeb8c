"""Denoises a 4 GB volume in a 512 MB heap, beside a part of it in memory. See bench/run."""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import nibabel
import numpy as np
import tifffile

PLATEAU = Path(__file__).resolve().parent.parent / "plateau"


def write(path, depth, side):
    """A head MRI repeated in all directions, as 16-bit data with noise of σ = 15."""
    head = np.asarray(nibabel.load(os.environ["MRI"]).dataobj).T
    noise = np.random.default_rng(1).normal(100, 15, (2 * side, side)).astype("u2")
    volume = tifffile.memmap(path, shape=(depth, side, side), dtype="u2", bigtiff=True)
    for z in range(depth):
        plane = np.tile(head[z % len(head)], (1 + side // head.shape[1], 1 + side // head.shape[2]))
        volume[z] = plane[:side, :side] + noise[z * 37 % side :][:side]
    volume.flush()
    return volume.size


def measure(folder, depth, side, heap):
    source, result = Path(folder, "in.tif"), Path(folder, "out.tif")
    voxels = write(source, depth, side)
    start = time.perf_counter()
    command = [PLATEAU, "denoise", source, "-o", result, "--overwrite", "--strength", "8", "--json"]
    line = json.loads(subprocess.check_output(command, env=os.environ | {"JAVA_OPTS": "-Xmx" + heap}))
    total = time.perf_counter() - start
    print(f"{side} x {side} x {depth} in {heap}: {line['seconds'] / voxels * 1e9:.1f} ns a voxel, {total / voxels * 1e9:.1f} with all reading and writing; halo {line.get('halo')}", flush=True)
    with tifffile.TiffFile(result) as tiff:
        assert tiff.series[0].shape == (depth, side, side)


with tempfile.TemporaryDirectory(dir=sys.argv[1]) as work:
    measure(work, 512, 512, "8g")
    measure(work, 520, 2048, "512m")
