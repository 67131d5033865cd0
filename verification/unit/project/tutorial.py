"""Runs the commands of the tutorial in a scratch folder, and compares what they print.

Each `sh` block is run, and each line of a `text` block must be in the output of the block before
it. Each picture of the page must be one that the commands made.
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

DOCS = Path(__file__).resolve().parents[3] / "docs"
SCREENSHOT = "certificate.png"


def run_blocks(page: str, folder: Path, build: Path) -> list[str]:
    environment = {**os.environ, "PATH": f"{build}:{os.environ['PATH']}"}
    blocks = re.findall(r"^```(sh|text)\n(.*?)^```$", page, re.MULTILINE | re.DOTALL)
    faults = [] if blocks else ["the page has no commands"]
    printed = ""
    for kind, block in blocks:
        if kind == "text":
            lines = [" ".join(line.split()) for line in block.splitlines()]
            faults += [f"'{line}' is not in: {printed}" for line in lines if line not in printed]
            continue
        done = subprocess.run(
            ["bash", "-ec", block], cwd=folder, env=environment, capture_output=True, text=True
        )
        printed = " ".join((done.stdout + done.stderr).split())
        if done.returncode != 0:
            return [*faults, f"{block}ended with {done.returncode}: {printed}"]
    return faults


def take_screenshot(folder: Path) -> None:
    flags = ["--headless", "--no-sandbox", "--disable-background-networking", "--hide-scrollbars"]
    picture = ["--window-size=1000,760", f"--screenshot={folder / 'out' / SCREENSHOT}"]
    page = folder / "out/grade/index.html"
    subprocess.run(["chromium", *flags, *picture, page], check=True, capture_output=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the folder that holds the command")
    parser.add_argument("--renew", action="store_true", help="store the pictures; needs chromium")
    options = parser.parse_args()
    page = (DOCS / "using/tutorial.md").read_text()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        shutil.copytree(DOCS / "examples", folder / "docs/examples")
        faults = run_blocks(page, folder, options.build.resolve())
        if options.renew and not faults:
            take_screenshot(folder)
        for name in re.findall(r"\]\(tutorial/(.*?)\)", page):
            made = sorted(folder.glob(f"out/**/{name}"))
            if options.renew and made:
                shutil.copy(made[0], DOCS / "using/tutorial" / name)
            if not made and name != SCREENSHOT:
                faults.append(f"no command made {name}")
    for fault in faults:
        print(f"docs/using/tutorial.md: {fault}")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
