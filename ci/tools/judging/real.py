"""Submissions from the 2D solver in solver/, right or with one real bug."""

import io
import json
import shlex
import subprocess

import numpy as np

from model import Array, Model
from trial import OUT, RIGHT, Trial

Options = dict[str, float]
TERMS = ["flux", "frame", "slant", "v_y", "u_y", "shear", "heat", "follows", "speed", "jump"]
# Each leaves a solver of first order, though it claims more.
SLIPS = ["wall", "lag", "euler"]
BUGS = [*TERMS, *SLIPS, "constant"]


def bug_in(trial: Trial, model: Model, least: float = 0.01) -> Options:
    """The model's options. A term is off by `least` to 100%, and a constant by 0.5% to 10%."""
    if trial.fault == "constant":
        model = trial.with_constant_off(model, ["alpha", "beta", "zeta"])
    options = {"alpha": model.alpha, "beta": model.beta, "zeta": model.zeta,
               "fixed_heat": float(model.forcing == "gaussian-fixed")}
    if trial.fault in SLIPS:
        options[trial.fault] = 1
    if trial.fault in TERMS:
        trial.size = trial.between(least, 1)
        options[trial.fault] = 1 + trial.choice([-1, 1]) * trial.size
        trial.note(factor=f"{options[trial.fault]:.4f}")
    return options


def order_for(trial: Trial, orders: list[int]) -> int:
    trial.solver = "finite differences in 2D"
    return trial.choice([order for order in orders if order > 1 or trial.fault not in SLIPS])


def words(options: Options) -> list[str]:
    return [str(OUT / "judged_solver"), *(f"{name}={value}" for name, value in options.items())]


def history(options: Options) -> dict[str, Array]:
    text = subprocess.run(words(options), capture_output=True, check=True).stdout
    table = np.loadtxt(io.BytesIO(text), delimiter=",", skiprows=1, ndmin=2)
    return dict(zip(["t", "y", "x_s", "u_s"], table.T))


def courant(order: int) -> float:
    """Heun's method has no stable stretch of the imaginary axis, and needs a shorter step."""
    return 0.5 if order == 2 else 0.9


def transient(trial: Trial) -> None:
    model, case = Model(4.5), {"width": 5.0, "bend": 0.3, "end": 8.0}
    if trial.random() < 0.3:
        model = Model(round(trial.uniform(4, 4.7), 2), 0.1, trial.choice([1.05, 1.1]))
        case = {"width": trial.choice([4.4, 6]), "bend": trial.uniform(0.25, 0.35),
                "end": trial.choice([6, 7, 9])}
    order = order_for(trial, [1, 2, 2, 2, 3, 3, 3, 4, 4, 5, 5])
    # One far end is as good as another.
    length = trial.choice([7, 8]) if order > 1 else 4
    options = {**bug_in(trial, model), **case, "order": order, "courant": courant(order),
               "length": length, "sponge": trial.choice([0, 8]) if order > 1 else 0,
               "stretch": trial.choice([0, 1]), "interval": trial.choice([0.1, 0.25, 0.25, 0.5])}
    cells, rows = {1: (384, 12), 2: (96, 12)}.get(order, (64, 8))
    ratios: list[list[float]] = [[1, 2, 4], [1, 1.5, 3], [1.5, 2, 3]]
    refinements = ratios[0] if order < 3 else trial.choice(ratios)
    if order == 1 and trial.fault in (RIGHT, "constant") and trial.random() < 0.25:
        trial.solver = "Godunov in 2D"
        options.update(captured=1, length=4, courant=1.4, stretch=0)
        cells, rows = 768, 24
    trial.note(**case, refinements=refinements)
    trial.flags += [*model.flags(), "--order", str(order)]
    frame = trial.choice([0, 0.5])
    for k in refinements:
        front = history({**options, "cells": round(cells * k), "rows": round(rows * k)})
        trial.write({**front, "x_s": front["x_s"] + frame * front["t"]})


