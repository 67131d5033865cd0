"""Writes one solution in many forms, with decoys and restarts at random, and grades each.

A form must get the clean file's verdict and error. One that has two readings may be refused
instead, and must then get them with the flags that decide. Usage: forms.py SEED COUNT
"""
import json
import random
import subprocess
import sys

import numpy as np

SEED, COUNT = map(int, sys.argv[1:])
rng = random.Random(SEED)


def sometimes(share=0.3):
    return rng.random() < share


def words(values, gap=" "):
    return gap.join(repr(float(v)) for v in np.ravel(values)) + "\n"


def write(name, text):
    with open(name, "w") as file:
        file.write(text)


def write_text(name, blocks):
    """Each block is a dict of columns, and may bring the header again."""
    gap = rng.choice([",", " ", "\t", ";"])
    names = rng.sample(list(blocks[0]), len(blocks[0]))
    header = rng.choice(["", "# "]) + gap.join(names) + "\n"
    again = sometimes(0.5) or not {"t", "time"} & set(names)
    text = header
    for k, block in enumerate(blocks):
        text += header if again and k > 0 else ""
        columns = map(np.ravel, np.broadcast_arrays(*(block[n] for n in names)))
        for row in zip(*columns):
            note = rng.choice(" \t") + "# a note" if sometimes(0.01) else ""
            text += words(row, gap)[:-1] + note + "\n"
    write(name, text)


def write_arrays(name, arrays, netcdf):
    """Each is (dimensions, values). A name with a slash is in a group."""
    if not netcdf:
        with open(name, "wb") as file:
            np.savez(file, **{n: v for n, (_, v) in arrays.items()})
        return
    sizes = {d: s for dims, v in arrays.values() for d, s in zip(dims, np.shape(v))}

    def group(prefix):
        own = {n[len(prefix):]: a for n, a in arrays.items()
               if n.startswith(prefix) and "/" not in n[len(prefix):]}
        return ("variables:\n"
                + "".join(f"double {n}({','.join(d)});\n".replace("()", "")
                          for n, (d, _) in own.items())
                + "data:\n" + "".join(f"{n} = {words(v, ',')};" for n, (_, v) in own.items()))
    groups = sorted({n.split("/")[0] for n in arrays if "/" in n})
    write("cdl", "netcdf f {dimensions:\n" + "".join(f"{d} = {s};\n" for d, s in sizes.items())
          + group("") + "".join(f"group: {g} {{{group(g + '/')}}}" for g in groups) + "}")
    kind = "nc4" if groups else rng.choice(["classic", "nc4", "cdf5"])
    subprocess.run(["ncgen", "-k", kind, "-o", name, "cdl"], check=True)


def shuffled(mapping):
    return dict(rng.sample(list(mapping.items()), len(mapping)))


class Field:
    """The manufactured solution, wrong by a smooth error. Every decoy is exact."""

    def __init__(self):
        nx = rng.choice([8, 12])
        self.x = (np.arange(nx) + 0.5) * 12 / nx - 6
        self.y = (np.arange(8) + 0.5) * np.pi / 8
        self.end = rng.choice([1, 1, 1.004])
        self.error = rng.choice([0.001, 0.1])
        self.call = ["manufactured", "--tolerance", "0.01", "--values", "point"]

    def u(self, t, own, x=None):
        x, y = np.meshgrid(self.x if x is None else x, self.y, indexing="ij")
        return (0.25 - x * np.exp(-x * x) * np.cos(y) * np.cos(t)
                + own * self.error * (2 + np.sin(x + y)) / 3)

    def block(self, t, own, x=None):
        x = self.x if x is None else x
        return {"x": x[:, None], "y": self.y, "u": self.u(t, own, x), "t": t}

    def frames(self):
        """(time, whether it is the solver's own), with an older run ahead."""
        older = rng.choice([[], [0.5, 1], [1, 2], [0, 1, 3]])
        return [(t, False) for t in older] + [
            (t, True) for t in [0, 0.5, self.end, 2][rng.randrange(2):rng.choice([3, 4])]]

    def clean(self, name):
        write_text(name, [self.block(self.end, True)])

    def as_text(self, name):
        other = rng.choice([self.x, np.linspace(-6, 6, 7)])
        frames = self.frames()
        if self.end == 1 and sometimes():
            frames = [(1, False), (1, True)]
        timeless = frames == [(1, False), (1, True)]
        blocks = [self.block(t, own, self.x if own else other) for t, own in frames]
        time, decoy = rng.choice(["t", "time"]), rng.choice(["T", "u (exact)", "u_h", "v"])
        for block, (t, _) in zip(blocks, frames):
            block[decoy] = self.u(t, False, block["x"].ravel())
            block[time] = block.pop("t")
            if timeless:
                del block[time]
            if decoy == "u_h":
                block["u_num"] = block.pop("u")
        write_text(name, blocks)
        return ["--column", "u=u_num"] if decoy == "u_h" else []

    def as_tecplot(self, name):
        x, y = np.meshgrid(self.x, self.y, indexing="ij")
        text = 'TITLE = "a ZONE" VARIABLES = "X" "Y"\n"U"\n'
        asides = ['DATASETAUXDATA I="2"\n', 'VARAUXDATA 3 N="5"\n', "", "",
                  'TEXT X=1, Y=2, F=HELV, T="ZONE \\"I=3\\""\n', 'CUSTOMLABELS "a", "b"\n',
                  "GEOMETRY X=0, Y=0, T=LINE, F=POINT\n1\n2\n0 0\n1 1\n"]
        timed = self.end != 1 or sometimes(0.6)
        frames = self.frames() if timed else shuffled({False: 1, True: 1}).items()
        frames = frames if timed else [(t, own) for own, t in frames if own or sometimes(0.5)]
        for k, (t, own) in enumerate(frames):
            shares, blocks = k > 0 and sometimes(0.5), sometimes(0.5)
            columns = [self.u(t, own)] if shares else [x, y, self.u(t, own)]
            text += rng.choice(asides) + (
                f'ZONE T="{"mine" if own else "other"}", I={len(self.y)}, J={len(self.x)}\n'
                f'DATAPACKING={"BLOCK" if blocks else "POINT"} AUXDATA SolutionTime="7"\n'
                f'STRANDID={int(timed)}, SOLUTIONTIME={t * timed}'
                + (rng.choice([" VARSHARELIST=([1,2]=1)", " VARSHARELIST=([1-2])", " D=(1,2)"])
                   if shares else "") + "\n")
            text += "".join(map(words, columns if blocks else zip(*map(np.ravel, columns))))
        write(name, text + rng.choice(asides))
        return ["--column", "u=mine/U"] if not timed and len(frames) > 1 else []

    def as_arrays(self, name):
        netcdf, flags = sometimes(0.6), []
        xu = rng.choice(["x", "xu"]) if netcdf else "x"
        frames = self.frames()
        dimensions = ["time", xu, "y"]
        u = np.array([self.u(*frame) for frame in frames])
        order = rng.sample(range(3), 3)
        arrays = {"x": (["x"], self.x + 0.3), "y": (["y"], self.y),
                  "time": (["time"], [t for t, _ in frames]), "T": ([], 300.0)}
        arrays[xu] = ([xu], self.x)
        group = rng.choice(["", "flow/"]) if netcdf else ""
        arrays[group + "u"] = ([dimensions[i] for i in order], u.transpose(order))
        if netcdf and sometimes():
            rival = rng.choice(["exact", "start"])
            arrays[rival + "/u"] = (dimensions, [self.u(t, False) for t, _ in frames])
            flags = ["--column", f"u=/{group}u"] if rival == "start" else []
        if not netcdf and len(set(u.shape)) < 3:
            flags = ["--axes", ",".join("txy"[i] for i in order)]
        write_arrays(name, shuffled(arrays), netcdf)
        return flags


