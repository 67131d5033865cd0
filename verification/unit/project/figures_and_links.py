"""Checks that the manual's links and paths exist, and that its figures are those of their sources.

The argument is a certificate. One of the full level also covers the tables that need that level.
"""

import csv
import json
import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[3]
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")])
Quotes = Iterator[tuple[str, str]]  # a page, and a text that it must hold


def text_of(page: str) -> str:
    return " ".join((ROOT / page).read_text().split())


def baseline(name: str) -> Any:
    return json.loads((ROOT / f"reference/baselines/{name}.json").read_text())["physics"]


def row(*cells: str) -> str:
    return f"| {' | '.join(cells)} |"


def numbers_in(page: str, pattern: str) -> tuple[str, ...]:
    found = re.search(pattern, text_of(page))
    if found is None:
        raise SystemExit(f"{page} has nothing like '{pattern}'")
    return found.groups()


def from_references() -> Quotes:
    cycle = baseline("limit-cycle")
    for name, digits, more in (("period", 5, 5), ("amplitude", 6, 7), ("u_s_deviation", 6, 7)):
        stored = f"{cycle[name]['value']:.{digits}f} ± {cycle[name]['tolerance']:.{digits}f}"
        schemes = (f"{cycle[f'{s} {name}']['value']:.{more}f}" for s in ("captured", "fitted"))
        yield "docs/using/checks.md", row(stored, *schemes)

    unbounded = baseline("unbounded-cycle").values()
    values = (f"{entry['value']:.9f} ± {entry['tolerance']:.0e}" for entry in unbounded)
    yield "docs/using/checks.md", row(*values).replace("e-0", "e-")

    verdicts = Counter(entry["value"] for entry in baseline("ledger").values())
    for verdict in ("reproduced", "conditional", "not reproduced", "undecided", "error"):
        (meaning,) = numbers_in("docs/findings/ledger.md", rf"\| `{verdict}` \| (.*?) \|")
        yield "docs/findings/ledger.md", row(meaning, str(verdicts[verdict]))
    tried = verdicts.total() - verdicts["addition"]
    yield "README.md", f"{tried} testable statements, [{verdicts['reproduced']} are reproduced]"
    yield "README.md", f"{verdicts['conditional']} hold under conditions"

    for table, route in (("printed-sign", "as printed"), ("known-eigenvalues", "shooting")):
        lines = (ROOT / f"reference/exact/{table}.csv").read_text().splitlines()
        rows = csv.DictReader(line for line in lines if not line.startswith("#"))
        root = next(r for r in rows if list(r.values())[:4] == ["4.05", "0.1", "1.05", "0.6"])
        sigma = f"{float(root['re_sigma']):.6f} + {float(root['im_sigma']):.6f}i"
        yield "docs/findings/linear.md", f"{route} | {sigma} |"


def from_other_pages() -> Quotes:
    yield "docs/using/library.md", text_of("docs/examples/library/flow.cpp")
    caught, drawn = numbers_in("CONTRIBUTING.md", r"\*\*(\d+) of (\d+)")
    yield "README.md", f"{caught} of {drawn} [random faults]"
    tally = r"(\d+) submissions. Of (\d+) wrong ones, (\d+)"
    total, wrong, passed = numbers_in("docs/using/judge.md", tally)
    yield "README.md", f"Of {total} [seeded submissions]"
    yield "README.md", f"passes {passed} of {wrong} wrong ones"


