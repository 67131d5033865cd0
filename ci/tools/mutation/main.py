"""Makes one change at a time in a copy of the command, and sees whether the gate stops it.

It must let sound changes through, and stop written faults and the random ones that do harm.
Verdicts are kept in out/mutate, so a run that is stopped goes on where it was. A change is tried
again when its file changes, and all but a caught fault also when the checks do.
"""

import argparse
import json
import sys
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import asdict

from changes import Change, StaleChange, random_faults, written
from report import Trials, markdown
from trial import OUT, Laboratory, Verdict


class Campaign:
    def __init__(self, jobs: int, fresh: bool) -> None:
        OUT.mkdir(parents=True, exist_ok=True)
        self.jobs = jobs
        self.fresh = fresh
        self.laboratory = Laboratory()

    def verdict(self, change: Change) -> Verdict:
        path = OUT / f"{change.key()}.json"
        if path.exists() and not self.fresh:
            stored = json.loads(path.read_text())
            settled = stored["outcome"] == "caught" and not change.why
            if settled or stored["checks"] == self.laboratory.checks:
                return Verdict(stored["outcome"], stored.get("detail", ""))
        verdict = self.laboratory.judge(change)
        record = {**asdict(verdict), "checks": self.laboratory.checks}
        path.with_suffix(".tmp").write_text(json.dumps(record))
        path.with_suffix(".tmp").replace(path)
        print(f"{verdict.outcome:8} {change.name} ({change.file}) {verdict.detail}", flush=True)
        return verdict

    def run(self, changes: list[Change]) -> Trials:
        with ThreadPoolExecutor(self.jobs) as pool:
            return list(zip(changes, pool.map(self.verdict, changes)))

    def draw(self, candidates: list[Change], count: int) -> Trials:
        """Goes on until `count` faults have changed a result. An edit that is not C++ is none."""
        trials: Trials = []
        running: dict[Future[Verdict], Change] = {}
        waiting = iter(candidates)
        with ThreadPoolExecutor(self.jobs) as pool:
            while True:
                missing = count - sum(verdict.outcome != "same" for _, verdict in trials)
                while len(running) < min(self.jobs, missing) and (fault := next(waiting, None)):
                    running[pool.submit(self.verdict, fault)] = fault
                if not running:
                    return trials
                for done in wait(running, return_when=FIRST_COMPLETED).done:
                    fault = running.pop(done)
                    if not isinstance(done.exception(), StaleChange):
                        trials.append((fault, done.result()))


def is_false_alarm(change: Change, verdict: Verdict) -> bool:
    rightly = change.breaks and all(c.startswith(change.breaks) for c in verdict.detail.split(", "))
    return verdict.outcome == "caught" and not rightly


def main() -> int:
    parser = argparse.ArgumentParser(prog="ci/mutate", description=__doc__)
    parser.add_argument("--only", metavar="TEXT", help="only the changes with this in their name")
    parser.add_argument("--sound", action="store_true", help="only the sound changes")
    parser.add_argument("--no-sound", action="store_true", help="only the faults")
    parser.add_argument("--no-written", action="store_true", help="only the random faults")
    parser.add_argument(
        "--random", type=int, default=150, help="draw until so many change a result (150)"
    )
    parser.add_argument("--seed", type=int, default=20261226, help="of the draw (20261226)")
    parser.add_argument("--jobs", type=int, default=2, help="changes tried at once (2)")
    parser.add_argument("--fresh", action="store_true", help="ignore the verdicts that are kept")
    options = parser.parse_args()

    def chosen(changes: list[Change], left_out: bool) -> list[Change]:
        named = [change for change in changes if (options.only or "") in change.name]
        return [] if left_out or options.no_written else named

    changes = chosen(written("sound.toml", "sound"), options.no_sound)
    faults = chosen(written("seeded.toml", "fault"), options.sound)
    candidates = [] if options.sound else random_faults(options.seed)
    candidates = [fault for fault in candidates if options.only in (None, fault.name)]
    if not changes + faults + candidates:
        parser.error("no change fits these flags")
    campaign = Campaign(options.jobs, options.fresh)
    sound, seeded = campaign.run(changes), campaign.run(faults)
    drawn = campaign.draw(candidates, options.random)
    (OUT / "report.md").write_text(markdown(sound, seeded, drawn, options.seed))

    wrong = [("FALSE ALARM", c, v) for c, v in sound if is_false_alarm(c, v)]
    wrong += [("NO CHANGE", c, v) for c, v in sound if v.outcome == "same"]
    wrong += [("NOT CAUGHT", c, v) for c, v in seeded if v.outcome != "caught"]
    wrong += [("NOT CAUGHT", c, v) for c, v in drawn if v.outcome == "harmful"]
    for kind, change, verdict in wrong:
        print(f"{kind}: {change.name} ({change.file}) {verdict.detail}")
    print(f"{len(sound + seeded + drawn)} changes, {len(wrong)} misjudged; see {OUT / 'report.md'}")
    return 1 if wrong else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except StaleChange as error:
        sys.exit(f"ci/mutate: {error}")
