"""The changes to try: the sound ones of sound.toml, the faults of seeded.toml, and random ones."""

import hashlib
import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

HERE = Path(__file__).parent
OF_VERIFICATION = ("proof", "grading", "support")

# These hold no numerics that the command runs. The unit tests and the fuzzer guard them.
NOT_NUMERICAL = re.compile(
    r"^(io|grading/formats)/|/(error|parallel|execution|without_arb)\.cpp$"
)
VALIDATION = re.compile(r"throw |require_|fmt::|^\s*#|\"")
OPERATORS = [
    (r" \+ ", " - "),
    (r" - ", " + "),
    (r" \* ", " / "),
    (r" / ", " * "),
    (r" \+= ", " -= "),
    (r"(?<=[({ ])-(?=[a-z(])", ""),
    (r"std::min\b", "std::max"),
    (r"std::max\b", "std::min"),
]
LOOP_BOUNDS = [(r" = 0;", " = 1;"), (r" < ", " + 1 < "), (r" <= ", " < ")]
NUMBER = re.compile(r"(?<![\w.\[])\d+(\.\d+)?(?![\w.\]])")


class StaleChange(Exception):
    """A change no longer applies, or no longer compiles."""


def path_of(file: str) -> Path:
    """A file is named from lib/, or else from verification/."""
    return Path("verification" if file.split("/")[0] in OF_VERIFICATION else "lib") / file


@dataclass(frozen=True)
class Edit:
    file: str
    start: int
    end: int
    replacement: str

    def __str__(self) -> str:
        """With a little of its line on either side."""
        text = path_of(self.file).read_text()
        before = text[: self.start].rsplit("\n", 1)[-1].lstrip()[-24:]
        after = text[self.end:].split("\n", 1)[0].split("  //")[0][:20]
        old = text[self.start: self.end].strip()
        return f"{before} [{old} → {self.replacement.strip()}] {after}".strip()


@dataclass(frozen=True)
class Change:
    name: str
    edits: tuple[Edit, ...]
    flags: tuple[str, ...] = ()  # for the compiler, on the whole library
    why: str = ""  # it is sound; a fault has no such reason
    breaks: str = ""  # how the ids begin of the claims that it rightly fails

    @property
    def file(self) -> str:
        return self.edits[0].file if self.edits else ""

    def sources(self) -> dict[Path, str]:
        """The new text of each file."""
        texts = {path_of(edit.file): path_of(edit.file).read_text() for edit in self.edits}
        for edit in sorted(self.edits, key=lambda edit: -edit.start):
            text = texts[path_of(edit.file)]
            texts[path_of(edit.file)] = text[: edit.start] + edit.replacement + text[edit.end:]
        return texts

    def key(self) -> str:
        """Differs if the change does, or a file that it is in."""
        return hashlib.sha256("".join([*self.sources().values(), *self.flags]).encode()).hexdigest()


def located(name: str, edit: dict[str, Any]) -> Edit:
    # Blanks do not count, so that reformatting breaks no change.
    pattern = r"\s*".join(re.escape(token) for token in re.findall(r"\w+|\S", edit["find"]))
    path = path_of(edit["file"])
    found = list(re.finditer(pattern, path.read_text())) if path.exists() else []
    if len(found) != 1:
        raise StaleChange(f"'{name}' matches {len(found)} places in {path}, not one")
    return Edit(edit["file"], *found[0].span(), edit["put"])


def written(file: str, table: str) -> list[Change]:
    changes = []
    for entry in tomllib.loads((HERE / file).read_text())[table]:
        edits = [entry, *entry.get("also", [])] if "file" in entry else []
        changes.append(
            Change(
                name=entry["name"],
                edits=tuple(located(entry["name"], edit) for edit in edits),
                flags=tuple(entry.get("flags", [])),
                why=entry["why"] if table == "sound" else "",
                breaks=entry.get("breaks", ""),
            )
        )
    return changes


def slips_in(code: str) -> Iterator[tuple[int, int, str]]:
    for pattern, replacement in OPERATORS + (LOOP_BOUNDS if "for (" in code else []):
        for match in re.finditer(pattern, code):
            yield *match.span(), replacement
    for match in NUMBER.finditer(code):
        other = f"{float(match[0]) * 1.1:.6f}" if match[1] else str(int(match[0]) + 1)
        yield *match.span(), other


def numerical_files() -> list[str]:
    folders = [Path("lib"), path_of("proof"), path_of("grading")]
    files = ["/".join(path.parts[1:]) for folder in folders for path in folder.rglob("*.cpp")]
    return sorted(file for file in files if not NOT_NUMERICAL.search(file))


def random_faults(seed: int) -> list[Change]:
    """Every possible slip, shuffled by a hash of its own line, so that others' changes keep it."""
    faults = {}
    for file in numerical_files():
        offset = 0
        for line in path_of(file).read_text().splitlines(keepends=True):
            code = "" if VALIDATION.search(line) else line.split("//")[0]
            for start, end, replacement in slips_in(code):
                identity = f"{seed} {file} {code.strip()} {code[:start].lstrip()} {replacement}"
                name = hashlib.sha256(identity.encode()).hexdigest()[:8]
                edit = Edit(file, offset + start, offset + end, replacement)
                faults[name] = Change(name, (edit,))
            offset += len(line)
    return [faults[name] for name in sorted(faults)]
