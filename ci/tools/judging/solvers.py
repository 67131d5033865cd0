"""Small real solvers of each order, which share nothing with the library."""

import cmath
import math
from collections.abc import Callable
from typing import Any

import numpy as np

from model import Array, Model, manufactured_wave

# The rows of each Butcher tableau, and last its weights: Euler, Heun, Kutta, RK4 and Butcher's.
TABLEAUS: dict[int, list[list[float]]] = {
    1: [[], [1]],
    2: [[], [1], [1 / 2, 1 / 2]],
    3: [[], [1 / 2], [-1, 2], [1 / 6, 2 / 3, 1 / 6]],
    4: [[], [1 / 2], [0, 1 / 2], [0, 0, 1], [1 / 6, 1 / 3, 1 / 3, 1 / 6]],
    5: [[], [1 / 4], [1 / 8, 1 / 8], [0, -1 / 2, 1], [3 / 16, 0, 0, 9 / 16],
        [-3 / 7, 2 / 7, 12 / 7, -12 / 7, 8 / 7], [7 / 90, 0, 32 / 90, 12 / 90, 32 / 90, 7 / 90]],
}


def step(rate: Callable[[float, Any], Any], t: float, state: Any, dt: float, order: int) -> Any:
    slopes: list[Any] = []

    def stage(row: list[float]) -> Any:
        return state + dt * sum(weight * slope for weight, slope in zip(row, slopes) if weight)

    for row in TABLEAUS[order][:-1]:
        slopes.append(rate(t + dt * sum(row), stage(row)))
    return stage(TABLEAUS[order][-1])


def weights(offsets: range, derivative: int) -> Array:
    """Of the finite difference on these points."""
    powers = np.array([[float(j) ** k for j in offsets] for k in range(len(offsets))])
    unit = np.eye(len(offsets))[derivative] * math.factorial(derivative)
    return np.asarray(np.linalg.solve(powers, unit), dtype=np.float64)


def steady_by_runge_kutta(model: Model, x: Array, order: int, heat: float, u_s: float) -> Array:
    """(u - 1/2) u' = heat f from the shock backwards, at ascending nodes that end there."""
    u = [u_s]
    for here, there in zip(x[::-1], x[-2::-1]):
        u.append(step(lambda xi, v: heat * float(model.f(np.array(xi))) / max(v - 0.5, 0.01),
                      here, u[-1], there - here, order))
    return np.array(u[::-1])


def steady_by_capturing(model: Model, faces: Array, heat: float) -> Array:
    """Godunov's scheme in the frame of the wave, run until it is steady."""
    dx = faces[1] - faces[0]
    source = heat * np.diff(model.heat_behind(np.minimum(faces, 0)))
    centres = (faces[1:] + faces[:-1]) / 2
    speed: Array = np.where(centres < 0, model.u(centres), 0) - 0.5
    for _ in range(int(20 / dx)):
        padded = np.concatenate([[model.delta()], speed, [-0.5]])
        flux = np.maximum(np.maximum(padded[:-1], 0), -np.minimum(padded[1:], 0)) ** 2 / 2
        speed = speed + 1.5 * (source - np.diff(flux))
    return speed + 0.5


def manufactured_by_differences(columns: int, rows: int, order: int, stretch: float,
                                factors: dict[str, float]) -> tuple[Array, Array, Array]:
    """x, y and u at t = 1. `factors` scale the terms flux, v_y and source, and the mirror wall."""
    s = np.linspace(-1, 1, columns + 1)[:, None]
    x: Array = 6.0 * ((1 - stretch) * s + stretch * s**3)
    dx = 6 * (1 - stretch + 3 * stretch * s**2) * 2 / columns
    dy = math.pi / rows
    y = (np.arange(rows)[None, :] + 0.5) * dy
    bell = np.exp(-x * x) * np.cos(y)
    half = (order + 1) // 2
    upwind, central = range(-half, order - half + 1), range(-half, half + 1)
    stencils = [(offsets, weights(offsets, 1))
                for offsets in (upwind, range(-upwind[-1], half + 1), central)]
    third = (range(-2, 3), weights(range(-2, 3), 3))
    across = np.zeros((rows, rows))
    for j in range(rows):
        for k, weight in zip(central, weights(central, 2)):
            image = -1 - j - k if j + k < 0 else min(j + k, 2 * rows - 1 - j - k)
            across[image, j] += weight / dy**2 * (factors.get("wall", 1) if j + k < 0 else 1)

    def along(values: Array, stencil: tuple[range, Array], outside: float = 0) -> Any:
        padded = np.full((columns + 7, rows), outside, dtype=np.float64)
        padded[3:-3] = values
        return sum(weight * padded[3 + k:columns + 4 + k] for k, weight in zip(*stencil))

    def rate(t: float, u: Array) -> Any:
        # phi is the integral of u - 1/4 from the right, by Euler and Maclaurin's formula.
        g = (u - 0.25) * dx
        phi = g / 2 - np.cumsum(g[::-1], axis=0)[::-1]
        if order > 2:
            phi += (along(g, third) / 720 if order > 4 else 0) - along(g, stencils[2]) / 12
        # Lax and Friedrichs' splitting, with the speed 0.7.
        flux = (along(u * u / 4 + u * 0.35, stencils[0], 1 / 64 + 0.0875)
                + along(u * u / 4 - u * 0.35, stencils[1], 1 / 64 - 0.0875)) / dx
        exact_phi = bell * math.cos(t) / 2
        source = (x * bell * math.sin(t) - exact_phi
                  + (0.25 - 2 * x * exact_phi) * (4 * x * x - 2) * exact_phi)
        return (factors.get("source", 1) * source - factors.get("flux", 1) * flux
                - factors.get("v_y", 1) * phi @ across)

    u = 0.25 + manufactured_wave(x, y, 0)
    steps = max(2 * rows**2, int(1 / dx.min()))
    for n in range(steps):
        u = step(rate, n / steps, u, 1 / steps, 4)
    return x + 0 * y, y + 0 * x, u


