"""Submissions for growth and eigenvalues."""

import cmath
import math
from dataclasses import replace

import numpy as np

import solvers
from model import Array, Model
from patterns import simulate
from trial import Trial, leading_root


class MadeUpSigma:
    """The error a h^p + b h^(p+1), with any phases."""

    def __init__(self, trial: Trial, order: int) -> None:
        self.order = order
        self.leading = cmath.rect(trial.between(2e-4, 4e-3) * 0.5 ** max(order - 2, 0),
                                  trial.uniform(0, 2 * math.pi))
        self.next = cmath.rect(trial.uniform(0, 0.3), trial.uniform(0, 2 * math.pi))

    def at(self, refinement: float) -> complex:
        return self.leading / refinement**self.order * (1 + self.next / refinement)


def wrong_model(trial: Trial, model: Model) -> Model:
    if trial.fault == "constant":
        return trial.with_constant_off(model, ["alpha", "beta", "zeta"])
    if trial.fault == "lost term":
        other = "gaussian" if model.forcing == "gaussian-fixed" else "gaussian-fixed"
        return replace(model, forcing=other)
    return model


def saturating(t: Array, sigma: complex, start: float, phase: float) -> Array:
    """Landau's amplitude equation, with harmonics and a transient."""
    growth = start * np.exp(sigma.real * t)
    crowding = 1 + (growth / 0.08) ** 2
    size = growth / np.sqrt(crowding)
    angle = sigma.imag * t + phase - 0.3 * np.log(crowding)
    transient = start * np.exp(-0.3 * t) * np.cos(2 * t)
    signal: Array = size * np.cos(angle) + size**2 * (1 + 2 * np.cos(2 * angle)) + transient
    return signal


def spoil_signal(trial: Trial, t: Array, signal: Array, is_finest: bool) -> Array:
    """`signal` is a disturbance, with time along its first axis."""
    time = t.reshape(-1, *[1] * (signal.ndim - 1))
    if trial.fault == "stalled error":
        signal = signal * np.exp(0.1 * (trial.factor - 1) * time)
    if trial.fault == "noise":
        signal = signal + 30 * trial.size * np.abs(signal).max() * trial.noise.randn(*signal.shape)
    if trial.fault == "frozen":
        stop = trial.choice([0, len(t) // 2])
        signal = np.where(time > t[stop], signal[stop], signal)
    if trial.fault == "blow-up" and is_finest:
        signal = signal + np.exp(np.clip(3 * (time - 0.8 * t[-1]), -700, 20))
    return signal


def growth(trial: Trial) -> None:
    trial.solver = trial.choice(["made up", "made up", "finite differences", "fitted", "captured"])
    own_run = trial.solver in ("fitted", "captured")
    if trial.fault == "wrong wall" and trial.solver == "finite differences":
        trial.solver = "made up"
    planar = trial.solver == "finite differences" or (
        trial.solver == "made up" and trial.fault != "wrong wall" and trial.random() < 0.6)
    model = (Model(trial.uniform(4.3, 5), 0.1, 1.05, trial.choice(["gaussian", "gaussian-fixed"]))
             if planar else Model(trial.uniform(3.6, 4.3)))
    width = trial.uniform(4.6, 6.2)
    order = 2 if own_run else trial.randint(1, 5)
    t_end = trial.choice([80, 100, 150, 300])
    start = trial.between(1e-8, 1e-4)
    if trial.digits < 9 or trial.form == "single":
        start = trial.between(1e-5, 1e-4)  # what so few digits can show
    refinements = [1.0, 2, 4] if own_run else trial.refinements()
    trial.note(t_end=t_end, start=f"{start:.1e}", planar=planar)
    trial.flags += model.flags() + ["--spacing", ",".join(repr(1 / r) for r in refinements)]
    trial.ask_for(order)
    solved = wrong_model(trial, model)
    true_width = width * (1 + 10 * trial.size) if trial.fault == "wrong wall" else width
    root = leading_root(solved, 0 if planar else math.pi / true_width)
    error, phase = MadeUpSigma(trial, order), trial.uniform(0, 2 * math.pi)
    cells = trial.choice([200, 300] if order == 1 else [50, 80] if order > 2 else [100, 150])
    only_speed, interval = trial.random() < 0.5, trial.choice([0.1, 0.25, 0.5])
    for refinement in refinements:
        is_finest, rows = refinement == refinements[-1], round(12 * refinement)
        y = (np.arange(rows) + 0.5) * width / rows
        if own_run:
            dx = (0.1 if trial.solver == "fitted" else 0.04) / refinement
            t, x_s, u_s = simulate(trial, solved, true_width, dx, rows, min(t_end, 150),
                                   "--mode", 1, "--amplitude", start, "--length", 12)
        elif trial.solver == "made up":
            t = np.arange(0, t_end, interval)
            signal = saturating(t, root + error.at(refinement), start, phase)
            x_s = signal if planar else signal[:, None] * np.cos(math.pi * y / width)
            u_s = 1 + x_s
        else:
            t, x_s, u_s = solvers.pulsation_by_differences(
                solved, round(cells * refinement), order, min(t_end, 150), start)
        if not planar:
            trial.write({"t": t[:, None] + 0 * y, "y": y + 0 * t[:, None],
                         "x_s": spoil_signal(trial, t, x_s, is_finest), "u_s": u_s})
            continue
        u_s = 1 + spoil_signal(trial, t, u_s - 1, is_finest)
        with_position = trial.fault not in ("frozen", "stalled error") and not only_speed
        trial.write({"t": t, "x_s": x_s, "u_s": u_s} if with_position else {"t": t, "u_s": u_s})


def eigenvalues(trial: Trial) -> None:
    trial.solver = trial.choice(["made up", "shooting", "shooting"])
    if trial.fault == "wrong wall":
        trial.solver = "shooting"
    model = Model(trial.uniform(3, 5), 0.1, trial.choice([1.05, 1.1, 1.2]))
    ells = sorted(trial.sample([0.2, 0.4, 0.5, 0.6, 0.8, 1.0, 1.2], trial.randint(1, 4)))
    order, refinements = trial.randint(1, 5), trial.refinements()
    steps = trial.choice([800, 1600] if order == 1 else [100, 200] if order == 2 else [48, 80])
    trial.note(ells=ells, steps=steps)
    trial.flags += model.flags() + ["--spacing", ",".join(repr(1 / r) for r in refinements)]
    trial.ask_for(order)
    solved = wrong_model(trial, model)
    roots = [leading_root(solved, ell) for ell in ells]
    errors = [MadeUpSigma(trial, order) for _ in ells]
    for refinement in refinements:
        sigma = np.array([
            solvers.root_by_shooting(solved, ell, root, round(steps * refinement), order,
                                     radiates=trial.fault != "wrong wall")
            if trial.solver == "shooting" else root + error.at(refinement)
            for ell, root, error in zip(ells, roots, errors)])
        if trial.fault == "stalled error":
            sigma[0] += trial.size * abs(roots[0]) / 5
        if trial.fault == "noise":
            sigma += trial.size * np.abs(sigma) * trial.noise.standard_normal(len(ells))
        if trial.fault == "frozen":  # the iteration never left its first guess
            sigma = np.array([complex(-0.3 * ell, 3 * ell) for ell in ells])
        if trial.fault == "blow-up" and refinement == refinements[-1]:
            sigma[-1] = 1e3 + 1e4j
        trial.write({"ell": np.array(ells), "re": sigma.real, "im": sigma.imag})
