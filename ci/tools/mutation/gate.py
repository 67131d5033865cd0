"""What stands between a change and a merge: the quick level, or for a grader its tests."""

import json
import os
import subprocess
from dataclasses import dataclass
from pathlib import Path
from signal import SIGXCPU
from typing import Any, TypeVar

from building import BUILD

Claims = list[dict[str, Any]]
Entry = TypeVar("Entry")

# These never run a file of that name or folder, so to leave them out changes no verdict.
ALL_BUT_PROOFS = "znd.,dispersion.,stability.,convergence.,cells.,dynamics.,bits.,paper.,hash."
LINEAR_THEORY = "random-points,laplace-vs,known-eigenvalues,precise,root-counts,jouguet,proof."
UNREACHED = {
    "": "",
    "proof/": ALL_BUT_PROOFS,
    "stability/": "cells.,bits.,hash.,convergence.limit-cycle,paper.made-up-cells",
    "flow/": LINEAR_THEORY,
    "analysis/": LINEAR_THEORY,
    "dynamics/": LINEAR_THEORY + ",cells.,bits.,hash.,convergence.limit-cycle",
}
# These are slow, and have little to do with it. What only they would catch counts as missed.
REMOTE = {
    "": "",
    "stability/": "proof.,convergence.,dynamics.",
    "analysis/cells/": "convergence.,dynamics.,bits.",
    "analysis/signals/pulsation": "convergence.,cells.,bits.,paper.",
    "flow/spectral/": "cells.,convergence.limit-cycle,paper.,hash.",
}


@dataclass(frozen=True)
class GraderGate:
    tests: str  # of verification/unit/cli
    problems: tuple[str, ...]  # whose submissions in `ci/judge --sample` are graded again


FIELDS = ("znd", "manufactured")
HISTORIES = ("growth", "pulsation", "transient", "limit-cycle", "cells")
GROWTH = GraderGate("GradeFront.*", ("growth",))
CELLS = GraderGate("GradeFront.*Cell*:GradeFront.*Pattern*:GradeAttractor.*", ("cells",))
GRADER_GATES = {
    "grading/": GraderGate("Grade*:Exact.*:Pulsations.*", (*FIELDS, "eigenvalues", *HISTORIES)),
    "grading/exact": GraderGate("Exact.*:Grade.*", ()),
    "grading/suite": GraderGate("GradeSuite.*", ()),
    "grading/roots/": GraderGate("Grade.*", ("eigenvalues",)),
    "grading/fields/": GraderGate("Grade.*:GradeFiles.*:GradeReading.*:GradeRun.*", FIELDS),
    "grading/transient/": GraderGate("GradeTransient.*", ("transient",)),
    "grading/fronts/": GraderGate(
        "GradeFront.*:GradeReading.*:GradeTransient.*:GradeAttractor.*:Pulsations.*", HISTORIES
    ),
    "grading/fronts/pulsation": GraderGate("Pulsations.*", ("pulsation",)),
    "grading/fronts/limit_cycle": GraderGate("*.*Cycle*:*.*FarEnd*", ("limit-cycle",)),
    **{f"grading/fronts/{name}": GROWTH for name in ("growth", "mode_fit", "linear_window")},
    **{f"grading/fronts/{name}": CELLS for name in ("cell", "pattern", "balances")},
}


def entry_for(file: str, table: dict[str, Entry]) -> Entry:
    """Under the longest key with which its name begins."""
    return table[max((start for start in table if file.startswith(start)), key=len)]


def limited(words: list[str], seconds: int, **how: Any) -> subprocess.CompletedProcess[str]:
    """The limit is on processor time, so that a busy machine does not make a survivor look hung."""
    limits = ["prlimit", "--as=6000000000", "--core=0", f"--cpu={seconds}:{seconds + 5}"]
    try:
        return subprocess.run(
            limits + words, capture_output=True, text=True, errors="replace",
            timeout=10 * seconds, **how
        )
    except subprocess.TimeoutExpired:
        return subprocess.CompletedProcess(words, -SIGXCPU, "", "")


def verify(command: Path, scratch: Path, seconds: int, flags: list[str]) -> Claims | str:
    """The certificate's claims, or how the command died."""
    certificate = scratch / "out" / "certificate.json"
    words = [str(command), "verify", "--reference", "reference", "--out", str(certificate.parent)]
    if limited(words + flags, seconds).returncode == -SIGXCPU:
        return "hang"
    return json.loads(certificate.read_text())["checks"] if certificate.exists() else "crash"


def failed_claims(claims: Claims | str) -> list[str]:
    """Hashes do not count, since blessing would hide a fault, and is due after a sound change."""
    if isinstance(claims, str):
        return [claims]
    return [c["id"] for c in claims if c["verdict"] != "pass" and c["layer"] != "hash"]


def failed_tests(command: Path, tests: str, seconds: int) -> list[str]:
    words = [str(BUILD / "detcert_tests"), f"--gtest_filter={tests}", "--gtest_fail_fast"]
    run = limited(words, seconds, env={**os.environ, "DETCERT_TESTED": str(command.parent)})
    if run.returncode == 0:
        return []
    started = [line.split()[-1] for line in run.stdout.splitlines() if line.startswith("[ RUN ")]
    failed = [line.split()[3] for line in run.stdout.splitlines() if line.startswith("[  FAILED")]
    return [*failed, *started[-1:], "hang"][:1]
