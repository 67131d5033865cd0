"""Checks that every #include points the way that CONTRIBUTING.md draws."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
CORE = ("lib/numerics/", "lib/model/", "lib/stability/", "lib/flow/")
SOLVER = (*CORE, "lib/analysis/", "lib/dynamics/")
LIBRARY = (*SOLVER, "lib/io/")
SUPPORT = (*LIBRARY, "verification/support/")
PROOF = "verification/proof/"
ALL = (*SUPPORT, PROOF, "verification/grading/", "regression/", "reports/")

# What each folder may include beside itself. The first that fits counts.
MAY_USE: dict[str, tuple[str, ...]] = {
    "lib/numerics/": (),
    "lib/model/": CORE[:1],
    "lib/stability/": CORE[:2],
    "lib/flow/": CORE[:3],
    "lib/analysis/": ("lib/numerics/", "lib/flow/front.hpp"),
    "lib/dynamics/": SOLVER,
    "lib/io/": SOLVER,
    PROOF: (),
    "verification/support/precise/": (),
    "verification/support/": LIBRARY,
    "verification/checks/proof/": (*SUPPORT, PROOF),
    "verification/checks/": SUPPORT,
    "verification/grading/": SUPPORT,
    "verification/unit/cli/": SUPPORT,
    "verification/unit/regression/": (*SUPPORT, "regression/"),
    "verification/unit/reports/": (*SUPPORT, "reports/", "cli/programs/"),
    "verification/unit/": SUPPORT,
    "regression/": SUPPORT,
    "reports/": (*LIBRARY, "verification/support/harness/record.hpp"),
    "cli/": ALL,
}


def includes(file: Path) -> list[str]:
    names = re.findall(r'^#include "(.*)"', file.read_text(), re.MULTILINE)
    return [re.sub("^detcert/", "lib/", name) for name in names]


def wrong_includes(file: str) -> Iterator[str]:
    folder = next((folder for folder in MAY_USE if file.startswith(folder)), None)
    if folder is None:
        yield f"{file} is in no folder of MAY_USE"
        return
    for header in includes(ROOT / file):
        if not header.startswith((folder, *MAY_USE[folder])):
            yield f"{file} may not include {header}"
        elif not file.startswith("lib/"):
            if "// Private to the library" in (ROOT / header).read_text():
                yield f"{file} includes {header}, which is private to the library"


def uninstalled_includes() -> Iterator[str]:
    lines = (ROOT / "lib/public_headers.txt").read_text().splitlines()
    public = [f"lib/{line}" for line in lines if line and not line.startswith("#")]
    for file in public:
        for header in includes(ROOT / file):
            if header not in public:
                yield f"{file} is installed, but includes {header}, which is not"


def main() -> int:
    tops = ("lib", "verification", "regression", "reports", "cli")
    paths = [path for top in tops for path in (ROOT / top).rglob("*.[ch]pp") if includes(path)]
    files = sorted(path.relative_to(ROOT).as_posix() for path in paths)
    faults = [fault for file in files for fault in wrong_includes(file)]
    faults += uninstalled_includes()
    print("\n".join(faults) or f"the includes of {len(files)} files point the right way")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
