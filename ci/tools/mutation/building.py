"""Builds the command with a change in it. Only the objects that it reaches are made anew."""

import functools
import shlex
import shutil
import subprocess
from pathlib import Path

from changes import Change, StaleChange

TOP = Path.cwd()
BUILD = TOP / "build/release"


def ninja(*arguments: str) -> str:
    return subprocess.check_output(["ninja", "-C", BUILD, "-t", *arguments], text=True)


def command_for(target: str) -> list[str]:
    return shlex.split(max(ninja("commands", "-s", target).split("&&"), key=len))


@functools.cache
def sources_of_objects() -> dict[str, set[Path]]:
    """For each object of the command, the files of the checkout that it was compiled from."""
    objects = [name for name in ninja("inputs", "detcert").split() if name.endswith(".o")]
    sources = {}
    for listing in ninja("deps", *objects).strip().split("\n\n"):
        heading, *files = listing.splitlines()
        ours = [Path(file.strip()).resolve() for file in files if file.strip().startswith(str(TOP))]
        sources[heading.split(":")[0]] = {file.relative_to(TOP) for file in ours}
    return sources


def compile_in(scratch: Path, target: str, change: Change) -> Path:
    words = command_for(target)
    source = Path(words[-1])
    made = scratch / target.replace("/", "_")
    if source.is_relative_to(BUILD):  # a unity file, which names its parts by their whole paths
        made.with_suffix(".cpp").write_text(source.read_text().replace(f'"{TOP}/', f'"{scratch}/'))
        source = made.with_suffix(".cpp")
    else:
        source = scratch / source.relative_to(TOP)
    ours = {f"-I{TOP}", f"-I{BUILD}/include"}
    flags = [f"-I{scratch}" if word in ours else word for word in words[: words.index("-MD")]]
    line = ["env", "CCACHE_DISABLE=1", *flags, *change.flags, "-w", "-c", source, "-o", made]
    compiled = subprocess.run(list(map(str, line)), capture_output=True, text=True)
    if compiled.returncode != 0:
        raise StaleChange(f"'{change.name}' does not compile:\n{compiled.stderr[:2000]}")
    return made


def build_with(change: Change, scratch: Path) -> Path:
    for folder in ("lib", "verification", "regression", "reports", "cli"):
        shutil.copytree(TOP / folder, scratch / folder, ignore=shutil.ignore_patterns("unit"))
    (scratch / "detcert").symlink_to("lib")
    texts = change.sources()
    for path, text in texts.items():
        (scratch / path).write_text(text)
    reached = [
        target
        for target, sources in sources_of_objects().items()
        if sources & texts.keys() or (change.flags and target.startswith("lib/"))
    ]
    made = [str(compile_in(scratch, target, change)) for target in reached]
    # With these first, the linker has no need of the archives' own copies.
    link = [word for word in command_for("detcert") if word not in reached]
    command = scratch / "bin" / "detcert"
    command.parent.mkdir()
    place = link.index("-o")
    link[place: place + 2] = [*made, "-o", str(command)]
    subprocess.run(link, cwd=BUILD, check=True)
    (command.parent / "detcert-reference").symlink_to(TOP / "reference")
    return command
