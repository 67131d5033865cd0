"""Submissions for the nonlinear problems that are runs of detcert's own schemes."""

import shutil
from dataclasses import replace

import numpy as np

from model import Array, Model
from trial import Trial, detcert


def simulate(trial: Trial, model: Model, width: float, dx: float, rows: int, t_end: float,
             *flags: object) -> tuple[Array, Array, Array]:
    """t, and x_s and u_s by time and row. A run that breaks down leaves what it has written."""
    folder = trial.folder / "run"
    detcert("simulate", *model.flags(), "--scheme", trial.solver, "--width", width, "--dx", dx,
            "--dy", width / rows, "--t-end", t_end, "--threads", 1, "--no-pictures", "--no-foil",
            "--length", 20, "--out", folder, *flags)
    table = np.loadtxt(next(folder.glob("front.csv*")), delimiter=",", skiprows=1)
    shutil.rmtree(folder)
    table = table.reshape(-1, rows, 4)
    return table[:, 0, 0], table[:, :, 2], table[:, :, 3]


def write_run(trial: Trial, model: Model, width: float, grids: list[tuple[float, int]],
              t_end: float, *flags: object) -> None:
    solved, true_width = model, width
    if trial.fault == "constant":
        solved = trial.with_constant_off(model, ["alpha", "beta", "zeta"])
    if trial.fault == "lost term":
        solved = replace(model, forcing="gaussian-fixed")
    if trial.fault == "wrong wall":
        true_width = width * (1 + 0.05 + trial.size)
    trial.flags += model.flags()
    stride = trial.choice([1, 1, 2])
    for dx, rows in grids:
        t, x_s, u_s = (values[::stride] for values in
                       simulate(trial, solved, true_width, dx, rows, t_end, *flags))
        if trial.fault == "stalled error":
            x_s, u_s = x_s * trial.factor, 1 + (u_s - 1) * trial.factor
        if trial.fault == "noise":
            u_s = u_s + (0.01 + trial.size) * trial.noise.standard_normal(u_s.shape)
        late = t[:, None] > t[-1] - t[-1] * trial.choice([0.08, 0.6, 1])
        if trial.fault == "frozen":
            first = np.argmax(late[:, 0])
            x_s, u_s = np.where(late, x_s[first], x_s), np.where(late, u_s[first], u_s)
        if trial.fault == "blow-up" and (dx, rows) == grids[-1]:
            burst = np.exp(np.clip(t[:, None] - t[-1] + 12, -700, 12)) * (-1) ** np.arange(rows)
            x_s, u_s = x_s + burst, u_s + burst
        y = (np.arange(rows) + 0.5) * width / rows
        trial.write({"t": t[:, None] + 0 * y, "y": y + 0 * t[:, None], "x_s": x_s, "u_s": u_s})


def limit_cycle(trial: Trial) -> None:
    trial.solver = trial.choice(["fitted", "fitted", "captured"])
    stored = trial.random() < 0.6
    model = Model(3.5 if stored else round(trial.uniform(3.5, 3.9), 2))
    width = 5 if stored else round(trial.uniform(4.6, 5.6), 1)
    dx, rows = (trial.choice([(0.12, 10), (0.1, 12)]) if trial.solver == "fitted"
                else trial.choice([(0.04, 24), (0.036, 28)]))
    trial.note(stored=stored, dx=dx, width=width)
    write_run(trial, model, width, [(dx / k, rows * k) for k in (1, 2, 4)],
              trial.choice([600, 600, 700]), "--mode", 1, "--amplitude", 0.02)


def transient(trial: Trial) -> None:
    trial.solver = trial.choice(["fitted", "captured", "captured", "spectral"])
    if trial.fault == "constant":
        trial.resize(0.002, 0.02)
    dx, rows = {"fitted": trial.choice([(0.08, 12), (0.06, 16)]), "spectral": (0.16, 10),
                "captured": trial.choice([(0.04, 24), (0.032, 32)])}[trial.solver]
    trial.note(dx=dx)
    write_run(trial, Model(4.5), 5, [(dx / k, rows * k) for k in (1, 2, 4)], 8,
              "--mode", 1, "--amplitude", 0.3, "--length", trial.choice([12, 20]))


def cells(trial: Trial) -> None:
    """A pass in cells excludes only a gross fault."""
    trial.resize(0.1, 0.3)
    trial.solver = trial.choice(["fitted", "captured"])
    model, width, t_end = trial.choice([
        (Model(3.5), 5, 600), (Model(3.5), 20, 600), (Model(4.1), 20, 1000), (Model(4.5), 10, 1000),
        (Model(4.05, 0.1, 1.2), 13, 1000), (Model(3.6, 0.1, 1.01), 11, 600), (Model(4.8), 20, 1000),
        (Model(3.7), 8, 600), (Model(3.9), 11, 800)])
    dx = trial.choice([0.08, 0.06] if trial.solver == "fitted" else [0.04, 0.03])
    rows = round(width / trial.choice([0.2, 0.16]))
    grids = [(1.5 * dx, round(rows / 1.5)), (dx, rows)][trial.randrange(2):]
    trial.note(alpha=model.alpha, width=width, grids=len(grids))
    # The overdriven cells need the length of their stored case.
    write_run(trial, model, width, grids, t_end * trial.choice([1, 1, 1.2]),
              "--seed", trial.randrange(1, 100), "--length", 40 if model.zeta == 1.2 else 20)
