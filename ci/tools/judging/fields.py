"""Submissions for znd and manufactured."""

import math
from collections.abc import Callable

import numpy as np

import solvers
from model import Array, Model, manufactured_wave
from trial import Trial

Shape = Callable[[Array, Array], Array]


def faces_of(kind: str, cells: int, low: float, high: float, stretch: float) -> Array:
    """The grids that are not even are finest at x = 0."""
    s = np.linspace(low, high, cells + 1)
    scale = max(-low, high)
    if kind == "stretched":
        s = scale * np.sinh(stretch * s / scale) / math.sinh(stretch)
    if kind == "locally refined":
        halves = (s[1:] + s[:-1]) / 2
        return np.sort(np.concatenate([s, halves[np.abs(halves) < scale / 2]]))
    return s


def random_shape(trial: Trial, centre: float, reach: float, plane: bool) -> Shape:
    """A few bells about the wave, with an rms of about 1 near it."""
    bells = [(trial.uniform(-1, 1), centre + reach * trial.uniform(-1, 1), trial.uniform(0.4, 1.5),
              trial.randrange(3) if plane else 0) for _ in range(3)]
    norm = math.sqrt(sum(bell[0] ** 2 for bell in bells))

    def shape(x: Array, y: Array) -> Array:
        total = 0 * x
        for height, at, width, mode in bells:
            total += height / norm * np.exp(-(((x - at) / width) ** 2)) * np.cos(mode * y)
        return total
    return shape


def rms(values: Array) -> float:
    return float(np.sqrt(np.mean(values**2)))


class MadeUpError:
    """a h^p + b h^(p+1), and a part that is rough from point to point."""

    def __init__(self, trial: Trial, order: int, centre: float, plane: bool) -> None:
        self.trial, self.order = trial, order
        self.leading, self.next = (random_shape(trial, centre, 1, plane) for _ in range(2))
        self.next_share, self.rough_share = trial.uniform(0, 0.3), trial.choice([0, 0, 0.1])
        self.on_coarsest = trial.between(1e-3, 0.02) * 0.3 ** max(order - 2, 0)

    def at(self, x: Array, y: Array, refinement: float) -> Array:
        rough = 1 + self.rough_share * self.trial.noise.uniform(-1, 1, x.shape)
        error: Array = self.leading(x, y) * rough + self.next_share / refinement * self.next(x, y)
        return self.on_coarsest / math.pow(refinement, self.order) * error


def spoil(trial: Trial, u: Array, wave: Array, stall: Array, is_finest: bool) -> Array:
    """The faults that any solver can be given afterwards."""
    size = trial.size * rms(wave)
    if trial.fault == "stalled error":
        return u + size * stall / rms(stall)
    if trial.fault == "noise":
        return u + size * trial.noise.standard_normal(u.shape)
    if trial.fault == "blow-up" and trial.factor > 1:
        return u + (wave * trial.size if is_finest else 1000.0 / (len(trial.files) + 1) ** 9)
    if trial.fault == "blow-up" and is_finest:
        return u + 1e3 * wave * (-1.0) ** np.arange(u.size).reshape(u.shape)
    return u


def sampled_wave(model: Model, faces: Array, place: str) -> tuple[Array, Array]:
    if place == "centres with ghosts":
        faces = np.concatenate([2 * faces[0] - faces[2:0:-1], faces, -faces[-2:-4:-1]])
    x = faces if place == "nodes" else (faces[1:] + faces[:-1]) / 2
    if place != "averages":
        return x, model.u(x)
    nodes, weights = np.polynomial.legendre.leggauss(5)  # type: ignore[no-untyped-call]
    return x, model.u(x[:, None] + np.diff(faces)[:, None] * nodes / 2) @ weights / 2


