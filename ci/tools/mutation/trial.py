"""Tries one change: does the gate stop it, and if not, does it do harm?"""

import hashlib
import json
import os
import pickle
import subprocess
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from threading import RLock
from typing import Any, TypeVar

import probes
import results
from building import BUILD, TOP, build_with
from changes import Change
from gate import (GRADER_GATES, REMOTE, UNREACHED, Claims, entry_for, failed_claims, failed_tests,
                  verify)
from results import Results

OUT = TOP / "out/mutate"
JUDGED = TOP / "out/judge/1"
CLEAN = BUILD / "detcert"
Kept = TypeVar("Kept")


@dataclass(frozen=True)
class Verdict:
    outcome: str  # "caught"; or else "harmful", "harmless", or "same" if not a bit has changed
    detail: str = ""  # what failed, or the first result outside its estimate


class Laboratory:
    def __init__(self) -> None:
        self.lock = RLock()
        self.build = hashlib.sha256(CLEAN.read_bytes()).hexdigest()
        self.claims, seconds = self.once("verify", self.clean_claims)
        self.seconds = int(3 * seconds)
        tests = b"".join(map(Path.read_bytes, sorted(TOP.glob("verification/unit/cli/*.*"))))
        self.checks = hashlib.sha256(json.dumps(self.claims).encode() + tests).hexdigest()

    def once(self, name: str, work: Callable[[Path], Kept]) -> Kept:
        """What the unchanged command gives is kept until it is built anew."""
        path = OUT / f"clean-{hashlib.sha256((self.build + name).encode()).hexdigest()}"
        with self.lock, tempfile.TemporaryDirectory() as scratch:
            if not path.exists():
                path.with_suffix(".tmp").write_bytes(pickle.dumps(work(Path(scratch))))
                path.with_suffix(".tmp").replace(path)
            kept: Kept = pickle.loads(path.read_bytes())
            return kept

    def clean_claims(self, scratch: Path) -> tuple[Claims, float]:
        start = sum(os.times()[2:4])
        claims = verify(CLEAN, scratch, 3600, [])
        if isinstance(claims, str) or any(claim["verdict"] != "pass" for claim in claims):
            raise SystemExit("the quick level fails without a change; mend that first")
        return claims, sum(os.times()[2:4]) - start

    def clean_results(self, name: str, work: Callable[[Path], Results]) -> Results:
        found: Results = self.once(name, work)
        if any(key.endswith(" exit") and result.value != 0 for key, result in found.items()):
            raise SystemExit(f"'{name}' fails without a change, so it could show no harm")
        return found

    def judge(self, change: Change) -> Verdict:
        with tempfile.TemporaryDirectory() as folder:
            scratch = Path(folder)
            command = build_with(change, scratch)
            if change.file.startswith("grading/"):
                return self.judge_grader(change, command, scratch)
            return self.judge_solver(change, command, scratch)

    def judge_solver(self, change: Change, command: Path, scratch: Path) -> Verdict:
        skip = entry_for(change.file, UNREACHED)
        if change.why:
            claims = verify(command, scratch, self.seconds, ["--skip", skip])
        else:
            skip += f",{entry_for(change.file, REMOTE)}"
            claims = verify(command, scratch, self.seconds, ["--skip", skip, "--fail-fast"])
        if isinstance(claims, str) or failed_claims(claims):
            return Verdict("caught", ", ".join(failed_claims(claims)))
        made = {claim["id"] for claim in claims}
        old = results.of_claims([claim for claim in self.claims if claim["id"] in made])
        new = results.of_claims(claims)
        for line in entry_for(change.file, probes.COMMANDS):
            old.update(self.clean_results(line, partial(results.of_command, CLEAN, line)))
            new |= results.of_command(command, line, scratch)
        for line in entry_for(change.file, probes.RUNS_BY_FOLDER):
            old.update(self.clean_results(line, partial(results.with_grid_errors, CLEAN, line)))
            new |= results.of_run(command, line, scratch)
        checked = [claim for claim in claims if not claim["id"].startswith("gate.")]
        return survivor(old, new, any(claim not in self.claims for claim in checked))

    def judge_grader(self, change: Change, command: Path, scratch: Path) -> Verdict:
        gate = entry_for(change.file, GRADER_GATES)
        if failed := failed_tests(command, gate.tests, self.seconds):
            if self.once(failed[0], lambda _: failed_tests(CLEAN, failed[0], self.seconds)):
                raise SystemExit(f"{failed[0]} fails without a change; mend that first")
            return Verdict("caught", failed[0])
        old: Results = {}
        new: Results = {}
        for problem in gate.problems:
            old.update(self.clean_results(problem, partial(self.grades, CLEAN, problem)))
            new |= self.grades(command, problem, scratch)
            for entry in self.submissions(problem):
                if new[f"{entry['name']} verdict"].value in entry["wrong_verdicts"]:
                    return Verdict("caught", f"judge.{entry['name']}")
        return survivor(old, new, False)

    def submissions(self, problem: str) -> list[dict[str, Any]]:
        with self.lock:
            if not (JUDGED / "kept").exists():
                subprocess.run(["ci/judge", "--sample", "--keep"], check=True, capture_output=True)
                (JUDGED / "kept").touch()
        entries = json.loads((JUDGED / "results.json").read_text())
        return [entry for entry in entries if entry["problem"] == problem]

    def grades(self, command: Path, problem: str, scratch: Path) -> Results:
        graded: Results = {}
        for entry in self.submissions(problem):
            words = entry["command"][: entry["command"].index("--cache")]
            words += ["--cache", str(scratch / "references"), "--out", str(scratch / "grade")]
            certificate = results.printed(command, words, JUDGED / entry["name"])
            graded |= results.of_grade(certificate, entry["name"])
        return graded


def survivor(old: Results, new: Results, claims_moved: bool) -> Verdict:
    if harm := results.first_harm(old, new):
        return Verdict("harmful", harm)
    moved = any((r.value, r.estimate) != (new[n].value, new[n].estimate) for n, r in old.items())
    return Verdict("harmless" if moved or claims_moved else "same")
