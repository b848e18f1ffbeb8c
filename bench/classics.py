"""One iteration of each classic scheme in plain NumPy, on a plane, for comparing speed."""

import numpy as np

W, EPSILON = 12.0, 0.6


def forward(u):
    return np.diff(u, axis=1, append=u[:, -1:]), np.diff(u, axis=0, append=u[-1:])


def backward(x, y):
    return np.diff(x, axis=1, prepend=0), np.diff(y, axis=0, prepend=0)


def divergence(x, y):
    return np.add(*backward(x, y))


def relaxed(u, b, cx, cy):
    """Each pixel's solution of u - div(c grad u) = b, given its neighbours."""
    ux, uy = forward(u)
    diagonal = 1 + cx + cy + np.roll(cx, 1, 1) + np.roll(cy, 1, 0)
    return u + (b - u + divergence(cx * ux, cy * uy)) / diagonal


def time_marching(u, f, state):
    ux, uy = forward(u)
    mx, my = (
        (np.sign(d) + np.sign(e)) / 2 * np.minimum(abs(d), abs(e))
        for d, e in [(ux, np.roll(ux, 1, 1)), (uy, np.roll(uy, 1, 0))]
    )
    flux = ux / np.sqrt(EPSILON**2 + ux * ux + my * my), uy / np.sqrt(EPSILON**2 + uy * uy + mx * mx)
    return u + 0.1 * (divergence(*flux) - (u - f) / W)


def fixed_point(u, f, state):
    ux, uy = forward(u)
    cx, cy = (ux + np.roll(ux, 1, 1)) / 2, (uy + np.roll(uy, 1, 0)) / 2
    return relaxed(u, f, W / np.sqrt(EPSILON**2 + ux * ux + cy * cy), W / np.sqrt(EPSILON**2 + uy * uy + cx * cx))


def lagged_diffusivity(u, f, state):
    ux, uy = forward(u)
    g = W / np.sqrt(EPSILON**2 + ux * ux + uy * uy)
    return relaxed(u, f, g, g)


def split_bregman(u, f, state):
    bx, by, gx, gy = state.get("fields", [0 * f] * 4)
    right, red = f - 2 * divergence(gx, gy), state.setdefault("red", np.indices(f.shape).sum(0) % 2 == 0)
    for colour in red, ~red:
        p = np.pad(u, 1, "edge")
        u = np.where(colour, (right + 2 * (p[1:-1, 2:] + p[1:-1, :-2] + p[2:, 1:-1] + p[:-2, 1:-1])) / 9, u)
    ux, uy = forward(u)
    sx, sy = bx + ux, by + uy
    kept = 1 / np.maximum(1, 2 / W * np.sqrt(sx * sx + sy * sy))
    state["fields"] = kept * sx, kept * sy, (1 - 2 * kept) * sx, (1 - 2 * kept) * sy
    return u


def galerkin(u, f, state):
    ux, uy = forward(u)
    return u + 0.01 * (f - u + W * divergence(ux / np.sqrt(EPSILON**2 + ux * ux), uy / np.sqrt(EPSILON**2 + uy * uy)))


# By subcommand: the options that make one of its iterations the same work.
SCHEMES = {
    "time-marching": ("", time_marching),
    "fixed-point": ("", fixed_point),
    "lagged-diffusivity": ("solver=jacobi sweeps=1", lagged_diffusivity),
    "split-bregman": ("", split_bregman),
    "galerkin": ("solver=richardson", galerkin),
}
