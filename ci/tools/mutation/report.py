"""The table of fault against catching layer, in Markdown."""

import math
from collections import Counter

from faults import Fault, harmless_reasons
from trial import Verdict

Results = list[tuple[Fault, Verdict]]


def layer_tally(results: Results) -> str:
    layers = Counter(v.check.split(".")[0] for _, v in results if v.outcome == "caught")
    return ", ".join(f"{layer} {count}" for layer, count in layers.most_common())


def outcome_text(fault: Fault, verdict: Verdict) -> str:
    if verdict.outcome == "caught":
        return f"`{verdict.check}`"
    kind = "**survives**" if verdict.outcome == "changed" else "changes no result"
    return f"{kind}: {harmless_reasons().get(fault.name, 'NOT EXPLAINED')}"


def wilson_interval(caught: int, total: int) -> str:
    """At 95%."""
    z = 1.959964
    centre = (caught + z * z / 2) / (total + z * z)
    half = z * math.sqrt(caught * (total - caught) / max(total, 1) + z * z / 4) / (total + z * z)
    return f"{centre - half:.1%} to {centre + half:.1%}"


def markdown(seeded: Results, drawn: Results, seed: int) -> str:
    outcomes = Counter(verdict.outcome for _, verdict in drawn)
    changing = outcomes["caught"] + outcomes["changed"]
    caught = sum(verdict.outcome == "caught" for _, verdict in seeded)
    lines = [
        "# Faults that the gate catches",
        "",
        "`ci/mutate` writes this page; CONTRIBUTING.md gives the method.",
        "Each row names the first check of the quick level that fails. Later ones may fail too.",
        "",
        "## Written faults",
        "",
        f"{caught} of {len(seeded)} are caught: {layer_tally(seeded)}.",
        "",
        "| fault | file | caught by |",
        "| --- | --- | --- |",
        *(f"| {f.name} | {f.file} | {outcome_text(f, v)} |" for f, v in seeded),
        "",
        "## Random faults",
        "",
        f"Of {len(drawn)} from seed {seed}, {changing} change a measured value or a hash.",
        f"{outcomes['caught']} of those ({outcomes['caught'] / max(changing, 1):.1%}) are caught,",
        f"with a 95% Wilson interval of {wilson_interval(outcomes['caught'], changing)}:",
        f"{layer_tally(drawn)}.",
        "",
        "| fault | file | change | caught by |",
        "| --- | --- | --- | --- |",
    ]
    for fault, verdict in sorted(drawn, key=lambda row: (row[1].outcome, row[0].file)):
        change = fault.change().replace("|", "\\|")
        outcome = outcome_text(fault, verdict)
        lines.append(f"| {fault.name} | {fault.file} | `{change}` | {outcome} |")
    return "\n".join(lines) + "\n"