def pulsation_by_differences(model: Model, cells: int, order: int, t_end: float,
                             start: float) -> tuple[Array, Array, Array]:
    """t, x_s and u_s in 1D, with upwind differences on nodes that are attached to the shock."""
    xi = np.linspace(-5, 0, cells + 1)
    dx = 5 / cells
    nodes = np.zeros((cells + 1, order + 1), dtype=int)
    derivative = np.zeros((cells + 1, order + 1))
    for i in range(order // 2 + 1, cells + 1):
        last = min((order - 1) // 2, cells - i)
        offsets = range(last - order, last + 1)
        nodes[i], derivative[i] = i + np.array(offsets), weights(offsets, 1) / dx

    def tendency(u: Array) -> Any:
        return model.f(xi, u[-1]) - (derivative * (u * (u - u[-1]) / 2)[nodes]).sum(axis=1)

    # The steady wave's own residual is taken off, so that only `start` disturbs it.
    steady = model.u(xi)
    residual = tendency(steady)
    state = np.append(steady + start * np.exp(-4 * (xi + 0.5) ** 2), 0)
    substeps = math.ceil(0.25 / dx)
    history = [(0.0, 0.0, state[-2])]
    for n in range(1, int(4 * t_end) + 1):
        for _ in range(substeps):
            state = step(lambda _, z: np.append(tendency(z[:-1]) - residual, z[-2] / 2), 0, state,
                         0.25 / substeps, max(min(order, 4), 3))
        history.append((n / 4, state[-1], state[-2]))
    t, x_s, u_s = np.array(history).T
    return t, x_s, u_s


def root_by_shooting(model: Model, ell: float, guess: complex, steps: int, order: int,
                     radiates: bool = True) -> complex:
    """sigma phi' + (c phi')' - ell^2 phi = 2 sigma df/du_s - df/dxi, from the shock backwards."""
    delta, width = model.delta(), 2 * math.sqrt(model.beta)
    height, length = model.amplitude(1), 1 + 5 * width
    amplitude_slope = (model.amplitude(1 + 1e-5) - model.amplitude(1 - 1e-5)) / 2e-5 / height

    def wave_at(xi: float) -> tuple[float, float]:
        f = height * math.exp(-(((xi + 1) / width) ** 2)) / (width * math.sqrt(math.pi))
        return math.sqrt(delta**2 + height * math.erfc(-(xi + 1) / width)), f

    def mismatch(sigma: complex) -> complex:
        def rate(xi: float, z: Any) -> Any:
            c, f = wave_at(xi)
            f_xi = -f * (xi + 1) / (2 * model.beta)
            f_u = f * amplitude_slope - model.alpha * f_xi
            return np.array([z[1] / c, ell**2 * z[0] - sigma * z[1] / c + 2 * sigma * f_u - f_xi])

        z = np.array([-1, sigma - wave_at(0)[1]])
        for n in range(steps):
            z = step(rate, -n * length / steps, z, -length / steps, order)
        kappa = sigma * (cmath.sqrt(1 + 4 * delta * ell**2 / sigma**2) - 1) / (2 * delta)
        return complex(z[1] / delta - (kappa if radiates else 0) * z[0])

    older, sigma = guess + 1e-3, guess
    older_value = mismatch(older)
    for _ in range(20):
        value = mismatch(sigma)
        if abs(sigma - older) < 1e-14 or value == older_value or abs(sigma - guess) > 1:
            break
        older, sigma, older_value = (
            sigma, sigma - value * (sigma - older) / (value - older_value), value)
    return sigma
