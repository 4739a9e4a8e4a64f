"""Case 15 of Rolke's study without GofStream's code, and how exact his published powers are.

paper_example.py [TABLE] prints each method's power in that case. TABLE is MDgof's table of binned powers as CSV, with a
row for each case; with it, the copula cases 5 to 15 show which error fits the published values.
"""
import csv
import sys
from statistics import NormalDist
from typing import Any, Callable

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Copula = Callable[[Floats, Floats], Any]  # NumPy's stubs lose the type in a formula.

POINTS, LEVEL, RUNS, PAPER_RUNS = 250, 0.05, 200_000, 1_000
PRINTED = {"P": 93, "TV": 88, "KL": 83, "H": 51, "K": 37, "AD": 28, "CvM": 25, "KS": 21}

# On the uniform square KS, K and TV take few values, so their powers depend on what a program does with ties.
WITHOUT_TIES = ["P", "KL", "H", "AD", "CvM"]


def cells(copula: Copula) -> Floats:
    inner = np.arange(1, 5) / 5
    below = np.zeros((6, 6))
    below[1:5, 1:5] = copula(inner[:, None], inner[None, :])
    below[5, :] = below[:, 5] = np.arange(6) / 5
    shares: Floats = np.diff(np.diff(below, axis=0), axis=1).ravel()
    return shares


def frank(t: float) -> Floats:
    return cells(lambda u, v: -np.log1p(np.expm1(-t * u) * np.expm1(-t * v) / np.expm1(-t)) / t)


def clayton(t: float) -> Floats:
    return cells(lambda u, v: (u**-t + v**-t - 1) ** (-1 / t))


def joe(t: float) -> Floats:
    return cells(lambda u, v: 1 - ((1 - u) ** t + (1 - v) ** t - ((1 - u) * (1 - v)) ** t) ** (1 / t))


def extreme_value(tail: Copula) -> Floats:
    return cells(lambda u, v: np.exp(-tail(-np.log(u), -np.log(v))))


def gumbel(t: float) -> Floats:
    return extreme_value(lambda x, y: (x**t + y**t) ** (1 / t))


def galambos(t: float) -> Floats:
    return extreme_value(lambda x, y: x + y - (x**-t + y**-t) ** (-1 / t))


def husler_reiss(t: float) -> Floats:
    phi = np.vectorize(NormalDist().cdf)
    return extreme_value(lambda x, y: x * phi(1 / t + t / 2 * np.log(x / y)) + y * phi(1 / t + t / 2 * np.log(y / x)))


def reweighted(first: Floats, second: Floats, weight: float) -> tuple[Floats, Floats]:
    return (first + second) / 2, weight * first + (1 - weight) * second


UNIFORM = np.full(25, 1 / 25)
CASES = {
    "uniform.Frank": (UNIFORM, frank(2)),
    "uniform.Clayton": (UNIFORM, clayton(0.6)),
    "uniform.Gumbel": (UNIFORM, gumbel(1.25)),
    "uniform.Galambos": (UNIFORM, galambos(0.6)),
    "uniform.HuslerReiss": (UNIFORM, husler_reiss(0.95)),
    "uniform.Joe": (UNIFORM, joe(1.55)),
    "mix.Clayton.Gumbel": reweighted(clayton(8), gumbel(1.175), 0.25),
    "mix.uniform.Frank": reweighted(UNIFORM, frank(20), 0.25),
    "mix.Clayton.Frank": reweighted(clayton(8), frank(8), 0.04),
    "mix.Frank.Gumbel": reweighted(frank(20), gumbel(2), 0.15),
    "mix.Frank.Joe": reweighted(frank(20), joe(2), 0.15),
}


def simulate(random: np.random.Generator, truth: Floats, model: Floats) -> dict[str, Floats]:
    def summed(values: Floats) -> Floats:
        # The last cell holds everything on both sides.
        sums: Floats = values.reshape(-1, 5, 5).cumsum(axis=1).cumsum(axis=2).reshape(-1, 25)[:, :-1]
        return sums

    seen = random.multinomial(POINTS, truth, RUNS) / POINTS
    gaps, below = summed(seen - model), summed(model)[0]
    return {
        "P": ((seen - model) ** 2 / model).sum(axis=1),
        "TV": np.abs(seen - model).sum(axis=1),
        "KL": (seen * np.log(np.maximum(seen, 1e-300) / model)).sum(axis=1),
        "H": ((np.sqrt(seen) - np.sqrt(model)) ** 2).sum(axis=1),
        "K": gaps.max(axis=1, initial=0) - gaps.min(axis=1, initial=0),
        "AD": gaps**2 @ (model[:-1] / (below * (1 - below))),
        "CvM": gaps**2 @ model[:-1],
        "KS": np.abs(gaps).max(axis=1),
    }


def powers(case: str) -> dict[str, tuple[float, float, float]]:
    """Each method's power, the error of a study of 1,000 runs, and that error where 1,000 more give the critical value."""
    def rejected(null: Floats, changed: Floats) -> Floats:
        shares: Floats = (changed > np.quantile(null, 1 - LEVEL, axis=1, keepdims=True) * (1 + 1e-9)).mean(axis=1)
        return shares

    random = np.random.default_rng(0)
    model, truth = CASES[case]
    null, changed = simulate(random, model, model), simulate(random, truth, model)
    found = {}
    for method in PRINTED:
        power = rejected(null[method][None], changed[method][None])[0]
        studies = rejected(null[method].reshape(-1, PAPER_RUNS), changed[method].reshape(-1, PAPER_RUNS))
        found[method] = (power, np.sqrt(power * (1 - power) / PAPER_RUNS), studies.std())
    return found


def main() -> None:
    print("Method  Printed  Power  Binomial error  With a simulated critical value")
    for method, (power, binomial, whole) in powers("mix.Frank.Joe").items():
        print(f"{method:6}  {PRINTED[method]:7}  {100 * power:5.1f}  {100 * binomial:14.1f}  {100 * whole:31.1f}")

    if len(sys.argv) > 1:
        with open(sys.argv[1], newline="") as table:
            published = {row["case"]: row for row in csv.DictReader(table)}
        pulls = np.array([
            (float(published[case][method]) - power) / np.array(errors)
            for case in CASES for method, (power, *errors) in powers(case).items() if method in WITHOUT_TIES])
        binomial, whole = np.sqrt((pulls**2).mean(axis=0))
        print(f"{len(pulls)} published powers scatter by {binomial:.2f} binomial errors, or {whole:.2f} of the wider ones.")


if __name__ == "__main__":
    main()
