"""Builds the command with one faulty file in place of the sound one, and runs the quick level."""

import json
import os
import shlex
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from signal import SIGXCPU

from faults import LIB, Fault, StaleFault, path_of

BUILD = Path("build/release").resolve()
Claims = list[dict[str, object]]

# Checks that spend their time elsewhere are left out. That can only lower the share caught.
ALL_BUT_CELLS = "znd.,dispersion.,stability.,proof.,convergence.,dynamics.,bits.,paper.linear"
ALL_BUT_DYNAMICS = "znd.,dispersion.,stability.,proof.,convergence.,cells.,bits.,paper.,hash."
SKIPPED = {
    **{f"analysis/cells/{name}.cpp": ALL_BUT_CELLS for name in ("crests", "tracks", "wave_scales")},
    "analysis/signals/pulsation.cpp": ALL_BUT_DYNAMICS,
    "dynamics": ALL_BUT_DYNAMICS,
    "stability": "proof.,convergence.,cells.,dynamics.,bits.,hash.",
    "proof": "znd.,dispersion.,stability.,convergence.,cells.,dynamics.,bits.,paper.,hash.",
    "flow": "random-points,laplace-vs,known-eigenvalues,precise,root-counts,jouguet,proof.,paper.",
}


@dataclass(frozen=True)
class Verdict:
    outcome: str  # "caught", "changed" (a survivor), or "same" (no result changed)
    check: str = ""


def commands_for(target: str) -> list[str]:
    listing = subprocess.check_output(["ninja", "-C", BUILD, "-t", "commands", "-s", target])
    return shlex.split(max(listing.decode().split("&&"), key=len))


def object_of(file: str) -> str:
    part = file.split("/")[0]
    if part == "proof":
        return f"verification/CMakeFiles/detcert_proof.dir/{file}.o"
    target = "solver" if part in ("analysis", "dynamics") else "core"
    return f"lib/CMakeFiles/detcert_{target}.dir/{file}.o"


def build_with(fault: Fault, scratch: Path) -> Path:
    shutil.copytree(LIB, scratch / "detcert")
    in_library = path_of(fault.file).is_relative_to(LIB)
    source = scratch / "detcert" / fault.file if in_library else scratch / "faulty.cpp"
    source.write_text(fault.applied())
    compile_command = commands_for(object_of(fault.file))
    flags = compile_command[: compile_command.index("-MD")]
    if in_library:
        flags = [f"-I{scratch}" if flag.startswith("-I") else flag for flag in flags]
    faulty = scratch / "faulty.o"
    uncached = ["env", "CCACHE_DISABLE=1", *flags, "-w", "-c", str(source), "-o", str(faulty)]
    compiled = subprocess.run(uncached, capture_output=True)
    if compiled.returncode != 0:
        raise StaleFault(f"'{fault.name}' does not compile:\n{compiled.stderr.decode()[:2000]}")
    # The linker then has no need of the archive's own copy of that file.
    link = commands_for("detcert")
    place = link.index("-o")
    link[place: place + 2] = [str(faulty), "-o", str(scratch / "command")]
    subprocess.run(link, cwd=BUILD, check=True)
    return scratch / "command"


def verify(command: Path, scratch: Path, seconds: int, skip: str = "") -> Claims | str:
    """The certificate's claims, or how the command died.

    The limit is on processor time, so that a busy machine does not make a survivor look hung.
    """
    arguments = ["verify", "--fail-fast", "--reference", "reference", "--out", str(scratch / "out")]
    limits = ["prlimit", "--as=6000000000", "--core=0", f"--cpu={seconds}:{seconds + 5}"]
    try:
        limited = [*limits, str(command), *arguments, "--skip", skip]
        if subprocess.run(limited, capture_output=True, timeout=5 * seconds).returncode == -SIGXCPU:
            return "hang"
    except subprocess.TimeoutExpired:
        return "hang"
    certificate = scratch / "out" / "certificate.json"
    return json.loads(certificate.read_text())["checks"] if certificate.exists() else "crash"


class Laboratory:
    def __init__(self, skip: str) -> None:
        """The layers in `skip` are left out of every run."""
        self.skip = skip
        start = sum(os.times()[2:4])
        with tempfile.TemporaryDirectory() as scratch:
            clean = verify(BUILD / "detcert", Path(scratch), 3600, skip)
        if isinstance(clean, str) or any(claim["verdict"] != "pass" for claim in clean):
            raise SystemExit("the quick level fails without a fault; mend that first")
        self.clean = clean
        self.seconds = int(3 * (sum(os.times()[2:4]) - start))

    def judge(self, fault: Fault) -> Verdict:
        with tempfile.TemporaryDirectory() as scratch:
            skip = SKIPPED.get(fault.file, SKIPPED.get(fault.file.split("/")[0], ""))
            command = build_with(fault, Path(scratch))
            claims = verify(command, Path(scratch), self.seconds, f"{skip},{self.skip}")
        if isinstance(claims, str):
            return Verdict("caught", claims)
        failed = [str(claim["id"]).split("/")[0] for claim in claims if claim["verdict"] != "pass"]
        # The hashes come last, and do not count: blessing would hide the fault.
        if failed and not failed[0].startswith("hash."):
            return Verdict("caught", failed[0])
        return Verdict("same" if all(claim in self.clean for claim in claims) else "changed")