def pulsation(trial: Trial) -> None:
    model = trial.choice([Model(4.3), Model(4.4), Model(4.5, 0.1, 1, "gaussian-fixed")])
    order = order_for(trial, [2, 3, 4, 5])
    options = {**bug_in(trial, model), "order": order, "courant": courant(order), "rows": 1,
               "length": 12, "stretch": 1.5, "sponge": 0, "bend": 0, "kick": 0.05, "end": 500,
               "interval": trial.choice([0.1, 0.25])}
    cells = 200 if order == 2 else trial.choice([80, 100])
    refinements = trial.refinements()
    trial.note(model=model, cells=cells, refinements=refinements)
    trial.flags += [*model.flags(), "--order", str(order),
                    "--spacing", ",".join(repr(1 / k) for k in refinements)]
    for k in refinements:
        front = history({**options, "cells": round(cells * k)})
        trial.write({"t": front["t"], "u_s": front["u_s"]})


def limit_cycle(trial: Trial) -> None:
    """It resolves a tenth of a nonlinear term."""
    order = order_for(trial, [4, 5])
    options = {**bug_in(trial, Model(3.5), least=0.1), "order": order, "courant": 1, "length": 20,
               "stretch": 1.5, "bend": 0.02, "end": 600,
               **trial.choice([{}, {"sponge": 4, "sponge_share": 0.6}])}
    trial.flags += ["--order", str(order)]
    for rows in (8, 12, 16):
        trial.write(history({**options, "cells": 8 * rows, "rows": rows}))


def cells(trial: Trial) -> None:
    """It resolves half a term."""
    model, width = trial.choice([(Model(3.9), 5.5), (Model(3.5), 5), (Model(4.2), 5)])
    order = order_for(trial, [3])
    trial.note(alpha=model.alpha, width=width)
    trial.flags += model.flags()
    trial.write(history({**bug_in(trial, model, least=0.5), "order": order, "courant": 0.9,
                         "width": width, "length": 20, "stretch": 2, "bend": 0.02, "end": 600,
                         "seed": trial.randrange(1, 100), "cells": 160, "rows": 24}))


def suite(trial: Trial) -> None:
    """The cases of `grade --new-suite`. Some have the limit cycle, which is slow."""
    order = order_for(trial, [2, 3, 4, 5])
    bug = bug_in(trial, Model(1))
    low = order == 2
    grids = [64, 128, 256] if low else trial.choice([[64, 96, 128], [64, 96, 144]])
    # For each problem: alpha, the grids, n over the rows, and the rest of its case.
    problems: dict[str, tuple[float, list[int], int, Options]] = {
        "manufactured": (0, [80, 160, 320], 10, {
            "manufactured": 1, "field": 1,
            "length": 12, "width": np.pi, "end": 1, "bend": 0, "sponge": 0}),
        "znd": (0, [64, 128, 256], 0, {"field": 1, "end": 100, "bend": 0}),
        "growth": (3.5, grids, 16, {"length": 20, "stretch": 2.5, "bend": 1e-6, "end": 200}),
        "pulsation": (4.3, [2 * n for n in grids], 0, {
            "length": 12, "stretch": 1.5, "bend": 0, "kick": 0.05, "end": 400}),
        "transient": (4.5, [96, 192, 384] if low else [64, 128, 192], 8, {
            "length": trial.uniform(6, 8), "sponge": trial.choice([0, 8])})}
    if not low and trial.random() < 0.25:
        problems["limit-cycle"] = (3.5, grids, 8, {
            "length": 20, "stretch": 2, "bend": 0.02, "end": 600})
    step = courant(order) * trial.uniform(0.85, 1)
    lines = [f"order = {order}"]
    for name, (alpha, sizes, per_row, case) in problems.items():
        options = {**bug, **case, "alpha": alpha * bug["alpha"], "order": order, "courant": step}
        rows = f"$(({{n}} / {per_row}))" if per_row else "1"
        command = f"{shlex.join(words(options))} cells={{n}} rows={rows}"
        lines += [f"[{name}]", f"run = {json.dumps(command)}", f"grids = {sizes}"]
        lines += [f"alpha = {alpha}"] if alpha else []
    trial.note(order=order, problems=len(problems))
    (trial.folder / "suite.toml").write_text("\n".join(lines) + "\n")
