"""Other solvers of plain TV, as functions of an image, a strength and a number of iterations."""

import ctypes

import numpy as np
from skimage.restoration import denoise_tv_chambolle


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
