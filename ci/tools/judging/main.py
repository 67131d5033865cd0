"""Measures `detcert grade`: no wrong solver may pass, and no right one may fail."""

import argparse
import json
import os
import shutil
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import asdict, dataclass
from pathlib import Path

import numpy as np

import fields
import linear
import patterns
from trial import FAULTS, OUT, RIGHT, Trial, copy_command, detcert

# How to make each problem's submissions, how many there are, and how many of them in a sample.
PROBLEMS = {
    "znd": (fields.znd, 168, 14),
    "manufactured": (fields.manufactured, 168, 14),
    "growth": (linear.growth, 140, 14),
    "eigenvalues": (linear.eigenvalues, 84, 14),
    "limit-cycle": (patterns.limit_cycle, 42, 2),
    "cells": (patterns.cells, 56, 2),
}
VERDICTS = ["pass", "inconclusive", "fail", "refused"]


@dataclass
class Result:
    name: str
    problem: str
    fault: str
    solver: str
    verdict: str
    remark: str
    details: str
    command: list[str]
    size: float
    sharpness: float | None

    def is_wrong(self) -> bool:
        return self.verdict in (("fail", "refused") if self.fault == RIGHT else ("pass",))

    def misleads(self) -> bool:
        """Cells are known only to a few percent, and a verdict on them says so."""
        stated = self.problem == "cells" and self.size < (self.sharpness or 0)
        return self.is_wrong() and not stated


def run_trial(problem: str, index: int, seed: int, out: Path, keep: bool) -> Result:
    """Every other submission is right. The rest take the faults in turn."""
    name = f"{problem}-{index}"
    trial = Trial(f"{seed}-{name}", FAULTS[index // 2 % len(FAULTS)] if index % 2 else RIGHT,
                  out / name)
    trial.folder.mkdir(parents=True)
    with np.errstate(all="ignore"):
        PROBLEMS[problem][0](trial)
    command = ["grade", problem, *trial.files, *trial.flags, "--out", "certificate"]
    graded = detcert(*command, folder=trial.folder)
    trial.note(form=trial.form, digits=trial.digits, size=f"{trial.size:.4f}")
    result = Result(name, problem, trial.fault, trial.solver, graded.get("verdict", "refused"),
                    graded.get("remark", graded.get("error")), ", ".join(trial.details), command,
                    trial.size, graded.get("sharpness"))
    if not (keep or result.is_wrong()):
        shutil.rmtree(trial.folder)
    return result


def table(results: list[Result], key: str) -> str:
    counts = Counter((getattr(r, key), r.fault == RIGHT, r.verdict) for r in results)
    sides = [True, False] if key != "fault" else [False]
    titles = [f"{'right' if right else 'wrong'}: {verdict}" for right in sides
              for verdict in VERDICTS]
    lines = [f"| {key} | {' | '.join(titles)} |", "|" + " --- |" * (len(titles) + 1)]
    for row in dict.fromkeys(getattr(r, key) for r in results if getattr(r, key) != RIGHT):
        cells = [str(counts[row, right, verdict]) for right in sides for verdict in VERDICTS]
        lines.append(f"| {row} | {' | '.join(cells)} |")
    return "\n".join(lines)


def report(results: list[Result], seed: int) -> str:
    right = [r for r in results if r.fault == RIGHT]
    undecided = sum(r.verdict == "inconclusive" for r in right)
    misjudged = [r for r in results if r.is_wrong()]
    parts = [f"Seed {seed}: {len(results)} submissions. Of {len(results) - len(right)} wrong ones, "
             f"{sum(r.fault != RIGHT for r in misjudged)} passed. Of {len(right)} right ones, "
             f"{sum(r.fault == RIGHT for r in misjudged)} failed or were refused, and {undecided} "
             f"({undecided / max(len(right), 1):.1%}) were inconclusive.",
             *(table(results, key) for key in ("problem", "solver", "fault")),
             "\n".join(f"- {r.name}, {r.fault}: {r.verdict}, {r.remark} ({r.solver}, {r.details})"
                       for r in misjudged)]
    return "\n\n".join(part for part in parts if part) + "\n"


def main() -> int:
    parser = argparse.ArgumentParser(prog="ci/judge", description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--sample", action="store_true", help="only the first few of each problem")
    parser.add_argument("--only", choices=PROBLEMS, action="append", help="only this problem")
    parser.add_argument("--keep", action="store_true", help="keep the files that were judged well")
    options = parser.parse_args()
    copy_command()
    out = OUT / str(options.seed)
    shutil.rmtree(out, ignore_errors=True)
    with ProcessPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        futures = [pool.submit(run_trial, problem, index, options.seed, out, options.keep)
                   for problem in options.only or PROBLEMS
                   for index in range(PROBLEMS[problem][2] if options.sample else
                                      PROBLEMS[problem][1])]
        results = [future.result() for future in futures]
    (out / "results.json").write_text(json.dumps([asdict(r) for r in results], indent=1))
    text = report(results, options.seed)
    (out / "report.md").write_text(text)
    print(text, end="")
    # A judge that never decides would mislead no one, so most right ones must pass too.
    right = [result.verdict for result in results if result.fault == RIGHT]
    return int(any(result.misleads() for result in results)
               or right.count("pass") < 0.8 * len(right))


if __name__ == "__main__":
    sys.exit(main())
