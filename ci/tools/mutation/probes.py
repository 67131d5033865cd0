"""The commands whose results the test of harm looks at, by the folder that a change is in."""

MODELS = [
    "",
    "--alpha 12 --beta 0.02 --zeta 1.2",
    "--alpha 5 --zeta 1",
    "--alpha 6 --forcing arrhenius",
    "--formula exp(-(xi+u_s^(-alpha))^2/(4*beta))",
]
LINEAR = [
    *(f"znd {model}" for model in MODELS),
    *(f"growth --ell 0:2:9 {model}" for model in MODELS),
    *(f"mode --ell 0.6 --out mode {model}" for model in MODELS[:2]),
    *(
        f"spectrum {route} {model}"
        for model in MODELS
        for route in ("--ell 0.6", "--ell 0.6 --method normal-mode", "--ell 0 --method planar")
    ),
    "neutral",
    "neutral --ell 0 --zeta 1",
    f"neutral --ell 0.6 {MODELS[-1]}",
]
PROOFS = [
    "spectrum --ell 0.6 --prove",
    "spectrum --ell 0 --alpha 8 --zeta 1.2 --prove",
    "neutral --ell 0.6 --prove",
]
DYNAMICS = [
    "floquet --alpha 3.5 --width 5 --mode 1",
    "floquet --alpha 4.05 --width 5 --mode 0",
    "lyapunov --alpha 3.5 --width 5 --t-end 240 --dx 0.1",
]
COMMANDS: dict[str, list[str]] = {
    "": LINEAR,
    "proof/": PROOFS,
    "flow/": [],
    "analysis/": DYNAMICS[:1],
    "dynamics/": DYNAMICS,
}

# Each ends with its dx and its number of rows.
BENT = "--mode 1 --amplitude 0.3 --length 12"
RUNS = [
    *(
        f"--scheme {scheme} {run}"
        for scheme, dx in [("captured", 0.06), ("fitted", 0.09), ("spectral", 0.15)]
        for run in [
            f"{BENT} --alpha 3.5 --t-end 30 {dx} 20",
            "--mode 1 --amplitude 0.1 --length 12 --alpha 3 --forcing arrhenius --t-end 1 0.04 12",
            *(f"--alpha 0.5 --kick {kick} --length 8 --t-end 3 0.02 1" for kick in (-0.5, 1)),
            f"--alpha 4.6 --kick 0.1 --t-end 300 {dx / 2} 1",
        ]
    ),
    *(f"--scheme {name} {BENT} --alpha 4.8 --t-end 30 0.06 25" for name in ("captured", "fitted")),
    f"--scheme fitted --y-order 4 --mode 1 --amplitude 0.1 --t-end 5 {MODELS[-1]} 0.06 20",
]
RUNS_BY_FOLDER: dict[str, list[str]] = {"": RUNS, "stability/": [], "proof/": [], "dynamics/": []}
