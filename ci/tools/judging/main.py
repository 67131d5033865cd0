"""Measures `detcert grade`: no wrong solver may pass, and no right one may fail."""

import argparse
import json
import os
import shutil
import sys
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import asdict, dataclass
from pathlib import Path

import numpy as np

import fields
import linear
import patterns
import real
from trial import FAULTS, OUT, RIGHT, Trial, copy_command, detcert


@dataclass
class Batch:
    problem: str
    make: Callable[[Trial], None]
    faults: list[str]
    rounds: int  # each has every fault once, and as many right submissions
    sample: int  # submissions


# The slowest come first, so that the cores finish together.
BATCHES = {
    "suite": Batch("suite", real.suite, real.BUGS, 2, 2),
    "real-transient": Batch("transient", real.transient, real.BUGS, 2, 0),
    "real-limit-cycle": Batch("limit-cycle", real.limit_cycle,
                              ["jump", "slant", "wall", "lag"], 1, 0),
    "real-cells": Batch("cells", real.cells, ["jump", "slant", "shear", "follows"], 1, 0),
    "limit-cycle": Batch("limit-cycle", patterns.limit_cycle, FAULTS, 1, 2),
    "cells": Batch("cells", patterns.cells, FAULTS, 2, 2),
    "transient": Batch("transient", patterns.transient, FAULTS, 3, 4),
    "pulsation": Batch("pulsation", real.pulsation,
                       ["flux", "frame", "heat", "speed", "lag", "euler", "constant"], 2, 2),
    "growth": Batch("growth", linear.growth, FAULTS, 10, 14),
    "znd": Batch("znd", fields.znd, FAULTS, 12, 14),
    "manufactured": Batch("manufactured", fields.manufactured, FAULTS, 12, 14),
    "eigenvalues": Batch("eigenvalues", linear.eigenvalues, FAULTS, 6, 14),
}
# Of the right ones. A part of the submissions is too small to show the first.
MOST_UNDECIDED, MOST_UNDECIDED_IN_A_PART = 0.05, 0.2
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

    def wrong_verdicts(self) -> tuple[str, ...]:
        return ("fail", "refused") if self.fault == RIGHT else ("pass",)

    def is_wrong(self) -> bool:
        return self.verdict in self.wrong_verdicts()


def run_trial(label: str, index: int, seed: int, out: Path, keep: bool) -> Result:
    """Every other submission is right. The rest take the faults in turn."""
    batch, name = BATCHES[label], f"{label}-{index}"
    problem = batch.problem
    fault = batch.faults[index // 2 % len(batch.faults)] if index % 2 else RIGHT
    trial = Trial(f"{seed}-{name}", fault, out / name)
    trial.folder.mkdir(parents=True)
    with np.errstate(all="ignore"):
        batch.make(trial)
    subject = ["--suite", "suite.toml"] if problem == "suite" else [problem, *trial.files]
    command = ["grade", *subject, *trial.flags, "--threads", "1", "--cache", "../references",
               "--out", "certificate"]
    graded = detcert(*command, folder=trial.folder)
    trial.note(form=trial.form, digits=trial.digits, size=f"{trial.size:.4f}")
    result = Result(name, problem, trial.fault, trial.solver, graded.get("verdict", "refused"),
                    graded.get("remark", graded.get("error")), ", ".join(trial.details), command,
                    trial.size, graded.get("sharpness"))
    if not (keep or result.is_wrong() or (fault == RIGHT and result.verdict != "pass")):
        shutil.rmtree(trial.folder)
    print(f"{name}, {fault}: {result.verdict}", file=sys.stderr)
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
    parser.add_argument("--sample", action="store_true", help="only the first few of some batches")
    parser.add_argument("--only", choices=BATCHES, action="append", help="only this batch")
    parser.add_argument("--rounds", type=int, help="of the faults, in place of each batch's own")
    parser.add_argument("--keep", action="store_true", help="keep the files that were judged well")
    options = parser.parse_args()
    copy_command()
    out = OUT / str(options.seed)
    shutil.rmtree(out, ignore_errors=True)
    with ProcessPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        futures = [pool.submit(run_trial, label, index, options.seed, out, options.keep)
                   for label, batch in BATCHES.items() if label in (options.only or BATCHES)
                   for index in range(batch.sample if options.sample else
                                      2 * len(batch.faults) * (options.rounds or batch.rounds))]
        results = [future.result() for future in futures]
    entries = [{**asdict(r), "wrong_verdicts": r.wrong_verdicts()} for r in results]
    (out / "results.json").write_text(json.dumps(entries, indent=1))
    text = report(results, options.seed)
    (out / "report.md").write_text(text)
    print(text, end="")
    # A judge that never decides would mislead no one, so the right ones must pass too.
    right = [result.verdict for result in results if result.fault == RIGHT]
    undecided = MOST_UNDECIDED_IN_A_PART if options.sample or options.only else MOST_UNDECIDED
    return int(any(result.is_wrong() for result in results)
               or right.count("inconclusive") >= undecided * len(right))


if __name__ == "__main__":
    sys.exit(main())
