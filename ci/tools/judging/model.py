"""The model as docs/using/grading.md states it, written apart from the library."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def erfc(x: Array) -> Array:
    return np.array([math.erfc(value) for value in x.flat]).reshape(x.shape)


@dataclass(frozen=True)
class Model:
    alpha: float = 4.05
    beta: float = 0.1
    zeta: float = 1.05
    forcing: str = "gaussian"

    def flags(self) -> list[str]:
        return ["--alpha", repr(self.alpha), "--beta", repr(self.beta),
                "--zeta", repr(self.zeta), "--forcing", self.forcing]

    def amplitude(self, u_s: float) -> float:
        induction = 1 if self.forcing == "gaussian-fixed" else u_s ** -self.alpha
        return 1 / (4 * self.zeta**2 * math.erfc(-induction / (2 * math.sqrt(self.beta))))

    def f(self, xi: Array, u_s: float = 1) -> Array:
        bell: Array = np.exp(-((xi + u_s ** -self.alpha) ** 2) / (4 * self.beta))
        return self.amplitude(u_s) / math.sqrt(4 * math.pi * self.beta) * bell

    def heat_behind(self, xi: Array) -> Array:
        return self.amplitude(1) / 2 * erfc(-(xi + 1) / (2 * math.sqrt(self.beta)))

    def delta(self) -> float:
        return math.sqrt(1 - 1 / self.zeta**2) / 2

    def u(self, xi: Array) -> Array:
        """The steady wave, continued smoothly past the shock."""
        speed: Array = np.sqrt(self.delta() ** 2 + 2 * self.heat_behind(xi))
        return 0.5 + speed


def manufactured_wave(x: Array, y: Array, t: float) -> Array:
    """u less its background of 1/4."""
    wave: Array = -x * np.exp(-x * x) * np.cos(y) * math.cos(t)
    return wave
