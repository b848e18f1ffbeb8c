"""Checks Plateau's readers, writers and SSIM against tifffile, nibabel, pydicom, zarr and
scikit-image. Usage: peers.py CHECK DATA_FOLDER COMMAND..., in an empty folder."""

import json
import subprocess
import sys
from pathlib import Path

import nibabel
import numcodecs
import numpy as np
import pydicom
import tifffile
import zarr
from PIL import Image
from skimage.metrics import structural_similarity

CHECK, DATA, *PLATEAU = sys.argv[1:]
RANDOM = np.random.default_rng(1)


def plateau(*words):
    done = subprocess.run([*PLATEAU, *map(str, words), "--json"], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return [json.loads(line) for line in done.stdout.splitlines()]


def as_tczyx(array, axes):
    axes = axes.translate(str.maketrans("IQS", "ZZC"))
    for axis in "TCZ":
        if axis not in axes:
            array, axes = array[None], axis + axes
    return array.transpose([axes.index(axis) for axis in "TCZYX"])


def read_tiff(path):
    tiff = tifffile.TiffFile(path)
    axes, page = tiff.series[0].axes, tiff.pages[0]
    if page.compression == 5:  # tifffile needs another package for LZW.
        image = Image.open(path)
        pages = [image.seek(n) or np.array(image) for n in range(len(tiff.pages))]
        array = np.reshape(pages, tiff.series[0].shape)
    else:
        array = tiff.asarray()
    if page.photometric == 3 and np.ptp(page.colormap, axis=0).any():
        array, axes = np.moveaxis(page.colormap[:, array] >> 8, 0, -1), axes + "S"
    return as_tczyx(array, axes)


def read_shards(folder):
    """Zarr 3, which this zarr package predates, for blosc chunks with the index at the end."""
    meta = json.loads((folder / "zarr.json").read_text())
    shard = np.array(meta["chunk_grid"]["configuration"]["chunk_shape"])
    chunk = np.array(meta["codecs"][0]["configuration"]["chunk_shape"])
    array = np.zeros(meta["shape"], meta["data_type"])
    for file in (f for f in (folder / "c").rglob("*") if f.is_file()):
        data, count = file.read_bytes(), np.prod(shard // chunk)
        index = np.frombuffer(data[-4 - 16 * count : -4], "<i8").reshape(count, 2)
        origin = np.array(file.relative_to(folder / "c").parts, int) * shard
        for place, (offset, length) in zip(np.ndindex(*(shard // chunk)), index):
            if offset >= 0:
                raw = numcodecs.Blosc().decode(data[offset : offset + length])
                part = array[tuple(map(slice, origin + place * chunk, origin + (np.array(place) + 1) * chunk))]
                part[:] = np.frombuffer(raw, array.dtype).reshape(chunk)[tuple(map(slice, part.shape))]
    return array


def read_dicom(path):
    dicom = pydicom.dcmread(path)
    groups = dicom.get("SharedFunctionalGroupsSequence", [{}])[0]
    scale = groups.get("PixelValueTransformationSequence", [dicom])[0]
    array = dicom.pixel_array * float(scale.get("RescaleSlope", 1)) + float(scale.get("RescaleIntercept", 0))
    spacing = groups.get("PixelMeasuresSequence", [dicom])[0].get("PixelSpacing")
    return as_tczyx(array, "ZYX"[-array.ndim :]), spacing and spacing[::-1]


def read(path):
    """The values as TCZYX, and the spacing from X on, where the library gives one."""
    name = path.name.lower()
    if ".tif" in name:
        tiff = tifffile.TiffFile(path)
        size = tiff.is_imagej and tiff.pages[0].tags.get("XResolution")
        spacing = size and [size.value[1] / size.value[0]] * 2 + [tiff.imagej_metadata.get("spacing", 1)]
        return read_tiff(path), spacing
    if ".nii" in name:
        image = nibabel.load(path)
        return as_tczyx(image.get_fdata(), "XYZTC"[: image.ndim]), image.header.get_zooms()[:3]
    if ".dcm" in name:
        return read_dicom(path)
    if (path / "zarr.json").exists():
        return read_shards(path / "2")[None], None
    if ".zarr" in name:
        group = zarr.open_group(str(path), "r")
        return group["0"][:], group.attrs["multiscales"][0]["datasets"][0]["coordinateTransformations"][0]["scale"][:1:-1]
    image = Image.open(path)
    array = np.array(image.convert("RGB") if image.mode == "P" else image)
    return as_tczyx(array, "YXS"[: array.ndim]), None


def passes_through(folder, count, expected=read):
    for extension in ["tif", "nii.gz", "zarr"]:
        lines = plateau("denoise", folder, "-r", "-o", f"as-{extension}/", "--format", extension, "--strength", 0, "--type", "float")
        assert len(lines) == count, len(lines)
        for line in lines:
            source, copy = Path(line["input"]), Path(line["output"])
            (before, spacing), (after, kept) = expected(source), read(copy)
            assert before.shape == after.shape, (source, before.shape, after.shape)
            np.testing.assert_allclose(after, before, rtol=1e-6, err_msg=str(copy))
            if spacing:
                np.testing.assert_allclose(kept[: len(spacing)], spacing, rtol=1e-6, err_msg=str(copy))
            if extension == "nii.gz" and ".nii" in source.name:
                a, b = nibabel.load(source), nibabel.load(copy)
                assert (a.affine == b.affine).all() and a.header["descrip"] == b.header["descrip"]


def real_files():
    passes_through(Path(DATA, "formats"), 38)


def variants():
    """Kinds of file that the real ones do not cover."""
    Path("in").mkdir()
    written = {}

    def add(name, dtype, axes, shape):
        array = (RANDOM.random(shape) * 200 - (0 if np.dtype(dtype).kind == "u" else 100)).astype(dtype)
        written[name] = as_tczyx(array, axes)
        return f"in/{name}", array

    for n, dtype in enumerate("u1 i1 u2 i2 u4 i4 i8 f2 f4 f8".split()):
        options = dict(byteorder="<>"[n % 2], bigtiff=n % 3 == 0, compression="zlib" if n % 4 else None, predictor=n % 4 > 0 and n < 6)
        tifffile.imwrite(*add(f"tiled-{dtype}.tif", dtype, "ZYX", (5, 37, 50)), tile=(16, 32), **options)
        tifffile.imwrite(*add(f"strips-{dtype}.tif", dtype, "YXS", (37, 50, 3)), photometric="rgb", rowsperstrip=7, **options)
    tifffile.imwrite(*add("planar.tif", "u2", "SYX", (3, 20, 30)), photometric="rgb", planarconfig="separate", compression="zlib")
    tifffile.imwrite(*add("order.ome.tif", "u2", "CTZYX", (2, 6, 5, 9, 8)), metadata={"axes": "CTZYX"})
    tifffile.imwrite(*add("series.tif", "u1", "TCYX", (5, 2, 9, 8)), metadata={"axes": "TCYX"})
    tifffile.imwrite(*add("one-directory.tif", "f4", "TZYX", (2, 5, 9, 8)), imagej=True, truncate=True, metadata={"axes": "TZYX"})
    for kind, order in [(nibabel.Nifti1Image, ">"), (nibabel.Nifti2Image, "<"), (nibabel.Nifti2Image, ">")]:
        path, array = add(f"{kind.__name__}{ord(order)}.nii", "i2", "XYZTC", (6, 5, 4, 3, 2))
        kind(array, np.diag([2, -3, 4, 1]), kind.header_class(endianness=order), dtype="i2").to_filename(path)
    for n, codec in enumerate([None, numcodecs.GZip(), numcodecs.Zstd(), numcodecs.Zlib(), numcodecs.Blosc("zstd")]):
        path, array = add(f"codec{n}.zarr", "<>"[n % 2] + "u2", "CZYX", (3, 7, 20, 300))
        group = zarr.open_group(path, "w")
        group.array("fine", array, chunks=(2, 3, 8, 64), compressor=codec, dimension_separator="./"[n % 2])
        axes = [{"name": name, "type": "channel" if name == "c" else "space"} for name in "czyx"]
        group.attrs["multiscales"] = [{"version": "0.4", "axes": axes, "datasets": [{"path": "fine"}]}]
    passes_through("in", len(written), lambda path: (written[path.name], None))
    pyramid = zarr.open_group("as-zarr/codec0.zarr", "r")
    np.testing.assert_allclose(pyramid["1"][0, :, :3], pyramid["0"][0, :, :6].reshape(3, 3, 2, 10, 2, 150, 2).mean((2, 4, 6)))


def ssim():
    for shape in [(70, 90), (14, 30, 40)]:
        clean = np.cumsum(RANDOM.normal(0, 9, shape), -1).astype("f4") + 128
        noisy = clean + RANDOM.normal(0, 15, shape).astype("f4")
        tifffile.imwrite("clean.tif", clean)
        tifffile.imwrite("noisy.tif", noisy)
        expected = structural_similarity(clean.astype(float), noisy.astype(float), data_range=255, gaussian_weights=True, use_sample_covariance=False)
        assert abs(plateau("compare", "noisy.tif", "clean.tif", "--peak", 255)[0]["ssim"] - expected) < 1e-4


globals()[CHECK]()
print("agrees")
