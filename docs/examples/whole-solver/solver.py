"""A whole solver of the model, of third order: solver.py PROBLEM N > FILE

It is written from docs/using/grading.md. At the depth d = s - x behind the shock,

    u_t = (u^2/2 - s_t u - s_y v)_d - v_y + f,    v = w - s_y u,    w_d = -u_y - mu v,
    s_t = u_s/2 + s_y^2,                          w = 0 at d = 0.

It has upwind differences in d and cosines in y. The part of v_y that is linear in u is stiff, and
so is taken implicitly, one cosine at a time.
"""

import math
import sys
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
BETA, ZETA = 0.1, 1.05
SAMPLE_INTERVAL = 0.25
FASTEST = 0.65  # no signal runs faster in d
# The pair of Runge-Kutta methods (4,4,3) of Ascher, Ruuth and Spiteri (Appl. Numer. Math. 25,
# 1997). Each row weighs the stages so far, and the new stage's own implicit rate has 1/2.
EXPLICIT = [[1 / 2], [11 / 18, 1 / 18], [5 / 6, -5 / 6, 1 / 2], [1 / 4, 7 / 4, 3 / 4, -7 / 4]]
IMPLICIT = [[0.0], [0, 1 / 6], [0, -1 / 2, 1 / 2], [0, 3 / 2, -3 / 2, 1 / 2]]


@dataclass(frozen=True)
class Case:
    alpha: float
    length: float
    end: float
    width: float = 5
    n_per_row: float = 8  # infinite for one row
    bend: float = 0
    kick: float = 0
    stretch: float = 0.001  # the grid grows by the cosh of this towards the far end
    has_shock: bool = True


CASES = {
    "manufactured": Case(0, 12, 1, width=math.pi, n_per_row=10, has_shock=False),
    "znd": Case(0, 8, 100, n_per_row=math.inf),
    "growth": Case(3.5, 20, 200, n_per_row=24, bend=1e-6, stretch=2.5),
    "pulsation": Case(4.3, 12, 400, n_per_row=math.inf, kick=0.05, stretch=1.5),
    "transient": Case(4.5, 8, 8, bend=0.3),
    "limit-cycle": Case(3.5, 20, 600, bend=0.02, stretch=2.5),
}


def amplitude(induction: float) -> float:
    return 1 / (4 * ZETA**2 * (1 + math.erf(induction / (2 * math.sqrt(BETA)))))


def steady_wave(depth: float) -> float:
    heat = amplitude(1) * math.erfc((depth - 1) / (2 * math.sqrt(BETA)))
    return 0.5 + math.sqrt((1 - 1 / ZETA**2) / 4 + heat)


class Derivative:
    """In d, on four nodes, of which so many are nearer to the shock where there is room."""

    def __init__(self, depth: Array, nearer: int) -> None:
        first = np.clip(np.arange(len(depth)) - nearer, 0, len(depth) - 4)
        self.nodes = first[:, None] + np.arange(4)
        powers = (depth[self.nodes] - depth[:, None])[:, :, None] ** np.arange(4)
        self.weights = np.linalg.inv(powers)[:, 1]

    def __call__(self, values: Array) -> Array:
        return np.asarray(np.einsum("ik,ikj->ij", self.weights, values[self.nodes]))