def from_certificate(certificate: Any) -> Quotes:
    claims = {claim["id"]: claim for claim in certificate["checks"]}
    for name, label in (("u_s", "rms"), ("worst-u_s", "largest")):
        errors = [claims[f"convergence.front/{name}-error"]["measured"]]
        for pair in (2, 1):
            order = claims[f"convergence.front/{name}-order-{pair}"]["measured"]
            errors.insert(0, errors[0] * 2**order)
        if "convergence.fine-front/floor" in claims:
            order = claims["convergence.fine-front/order"]["measured"]
            floor = claims["convergence.fine-front/floor"]["measured"]
            errors.append(errors[-1] / 2**order if label == "rms" else floor)
        cells = (f"{error:.1e}".replace("e-0", "e-") for error in errors)
        yield "docs/using/flow.md", row(f"u_s, {label}", *cells)
    floquet = claims["dynamics.steady-wave/l0.6"]
    page = "docs/using/dynamics.md"
    yield page, f"| {floquet['measured']['re']:.4f} ± {floquet['error_bar']:.4f} |"
    sharp = claims["dynamics.steady-wave/spectral-l0.6"]
    yield page, f"| {sharp['measured']['re']:.6f} ± {sharp['error_bar']:.6f} |"
    yield page, f"| {claims['dynamics.neutral-modes/time']['measured']['re']:.5f} |"
    if certificate["inputs"]["level"] == "full":
        yield from from_full_level(claims, certificate["tables"])
        yield from from_triple_points(certificate["tables"])


def from_full_level(claims: Any, tables: Any) -> Quotes:
    page = "docs/findings/dynamics.md"
    for place, name, digits in (
        ("README.md", "doubling-spectral/alpha", 4),
        (page, "doubling-spectral/alpha", 4),
        (page, "doubling-onset/alpha", 3),
        (page, "feigenbaum/ratio", 2),
    ):
        claim = claims[f"dynamics.{name}"]
        yield place, f"{claim['measured']:.{digits}f} ± {claim['error_bar']:.{digits}f}"
    growth = claims["dynamics.captured-growth"]
    routes = f"{growth['measured']:.5f} ± {growth['error_bar']:.5f} | {growth['expected']:.5f}"
    yield "docs/using/dynamics.md", routes
    onsets = tables["The onsets against overdrive"]
    yield page, row("planar pulsations begin", *(f"{onset['planar']:.3f}" for onset in onsets))
    yield page, row(*(f"{onset['doubling']:.3f} ± {onset['error']:.3f}" for onset in onsets))
    for case in tables["The paper's cases in a width of 20"]:
        digits = 3 if case["exponent"] > case["error"] else 4
        yield page, f", {case['exponent']:z.{digits}f} ± {case['error']:.{digits}f} | "
    doublings = tables["The period doublings of gaussian-fixed at zeta = 1"]
    yield page, row(*(f"{doubling['alpha']:.4f}" for doubling in doublings))
    yield page, row(*(f"{d['ratio']:.3f} ± {d['ratio_gci']:.3f}" for d in doublings[2:]))


def from_triple_points(tables: Any) -> Quotes:
    page = "docs/findings/ledger.md"
    for length in (20, 60):
        runs = tables[f"The sharpness of the paper's cells in a length of {length}"]
        runs = sorted(runs, key=lambda run: (run["alpha"], -run["zeta"], run["scheme"]))
        cases = list(zip(runs[::2], runs[1::2]))
        depths = (", ".join(str(run["shock_depth"]).lower() for run in case) for case in cases)
        yield page, row(*depths)
        if length == 20:
            yield page, row(*(f"{fitted['curvature']:.2f}" for fitted, _ in cases))
            yield page, row(*(f"{max(run['growth'] for run in case):.2f}" for case in cases))


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links() -> Iterator[str]:
    for page in PAGES:
        prose = re.sub(r"```.*?```|`.*?`", "", page.read_text(), flags=re.DOTALL)
        for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", prose):
            target = page.parent / file if file else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                yield f"{page.relative_to(ROOT)}: the link to {file}#{anchor} leads nowhere"


def missing_paths() -> Iterator[str]:
    tops = "lib|verification|regression|reports|reference|cli|ci"
    for page in PAGES:
        for path in re.findall(rf"`((?:{tops})/[\w./-]*)[` ]", page.read_text()):
            if not (ROOT / path).exists():
                yield f"{page.relative_to(ROOT)}: there is no {path}"


def main(certificate: str) -> int:
    measured = from_certificate(json.loads(Path(certificate).read_text()))
    quotes = [*from_references(), *from_other_pages(), *measured]
    faults = [f"{page} should say '{text}'" for page, text in quotes if text not in text_of(page)]
    faults += [*broken_links(), *missing_paths()]
    print("\n".join(faults) or f"{len(quotes)} figures agree with their sources")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