def znd(trial: Trial) -> None:
    model = Model(4.05, trial.choice([0.1, 0.1, 0.05, 0.3]), trial.choice([1.05, 1.05, 1.2, 1.5]))
    trial.solver = trial.choice(["made up", "made up", "Runge-Kutta", "Runge-Kutta", "Godunov"])
    order = 1 if trial.solver == "Godunov" else trial.randint(1, 5)
    kind = trial.choice(["even", "stretched", "locally refined"])
    place = trial.choice(["nodes", "centres", "averages", "centres with ghosts"])
    cells = trial.choice([160, 320] if order == 1 else [32, 48, 80])
    length, stretch = trial.choice([4, 5, 8]), trial.uniform(0.5, 2.5)
    trial.note(grid=kind, values=place, cells=cells)
    trial.flags += model.flags()
    trial.ask_for(order)
    solved, heat, u_s = model, 1.0, 1.0
    if trial.fault == "constant":
        solved = trial.with_constant_off(model, ["beta", "zeta"])
    if trial.fault == "lost term" or (trial.fault == "wrong wall" and trial.solver == "Godunov"):
        # The erf of the amplitude, or else a share of the heat.
        heat = math.erfc(-0.5 / math.sqrt(model.beta)) / 2 if model.beta >= 0.1 else 1 - trial.size
    elif trial.fault == "wrong wall":
        u_s = 1 + trial.size
    error, stall = MadeUpError(trial, order, -1, False), random_shape(trial, -1, 1, False)
    refinements = trial.refinements()
    for refinement in refinements:
        faces = faces_of(kind, round(cells * refinement), -length, 0, stretch)
        if trial.solver == "Godunov":
            faces = np.linspace(-length, length / 4, round(cells * refinement * 1.25) + 1)
            x, u = (faces[1:] + faces[:-1]) / 2, solvers.steady_by_capturing(solved, faces, heat)
        elif trial.solver == "Runge-Kutta":
            x, u = faces, solvers.steady_by_runge_kutta(solved, faces, order, heat, u_s)
        else:
            x, u = sampled_wave(solved, faces, place)
            u = np.where((x > 0) | (x < -length - 1e-9), 0,
                         heat * (u - 1) + u_s + error.at(x, 0 * x, refinement))
        wave = np.where(x <= 0, model.u(x) - 0.5 - model.delta(), 0)
        if trial.fault == "frozen":
            u = np.where(x <= 0, 0.5 + model.delta() + (0.5 - model.delta()) * np.exp(x), 0)
        trial.write({"x": x, "u": spoil(trial, u, wave, stall(x, 0 * x),
                                        refinement == refinements[-1])})


def plane_points(trial: Trial, kind: str, columns: int, rows: int,
                 stretch: float) -> tuple[Array, Array]:
    along = faces_of(kind, columns, -6, 6, stretch)
    across = np.linspace(0, math.pi, rows + 1)
    if kind in ("even", "stretched", "locally refined"):
        along, across = (along[1:] + along[:-1]) / 2, (across[1:] + across[:-1]) / 2
    x, y = (np.ravel(values) for values in np.meshgrid(along, across, indexing="ij"))
    dx, dy = 12 / columns, math.pi / rows
    inside_x, inside_y = np.abs(x) < 6 - 1e-9, np.abs(y - math.pi / 2) < math.pi / 2 - 1e-9
    if kind == "unstructured":
        x = x + 0.3 * dx * inside_x * trial.noise.uniform(-1, 1, x.shape)
        y = y + 0.3 * dy * inside_y * trial.noise.uniform(-1, 1, y.shape)
    if kind == "triangles":
        x = x + dx / 2 * inside_x * (np.round(y / dy) % 2)
    if kind == "patch":
        core = (x > -1.5) & (x < 1.5) & (y < math.pi - 1e-9)
        x, y = (np.concatenate([z, z[core] + step / 2]) for z, step in ((x, dx), (y, dy)))
    return x, y


def manufactured(trial: Trial) -> None:
    real = trial.random() < 0.4 or trial.fault == "lost term"
    order = trial.randint(1, 5)
    kind = trial.choice(["even", "stretched"] if real else [
        "even", "nodes", "stretched", "locally refined", "unstructured", "triangles", "patch"])
    rows = trial.choice([6, 8]) if real else trial.choice([8, 12])
    columns = rows * (trial.choice([20, 30]) if real and order == 1 else trial.choice([8, 10]))
    stretch = trial.uniform(0.5, 2) if kind == "stretched" else 0
    trial.note(grid=kind, columns=columns, rows=rows)
    trial.ask_for(order)
    term = trial.choice(["flux", "v_y", "source"])
    factors = {"constant": {term: trial.factor}, "lost term": {term: 0.0},
               "wrong wall": {"wall": -1.0}}.get(trial.fault, {})
    error, stall = MadeUpError(trial, order, 0, True), random_shape(trial, 0, 2, True)
    refinements = trial.refinements()
    if rows == 6 and 2.25 in refinements:
        refinements = [1, 1.5, 7 / 3]
    for refinement in refinements:
        shape = round(columns * refinement), round(rows * refinement)
        if real:
            trial.solver = "finite differences"
            x, y, u = solvers.manufactured_by_differences(*shape, order, stretch / 4, factors)
            wave = manufactured_wave(x, y, 1)
        else:
            x, y = plane_points(trial, kind, *shape, stretch)
            wave = manufactured_wave(x, y, 1)
            u = 0.25 + wave + error.at(x, y, refinement)
            if trial.fault in ("constant", "wrong wall"):
                u += wave * (trial.size if trial.fault == "constant"
                             else -np.exp(-y / trial.size / 3))
        if trial.fault == "frozen":
            u = 0.25 + manufactured_wave(x, y, 0)
        trial.write({"x": x, "y": y, "u": spoil(trial, u, wave, stall(x, y),
                                                refinement == refinements[-1])})
    if real and factors:
        trial.note(terms=factors)
