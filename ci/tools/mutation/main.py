"""Seeds one fault at a time in a copy of the library or the prover, and runs the quick level on it.

Verdicts are kept in out/mutate, so a run that is stopped goes on where it was. A fault is tried
again when its file changes, and a survivor also when the checks do.
"""

import argparse
import hashlib
import json
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from faults import Fault, StaleFault, harmless_reasons, random_faults, seeded_faults
from report import Results, markdown
from trial import Laboratory, Verdict

OUT = Path("out/mutate")
# The faults of the sample are caught before these.
SLOW_LAYERS = "convergence.,cells.,dynamics.,bits.,paper.,hash."


class Campaign:
    def __init__(self, jobs: int, fresh: bool, skip: str) -> None:
        OUT.mkdir(parents=True, exist_ok=True)
        self.jobs = jobs
        self.fresh = fresh
        self.laboratory = Laboratory(skip)
        clean = json.dumps(self.laboratory.clean)
        self.checks = hashlib.sha256(clean.encode()).hexdigest()

    def verdict(self, fault: Fault) -> Verdict:
        path = OUT / f"{fault.key()}.json"
        if path.exists() and not self.fresh:
            stored = json.loads(path.read_text())
            if stored["outcome"] == "caught" or stored["checks"] == self.checks:
                return Verdict(stored["outcome"], stored["check"])
        verdict = self.laboratory.judge(fault)
        record = {"outcome": verdict.outcome, "check": verdict.check, "checks": self.checks}
        path.with_suffix(".tmp").write_text(json.dumps(record))
        path.with_suffix(".tmp").replace(path)
        print(f"{verdict.outcome:8} {verdict.check:36} {fault.name}", flush=True)
        return verdict

    def run(self, faults: list[Fault]) -> Results:
        with ThreadPoolExecutor(self.jobs) as pool:
            return list(zip(faults, pool.map(self.verdict, faults)))

    def run_random(self, candidates: list[Fault], count: int) -> Results:
        """Draws until `count` faults have changed a result. An edit that is not C++ is none."""

        def attempt(fault: Fault) -> Verdict | None:
            try:
                return self.verdict(fault)
            except StaleFault:
                return None

        results: Results = []
        while candidates and (missing := count - sum(v.outcome != "same" for _, v in results)):
            batch, candidates = candidates[:missing], candidates[missing:]
            with ThreadPoolExecutor(self.jobs) as pool:
                results += [(f, v) for f, v in zip(batch, pool.map(attempt, batch)) if v]
        return results


def main() -> int:
    parser = argparse.ArgumentParser(prog="ci/mutate", description=__doc__)
    parser.add_argument("--sample", action="store_true", help="only a few written faults, afresh")
    parser.add_argument("--only", metavar="TEXT", help="only the faults with this in their name")
    parser.add_argument("--no-written", action="store_true", help="only the random faults")
    parser.add_argument(
        "--random", type=int, default=150, help="draw until so many change a result (150)"
    )
    parser.add_argument("--seed", type=int, default=20261221, help="of the draw (20261221)")
    parser.add_argument("--jobs", type=int, default=2, help="faults tried at once (2)")
    parser.add_argument("--fresh", action="store_true", help="ignore the verdicts that are kept")
    options = parser.parse_args()

    written = [f for f in seeded_faults() if f.in_sample or not options.sample]
    written = [f for f in written if (options.only or "") in f.name and not options.no_written]
    candidates = [f for f in random_faults(options.seed) if options.only in (None, f.name)]
    if not written and not candidates:
        parser.error(f"no fault is named '{options.only}'")
    skip = SLOW_LAYERS if options.sample else ""
    campaign = Campaign(options.jobs, options.fresh or options.sample, skip)
    seeded = campaign.run(written)
    drawn = campaign.run_random(candidates, 0 if options.sample else options.random)
    (OUT / "faults.md").write_text(markdown(seeded, drawn, options.seed))

    explained = harmless_reasons()
    missed = [f for f, v in seeded if v.outcome != "caught"]
    missed += [f for f, v in drawn if v.outcome != "caught" and f.name not in explained]
    for fault in missed:
        print(f"NOT CAUGHT {fault.name} in {fault.file}: {fault.change()}")
    print(f"{len(seeded) + len(drawn)} faults, {len(missed)} missed; see {OUT / 'faults.md'}")
    return 1 if missed else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except StaleFault as error:
        sys.exit(f"ci/mutate: {error}")