class History:
    """The planar mode of alpha 4.5, at a rate that is a little or far off. Decoys are right."""

    def __init__(self):
        self.t = np.arange(0, 100, 0.5)
        self.error = rng.choice([1e-6, 1e-3])
        self.call = ["growth", "--alpha", "4.5", "--tolerance", "1e-5"]

    def u_s(self, t, own):
        return 1 + 1e-6 * np.exp((0.04287275652 + own * self.error + 0.44109073459j) * t).real

    def runs(self):
        """An older run may go on for longer, and the solver's own may have been restarted."""
        runs = [(np.arange(0, 150, rng.choice([0.5, 0.3])), False)] if sometimes(0.5) else []
        start = 0
        for stop in sorted(rng.sample(range(20, 180), rng.randrange(3))) + [len(self.t)]:
            runs.append((self.t[start:stop], True))
            if stop < len(self.t):
                runs.append((self.t[stop:stop + 9], False))
            start = stop
        return runs

    def clean(self, name):
        write_text(name, [{"t": self.t, "u_s": self.u_s(self.t, True)}])

    def as_text(self, name):
        runs = self.runs()
        if sometimes():
            runs = [(np.array(rng.sample(list(self.t), len(self.t))), True)]
        elif sometimes():
            runs = [(np.sort(np.r_[t, t[::7] + 6e-11]), own) for t, own in runs]
        mine, decoy = rng.choice([("u_s", "u"), ("u_shock", "D"), ("u", "speed"), ("U_S", "T")])
        write_text(name, [{"time": t, mine: self.u_s(t, own), decoy: self.u_s(t, False)}
                          for t, own in runs])
        return ["--column", "u_s=u"] if decoy == "speed" else []

    def as_tecplot(self, name):
        write(name, "VARIABLES = t, u_s\n" + "".join(
            f"ZONE I={len(t)}, F=BLOCK\n" + words(t) + words(self.u_s(t, own))
            for t, own in self.runs()))
        return []

    def as_arrays(self, name):
        runs = self.runs()
        grid = np.linspace(-5, 0, 30)
        write_arrays(name, shuffled({
            "t": (["n"], np.concatenate([t for t, _ in runs])),
            rng.choice(["u_s", "u_shock"]): (["n"], np.concatenate([self.u_s(*r) for r in runs])),
            "x": (["x"], grid), "u": (["x"], grid + 1), "D": ([], 0.5)}), sometimes(0.5))
        return []


def graded(case, name, flags):
    """The verdict and the error, or else the cause of the refusal."""
    run = subprocess.run(["detcert", "grade", *case.call, name, *flags, "--json"],
                         capture_output=True)
    result = json.loads(run.stdout)
    if run.returncode == 2:
        return result["error"]
    return result["verdict"], f'{result["tables"]["Errors"][0]["l1"]:.9g}'


refused, verdicts = 0, set()
for trial in range(COUNT):
    case = rng.choice([Field, History])()
    case.clean("clean")
    clean = graded(case, "clean", [])
    flags = rng.choice([case.as_text, case.as_tecplot, case.as_arrays])("form")
    found = graded(case, "form", [])
    if flags and isinstance(found, str) and flags[0] in found:
        refused += 1
        found = graded(case, "form", flags)
    if found != clean:
        sys.exit(f"form {trial} of seed {SEED} with {flags}: {found}, but the clean file {clean}")
    verdicts.add(clean[0])
print(f"{COUNT} forms agree, {refused} after a refusal; verdicts: {', '.join(sorted(verdicts))}")
