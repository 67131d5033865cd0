"""One submission: its random choices, its files, and the command that grades it."""

import json
import math
import random
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from model import Array, Model

ROOT = Path(__file__).resolve().parents[3]
OUT = ROOT / "out/judge"
RIGHT = "right"
FAULTS = ["constant", "lost term", "wrong wall", "stalled error", "blow-up", "noise", "frozen"]


class Trial(random.Random):
    def __new__(cls, *_: Any) -> "Trial":
        return super().__new__(cls)

    def __init__(self, name: str, fault: str, folder: Path) -> None:
        super().__init__(name)
        self.fault = fault
        self.folder = folder
        self.solver = "made up"
        self.details: list[str] = []
        self.files: list[str] = []
        self.flags: list[str] = []
        self.noise = np.random.RandomState(self.getrandbits(32))
        self.digits = self.choice([17, 17, 17, 12, 9, 7, 6])
        self.form = self.choice(["csv", "csv", "bare", "numbered", "tecplot", "npz", "single"])
        self.resize(0.005, 0.1)

    def resize(self, least: float, most: float) -> None:
        """How wrong a wrong solver is, evenly in the logarithm."""
        self.size = self.between(least, most)
        self.factor = 1 + self.choice([-1, 1]) * self.size

    def between(self, low: float, high: float) -> float:
        return math.exp(self.uniform(math.log(low), math.log(high)))

    def note(self, **choices: object) -> None:
        self.details += [f"{key} {value}" for key, value in choices.items()]

    def refinements(self) -> list[float]:
        ratios: list[list[float]] = [[1, 2, 4], [1, 2, 4], [1, 1.5, 2.25], [1, 2, 3], [1, 1.5, 3],
                                     [1, 1.5, 2, 4]]
        return self.choice(ratios)

    def ask_for(self, order: int) -> None:
        """Users of a high order often leave the default of 2."""
        self.note(order=order)
        if order < 2 or self.random() < 0.7:
            self.flags += ["--order", str(order)]

    def with_constant_off(self, model: Model, names: list[str]) -> Model:
        name = self.choice(names)
        # No wave exists below zeta = 1.
        factor = 1 + self.size if name == "zeta" else self.factor
        self.note(off=f"{name} x {factor:.4f}")
        return replace(model, **{name: getattr(model, name) * factor})

    def write(self, columns: dict[str, Array]) -> None:
        """One more file, in this trial's format and precision."""
        flat = {name: np.clip(np.nan_to_num(np.ravel(values), nan=1e30), -1e30, 1e30)
                for name, values in columns.items()}
        path = self.folder / f"{len(self.files)}.{self.form}"
        self.files.append(path.name)
        if self.form in ("npz", "single"):
            kind = np.float32 if self.form == "single" else np.float64
            with path.open("wb") as file:
                np.savez(file, **{name: values.astype(kind) for name, values in flat.items()})
            return
        names = list(flat) if self.form == "bare" else list(flat)[::-1]
        header = {"csv": ",".join(names), "bare": "",
                  "numbered": "# " + " ".join(f"{i + 1}:{name}" for i, name in enumerate(names)),
                  "tecplot": "VARIABLES = " + " ".join(f'"{name}"' for name in names) + "\nZONE"}
        np.savetxt(path, np.column_stack([flat[name] for name in names]), fmt=f"%.{self.digits}g",
                   delimiter="," if self.form == "csv" else " ", header=header[self.form],
                   comments="")


def copy_command() -> None:
    """A copy is judged, so that a build cannot change it midway."""
    OUT.mkdir(parents=True, exist_ok=True)
    for name in ("detcert", "detcert-reference", "judged_solver"):
        (OUT / name).unlink(missing_ok=True)
        shutil.copy(ROOT / "build/release" / name, OUT, follow_symlinks=False)


def detcert(*words: object, folder: Path | None = None) -> dict[str, Any]:
    run = subprocess.run([OUT / "detcert", *map(str, words), "--json"], capture_output=True,
                         cwd=folder)
    result: dict[str, Any] = json.loads(run.stdout)
    return result


def leading_root(model: Model, ell: float) -> complex:
    curve = detcert("growth", *model.flags(), "--ell", f"{ell}:{ell}:1")
    return complex(curve["re"][0], curve["im"][0])
