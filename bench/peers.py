"""Other denoisers. The solvers of plain TV are functions of an image, a strength and a number of iterations."""

import ctypes
import subprocess
from pathlib import Path

import nibabel
import numpy as np
from skimage.restoration import denoise_nl_means, denoise_tv_chambolle


def skimage(f, w, iterations):
    return denoise_tv_chambolle(f, w, eps=0, max_num_iter=iterations)


def ccpi(path):
    """FGP-TV of the CCPi Regularisation Toolkit, from its shared library."""
    library = ctypes.CDLL(path)

    def solve(f, w, iterations):
        out, info = np.zeros_like(f), np.zeros(2, "f4")
        pointers = [array.ctypes.data_as(ctypes.c_void_p) for array in (f, out, info)]
        library.TV_FGP_CPU_main(*pointers, ctypes.c_float(w), iterations, ctypes.c_float(0), 0, 0, *(f.shape[::-1] + (1,))[:3])
        return out

    return solve


def non_local_means(f, sigma):
    """With the settings of scikit-image's own example for its fast mode, and a smaller search in a volume."""
    return denoise_nl_means(f, patch_size=5, patch_distance=6 if f.ndim == 2 else 3, h=0.6 * sigma, sigma=sigma, preserve_range=True)


def ants(f, folder):
    """Adaptive non-local means at its defaults; a volume's noise is declared Rician."""
    source, result = Path(folder, "ants-in.nii"), Path(folder, "ants-out.nii")
    nibabel.save(nibabel.Nifti1Image(f.T, np.eye(4)), source)
    model = "Rician" if f.ndim == 3 else "Gaussian"
    subprocess.run(["DenoiseImage", "-d", str(f.ndim), "-n", model, "-i", source, "-o", result], check=True, capture_output=True)
    return np.array(nibabel.load(result).dataobj).T.reshape(f.shape)
