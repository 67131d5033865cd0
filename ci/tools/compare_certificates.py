"""Says which claims of two certificates do not have the same measured value, to the bit."""

import json
import sys
from collections import Counter
from pathlib import Path


def measured(path: str) -> dict[str, object]:
    checks = json.loads(Path(path).read_text())["checks"]
    return {claim["id"]: claim["measured"] for claim in checks}


def main(first: str, second: str) -> None:
    ours, theirs = measured(first), measured(second)
    names = sorted(ours.keys() | theirs.keys())
    changed = Counter(name.split("/")[0] for name in names if ours.get(name) != theirs.get(name))
    print(f"{len(names) - changed.total()} of {len(names)} measured values have the same bits")
    for check, count in changed.items():
        print(f"  {count} differ in {check}")


if __name__ == "__main__":
    main(*sys.argv[1:])