class Solver:
    """A state has a line of u across the channel for each depth, and then one of s."""

    def __init__(self, case: Case, n: int) -> None:
        self.case = case
        depth = np.sinh(case.stretch * np.linspace(0, 1, n + 1))
        depth *= case.length / depth[-1]
        self.depth = depth[:, None]
        self.steps = math.ceil(case.end * FASTEST / depth[1])
        self.dt = case.end / self.steps

        self.upwind, self.downwind = Derivative(depth, 1), Derivative(depth, 2)
        # integral @ g solves W_d + mu W = g, from W = 0 at the shock.
        sponge = 0.4 * case.length
        mu = 24 / sponge * np.maximum(1 + (depth - case.length) / sponge, 0) ** 2
        self.mu = mu[:, None] * case.has_shock
        self.integral = np.zeros((n + 1, n + 1))
        operator = self.downwind(np.eye(n + 1)) + self.mu * np.eye(n + 1)
        self.integral[1:, 1:] = np.linalg.inv(operator[1:, 1:])
        self.in_sponge = slice(np.searchsorted(depth, case.length - sponge), None)

        rows = max(round(n / case.n_per_row), 1)
        self.y = (np.arange(rows) + 0.5) * case.width / rows
        ell = np.arange(rows) * math.pi / case.width
        self.to_rows = np.cos(np.outer(ell, self.y))
        self.to_modes = np.linalg.inv(self.to_rows)
        self.d_dy = self.to_modes @ (-ell[:, None] * np.sin(np.outer(ell, self.y)))
        self.d2_dy2 = self.to_modes @ (-ell[:, None] ** 2 * self.to_rows)
        # The stiff rate of a cosine is -ell^2 integral @ u. The inflow at the far end is held.
        stiff = np.zeros((n + 2, n + 2))
        stiff[:n, :-1] = -self.integral[:n]
        self.implicit = np.linalg.inv(np.eye(n + 2) - self.dt / 2 * ell[:, None, None] ** 2 * stiff)

    def start(self) -> Array:
        case, x = self.case, 6 - self.depth
        if case.has_shock:
            u = np.vectorize(steady_wave)(self.depth) + case.kick * np.exp(-self.depth**2)
        else:
            u = 0.25 - x * np.exp(-x * x) * np.cos(self.y)
        return np.vstack([u + 0 * self.y, case.bend * np.cos(math.pi * self.y / case.width)])

    def forcing(self, t: float, u_s: Array) -> Array:
        f: Array
        if self.case.has_shock:
            induction = u_s ** -self.case.alpha
            f = np.exp(-np.minimum((self.depth - induction) ** 2 / (4 * BETA), 100))
            f *= np.array([amplitude(d) for d in induction]) / math.sqrt(4 * math.pi * BETA)
            return f
        x = 6 - self.depth
        g = np.exp(-x * x) * np.cos(self.y)
        wave = g * math.cos(t)
        f = x * g * math.sin(t) + (0.25 - x * wave) * (2 * x * x - 1) * wave - wave / 2
        return f

    def explicit_rates(self, t: float, state: Array) -> Array:
        u, s = state[:-1], state[-1]
        u_y, s_y, s_yy = u @ self.d_dy, s @ self.d_dy, s @ self.d2_dy2
        s_t = (u[0] / 2 + s_y**2) * self.case.has_shock
        v = self.integral @ (self.mu * s_y * u - u_y) - s_y * u
        shear_y = s_yy * u + s_y * u_y
        absorbed = self.integral[:, self.in_sponge] @ (self.mu * shear_y)[self.in_sponge]
        flux = u * u / 2 - s_t * u - s_y * v
        rates = np.zeros_like(state)
        # Lax and Friedrichs' splitting sends one part towards the shock, and one away from it.
        rates[:-1] = (self.upwind(flux + FASTEST * u) + self.downwind(flux - FASTEST * u)) / 2
        rates[:-1] += shear_y - absorbed + self.forcing(t, u[0])
        rates[-2] = 0
        if self.case.has_shock:
            rates[-1] = s_t - 0.5  # in the frame that moves at 1/2
        else:
            rates[0] = 0
        return rates

    def step(self, t: float, state: Array) -> Array:
        stage, stage_time = state, t
        explicit, implicit = [], [0 * state]
        for explicit_row, implicit_row in zip(EXPLICIT, IMPLICIT):
            explicit.append(self.explicit_rates(stage_time, stage))
            terms = zip(explicit_row + implicit_row, explicit + implicit)
            known = state + sum(self.dt * weight * rates for weight, rates in terms)
            modes = np.einsum("mij,mj->im", self.implicit, (known @ self.to_modes).T.copy())
            stage, stage_time = modes @ self.to_rows, t + self.dt * sum(explicit_row)
            implicit.append((stage - known) / (self.dt / 2))
        return stage

    def samples(self) -> Iterator[tuple[float, Array]]:
        state = self.start()
        yield 0, state
        stride = max(round(SAMPLE_INTERVAL / self.dt), 1)
        for k in range(1, self.steps + 1):
            state = self.step((k - 1) * self.dt, state)
            if k % stride == 0 or k == self.steps:
                yield self.case.end * k / self.steps, state


def main(problem: str, n: int) -> None:
    solver = Solver(CASES[problem], n)
    fronts = []
    for t, state in solver.samples():
        fronts.append([t + 0 * solver.y, solver.y, state[-1].copy(), state[0].copy()])
    if problem == "manufactured":
        header, columns = "x,y,u", np.broadcast_arrays(6 - solver.depth, solver.y, state[:-1])
    elif problem == "znd":
        header, columns = "x,u", [-solver.depth, state[:-1]]
    else:
        header, columns = "t,y,x_s,u_s", [np.array(column) for column in zip(*fronts)]
    table = np.column_stack([column.ravel() for column in columns])
    np.savetxt(sys.stdout, table, delimiter=",", header=header, comments="")


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
