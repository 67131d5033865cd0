"""What became of each change, in Markdown."""

import math
from collections import Counter

from changes import Change
from trial import Verdict

Trials = list[tuple[Change, Verdict]]


def share(part: int, total: int) -> str:
    """With Wilson's 95% interval."""
    z = 1.959964
    centre = (part + z * z / 2) / (total + z * z)
    half = z * math.sqrt(part * (total - part) / max(total, 1) + z * z / 4) / (total + z * z)
    return f"{part} of {total} ({centre - half:.0%} to {centre + half:.0%})"


def table(trials: Trials) -> list[str]:
    lines = ["", "| change | file | what, or why it is sound | outcome | by |", "|" + " --- |" * 5]
    for change, verdict in sorted(trials, key=lambda row: (row[1].outcome, row[0].file)):
        what = change.why or f"`{change.edits[0]}`"
        cells = [change.name, change.file, what, verdict.outcome, verdict.detail]
        lines.append(f"| {' | '.join(' '.join(c.split()).replace('|', '&#124;') for c in cells)} |")
    return [*lines, ""]


def tally(drawn: Trials) -> str:
    count = Counter(verdict.outcome for _, verdict in drawn)
    caught = count["caught"]
    return (
        f"{len(drawn)} drawn. The gate catches {share(caught, len(drawn) - count['same'])} that "
        f"change a result, and {share(caught, caught + count['harmful'])} that are not harmless."
    )


def markdown(sound: Trials, seeded: Trials, drawn: Trials, seed: int) -> str:
    lines = ["# What the gate stops", "", "`ci/mutate` writes this page.", ""]
    if sound:
        passed = sum(verdict.outcome != "caught" for _, verdict in sound)
        lines += ["## Sound changes", "", f"{passed} of {len(sound)} fail no more than hashes."]
        lines += table(sound)
    if seeded:
        caught = sum(verdict.outcome == "caught" for _, verdict in seeded)
        lines += ["## Written faults", "", f"{caught} of {len(seeded)} are caught.", *table(seeded)]
    if drawn:
        graders = [row for row in drawn if row[0].file.startswith("grading/")]
        others = [row for row in drawn if row not in graders]
        lines += [f"## Random faults, from seed {seed}", "", f"- All: {tally(drawn)}"]
        lines += [f"- The library and the prover: {tally(others)}"]
        lines += [f"- The graders: {tally(graders)}", *table(drawn)]
    return "\n".join(lines)
