"""The faults: those written in seeded.toml, and those drawn at random."""

import hashlib
import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).parent
LIB = Path("lib")

# These hold no numerics that the command runs. The unit tests guard them.
NOT_NUMERICAL = re.compile(r"^(io|compat)/|/(error|parallel|execution|scheme|without_arb)\.cpp$")
# Left out of a random fault's name, since harmless.toml lists names from before these folders.
GROUPING_FOLDER = re.compile(r"/(cells|signals|heat|parallel|run)(?=/)")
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


def path_of(file: str) -> Path:
    """A fault's file is named from lib/, or from verification/ if it is the prover's."""
    return Path("verification") / file if file.startswith("proof/") else LIB / file


class StaleFault(Exception):
    """A fault no longer applies, or no longer compiles."""


@dataclass(frozen=True)
class Fault:
    name: str
    file: str
    start: int
    end: int
    replacement: str
    in_sample: bool = False

    def source(self) -> str:
        return path_of(self.file).read_text()

    def applied(self) -> str:
        text = self.source()
        return text[: self.start] + self.replacement + text[self.end:]

    def key(self) -> str:
        """Changes with the fault and with the file that it is in."""
        return hashlib.sha256(self.applied().encode()).hexdigest()

    def change(self) -> str:
        """The change, with a little of its line on either side."""
        text = self.source()
        before = text[: self.start].rsplit("\n", 1)[-1].lstrip()[-24:]
        after = text[self.end:].split("\n", 1)[0].split("  //")[0][:20]
        old = text[self.start: self.end].strip()
        return f"{before} [{old} → {self.replacement.strip()}] {after}".strip()


def seeded_faults() -> list[Fault]:
    faults = []
    for entry in tomllib.loads((HERE / "seeded.toml").read_text())["fault"]:
        # Blanks do not count, so that reformatting breaks no fault.
        pattern = r"\s*".join(re.escape(token) for token in re.findall(r"\w+|\S", entry["find"]))
        path = path_of(entry["file"])
        found = list(re.finditer(pattern, path.read_text())) if path.exists() else []
        if len(found) != 1:
            raise StaleFault(f"'{entry['name']}' matches {len(found)} places in {path}, not one")
        sample = entry.get("sample", False)
        faults.append(Fault(entry["name"], entry["file"], *found[0].span(), entry["put"], sample))
    return faults


def edits(code: str) -> Iterator[tuple[int, int, str]]:
    for pattern, replacement in OPERATORS + (LOOP_BOUNDS if "for (" in code else []):
        for match in re.finditer(pattern, code):
            yield *match.span(), replacement
    for match in NUMBER.finditer(code):
        other = f"{float(match[0]) * 1.1:.6f}" if match[1] else str(int(match[0]) + 1)
        yield *match.span(), other


def numerical_files() -> list[str]:
    library = [path.relative_to(LIB).as_posix() for path in LIB.rglob("*.cpp")]
    prover = [f"proof/{path.name}" for path in path_of("proof/").glob("*.cpp")]
    return sorted(file for file in library + prover if not NOT_NUMERICAL.search(file))


def random_faults(seed: int) -> list[Fault]:
    """Every possible edit, shuffled by a hash of its own line, so that others' changes keep it."""
    faults = {}
    for file in numerical_files():
        place = GROUPING_FOLDER.sub("", file)
        offset = 0
        for line in path_of(file).read_text().splitlines(keepends=True):
            code = "" if VALIDATION.search(line) else line.split("//")[0]
            for start, end, replacement in edits(code):
                identity = f"{seed} {place} {code.strip()} {code[:start].lstrip()} {replacement}"
                name = hashlib.sha256(identity.encode()).hexdigest()[:8]
                faults[name] = Fault(name, file, offset + start, offset + end, replacement)
            offset += len(line)
    return [faults[name] for name in sorted(faults)]


def harmless_reasons() -> dict[str, str]:
    return tomllib.loads((HERE / "harmless.toml").read_text())
