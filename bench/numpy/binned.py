"""The binned tests in vectorised NumPy: binned.py fit|two-sample SIDE ENTRIES REPLICATES prints the seconds taken."""
import json
import sys
import time
from typing import Callable

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Counts = NDArray[np.int64]

# Replicates are drawn in chunks of about this many cells. That keeps the arrays in the cache, where NumPy is fastest.
CHUNK_CELLS = 40_000


def cumulative_statistics(gaps: Floats, side: int, shares: Floats, tail_weights: Floats) -> list[Floats]:
    sums = gaps.reshape(-1, side, side).cumsum(axis=1)
    flat = np.cumsum(sums, axis=2, out=sums).reshape(len(gaps), -1)
    highest, lowest = np.maximum(flat.max(axis=1), 0), np.maximum(-flat.min(axis=1), 0)
    flat *= flat
    return [np.maximum(highest, lowest), highest + lowest, flat @ shares, flat @ tail_weights]


def tail_weights_of(shares: Floats, side: int) -> Floats:
    below = shares.reshape(side, side).cumsum(axis=0).cumsum(axis=1).ravel()
    weights = np.zeros_like(shares)
    weights[:-1] = shares[:-1] / (below[:-1] * (1 - below[:-1]))
    return weights


def p_values(data: Counts, draw: Callable[[int], Counts], statistics: Callable[[Counts], Floats], replicates: int) -> Floats:
    """Each statistic's p-value, and last the combined one."""
    chunk = max(1, CHUNK_CELLS // data.size)
    parts = [statistics(draw(min(chunk, replicates - done))) for done in range(0, replicates, chunk)]
    table = np.concatenate([statistics(data[None, :]), *parts], axis=1)
    ranks = np.empty(table.shape, dtype=np.int64)
    for column, values in enumerate(table):
        order = np.argsort(values)
        ordered = values[order]
        ranks[column, order] = len(values) - np.searchsorted(ordered, ordered * (1 - 1e-10))
    smallest = ranks.min(axis=0)
    return np.append(ranks[:, 0], np.count_nonzero(smallest <= smallest[0])) / (replicates + 1.0)


def fit(random: np.random.Generator, data: Counts, model: Floats, side: int, replicates: int) -> Floats:
    entries = int(data.sum())
    tail_weights, inverse, root = tail_weights_of(model, side), 1 / model, np.sqrt(model)

    def statistics(counts: Counts) -> Floats:
        observed = counts * (1 / entries)
        gaps = observed - model
        logs = np.log(np.maximum(observed * inverse, 1e-300))
        return np.array([
            *cumulative_statistics(gaps, side, model, tail_weights),
            (gaps * gaps) @ inverse * entries,
            np.abs(gaps).sum(axis=1),
            np.einsum("ij,ij->i", observed, logs),
            2 - 2 * (np.sqrt(observed) @ root),
        ])

    return p_values(data, lambda size: random.multinomial(entries, model, size), statistics, replicates)


def two_sample(random: np.random.Generator, data: Counts, reference: Counts, side: int, replicates: int) -> Floats:
    pool = data + reference
    entries, pooled = int(data.sum()), int(pool.sum())
    shares, gain = pool / pooled, pooled / (pooled - entries)
    tail_weights, inverse = tail_weights_of(shares, side), 1 / np.maximum(shares, 1e-300)
    scales = np.array([gain, gain, entries * gain, entries * gain, entries * gain])[:, None]

    def statistics(counts: Counts) -> Floats:
        gaps = counts * (1 / entries) - shares
        values: Floats = np.array([*cumulative_statistics(gaps, side, shares, tail_weights), (gaps * gaps) @ inverse]) * scales
        return values

    return p_values(data, lambda size: random.multivariate_hypergeometric(pool, entries, size), statistics, replicates)


def main() -> None:
    problem, (side, entries, replicates) = sys.argv[1], map(int, sys.argv[2:5])
    centres = (np.arange(side) + 0.5) / side
    model = np.outer(1 + centres, 1 + 0.5 * np.sin(3 * centres)).ravel()
    model /= model.sum()
    random = np.random.default_rng(1)
    data, reference = random.multinomial(entries, model, 2)

    times: list[float] = []
    while sum(times) < 2:
        start = time.perf_counter()
        if problem == "fit":
            fit(random, data, model, side, replicates)
        else:
            two_sample(random, data, reference, side, replicates)
        times.append(time.perf_counter() - start)
    print(json.dumps(min(times)))


if __name__ == "__main__":
    main()
