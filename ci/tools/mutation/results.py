"""The test of harm: is each result of a changed command within its own error estimate?"""

import json
import math
import re
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from gate import Claims, limited

# A number that comes without an estimate must keep the digits that a table shows.
SHOWN_DIGITS = 1e-6
# An estimate is itself a result, and is good to about this factor. A tiny one is a difference of
# two roundings, which sound changes move by a factor of up to 4.
ESTIMATE_FACTOR = 2
TINY_ESTIMATE, TINY_ESTIMATE_FACTOR = 1e-9, 10
SECONDS = 120  # for each command; the slowest takes a tenth of that


@dataclass(frozen=True)
class Result:
    value: Any
    estimate: float | None = None  # the command's own
    allowance: float = 0  # where it states none


Results = dict[str, Result]


def value_holds(old: Result, new: Result) -> bool:
    if not (isinstance(old.value, float | int) and isinstance(new.value, float | int)):
        return bool(old.value == new.value)
    unstated = max(old.allowance, SHOWN_DIGITS * abs(old.value))
    return abs(new.value - old.value) <= (unstated if old.estimate is None else old.estimate)


def estimate_holds(old: Result, new: Result) -> bool:
    least, most = sorted([old.estimate or 0, new.estimate or 0])
    return most <= least * (TINY_ESTIMATE_FACTOR if most < TINY_ESTIMATE else ESTIMATE_FACTOR)


def first_harm(old: Results, new: Results) -> str:
    """Empty if there is none. A value comes before an estimate."""
    if odd := min(old.keys() ^ new.keys(), default=""):
        return f"{odd} is {'new' if odd in new else 'gone'}"
    for kind, holds in [("value", value_holds), ("estimate", estimate_holds)]:
        for name in old:
            if not holds(old[name], new[name]):
                was, now = (f"{r.value}" + (f" ± {r.estimate:.2g}" if r.estimate else "")
                            for r in (old[name], new[name]))
                return f"{kind}: {name} was {was}, and is {now}"
    return ""


# Which key holds the estimate of which, in the same JSON object; the first that is there counts.
ESTIMATES = {
    **dict.fromkeys(["re", "im", "u", "alpha", "value"], ["radius", "error"]),
    **{f"{field}_{part}": ["error_bar"] for field in ("u", "v", "phi") for part in ("re", "im")},
    "period": ["period_error"],
}
# How a result was come by, the estimates themselves, and the size of a search that found all.
NO_RESULTS = {
    "provenance", "inputs", "evaluations", "steps", "columns", "sha256", "front_sha256", "grids",
    "runs", "reason", "warnings", "region", "resolution", "maxima_spread", "angle_over_pi",
    "re_error", *(key for keys in ESTIMATES.values() for key in keys),
}


def results_in(item: Any, name: str, estimate: Any = None) -> Iterator[tuple[str, Result]]:
    """Each number and word of a command's JSON."""
    if isinstance(item, dict):
        for key in item.keys() - NO_RESULTS:
            own = next((item[other] for other in ESTIMATES.get(key, []) if other in item), None)
            yield from results_in(item[key], f"{name} {key}", own)
    elif isinstance(item, list):
        estimates = estimate if isinstance(estimate, list) else [estimate] * len(item)
        for index, (part, own) in enumerate(zip(item, estimates)):
            yield from results_in(part, f"{name} #{index}", own)
    elif estimate is None or item is None:
        yield name, Result(item)
    else:  # a proof's decimal strings are rounded here
        yield name, Result(float(item), max(float(estimate), math.ulp(float(item))))


def printed(command: Path, words: list[str], folder: Path) -> dict[str, Any]:
    run = limited([str(command), *words, "--json"], SECONDS, cwd=folder)
    return {**(json.loads(run.stdout) if run.returncode >= 0 else {}), "exit": run.returncode}


def of_command(command: Path, line: str, scratch: Path) -> Results:
    return dict(sorted(results_in(printed(command, line.split(), scratch), f"{line}:")))


def of_claims(claims: Claims) -> Results:
    """Those with an error bar. The others hold, so they are within their tolerances."""
    return {
        name: result
        for claim in claims
        if claim["error_bar"]
        for name, result in of_claim(claim, claim["id"], claim["error_bar"])
    }


def of_claim(claim: dict[str, Any], name: str, estimate: float) -> Iterator[tuple[str, Result]]:
    value = claim["measured"]
    for part, number in value.items() if isinstance(value, dict) else [("", value)]:
        yield f"{name} {part}".strip(), Result(number, estimate)


def of_grade(certificate: dict[str, Any], name: str) -> Results:
    """A claim without an error bar has its tolerance for one, or else a tenth of its bound."""
    results = {f"{name} verdict": Result(certificate.get("verdict", "refused"))}
    if sharpness := certificate.get("sharpness"):
        results[f"{name} sharpness"] = Result(0, sharpness)
    for claim in certificate.get("checks", []):
        bound = claim["expected"] if isinstance(claim["expected"], float | int) else 0
        estimate = claim["error_bar"] or claim["tolerance"] or abs(bound) / 10
        results[f"{name} {claim['id']} verdict"] = Result(claim["verdict"])
        results.update(of_claim(claim, f"{name} {claim['id']}", estimate))
    return results


def integrals(file: Path) -> Iterator[tuple[str, Result]]:
    """Of the size of each field. Other grids have other cells, so these stand for them."""
    listing = subprocess.check_output(["ncdump", "-p", "9,17", file], text=True).split("data:")[-1]
    arrays = {
        key: [float(word) for word in words.split(",")]
        for key, words in re.findall(r"(\w+) =([^;]*);", listing)
    }
    for key, axis in [("u", "x"), ("v", "x"), ("f", "x"), ("foil", "x_lab")]:
        if key in arrays:
            spacing = abs(arrays[axis][1] - arrays[axis][0])
            total = sum(abs(value) for value in arrays[key])
            yield key, Result(total * spacing / len(arrays["y"]))


def of_run(command: Path, line: str, scratch: Path, refinement: int = 1) -> Results:
    """`line` ends with dx and the number of rows. The rows of an odd refinement hold those."""
    *words, dx, rows = line.split()
    across = refinement if int(rows) > 1 else 1
    words += ["--dx", str(float(dx) / refinement), "--dy", str(5 / int(rows) / across)]
    flags = ["--width", "5", "--threads", "1", "--no-pictures", "--overwrite", "--out", "run"]
    summary = printed(command, ["simulate", *words, *flags], scratch)
    results = dict(sorted(results_in({key: summary.get(key) for key in ("exit", "pattern")}, "")))
    if summary["exit"] == 0:
        samples = (scratch / "run/front.csv").read_text().splitlines()[1:]
        for index, sample in enumerate(samples[across // 2:: across]):
            for key, value in zip(["x_s", "u_s"], sample.split(",")[2:]):
                results[f"{key} #{index}"] = Result(float(value))
        results.update(integrals(scratch / "run/fields.nc"))
    return {f"simulate {line}: {name.strip()}": result for name, result in results.items()}


def with_grid_errors(command: Path, line: str, scratch: Path) -> Results:
    """A run states no error. Its estimate is its distance from a finer one, in the maximum norm."""
    run, finer = of_run(command, line, scratch), of_run(command, line, scratch, 3)
    errors: dict[str, float] = {}
    for name, result in run.items():
        other = finer.get(name, result).value
        if isinstance(result.value, float) and isinstance(other, float):
            array = name.split(" #")[0]
            errors[array] = max(errors.get(array, 0), abs(other - result.value))
    return {n: Result(r.value, None, errors.get(n.split(" #")[0], 0)) for n, r in run.items()}
