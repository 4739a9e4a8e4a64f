"""Ten two-sample statistics on 2D points, as products of precomputed matrices with a block of labellings.

Usage: unbinned.py X Y REPLICATES, where X and Y are coordinates separated by commas.
Prints the data's statistics, and the seconds that one replicate takes without the set-up.
"""
import json
import sys
import time
from typing import Dict

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
BLOCK = 256


def matrices(pooled: Floats) -> Floats:
    """Dominance, the 1 and 5 nearest neighbours, the logarithm and root of the distance, and ten Gaussian kernels."""
    scaled = (pooled - pooled.min(axis=0)) / np.ptp(pooled, axis=0)
    distance = np.sqrt(((scaled[:, None] - scaled[None]) ** 2).sum(axis=2))
    rank = distance.argsort(axis=1).argsort(axis=1)
    pairs = np.sort(distance[np.triu_indices(len(pooled), 1)])
    widths = pairs[len(pairs) // 2] * 2 ** np.linspace(-4, 4, 10)
    return np.array([
        (pooled[None] <= pooled[:, None]).all(axis=2),
        rank == 1,
        (rank >= 1) & (rank <= 5),
        np.log(distance + np.eye(len(pooled))),
        np.sqrt(distance),
        *(np.exp(-(distance / width) ** 2 / 2) for width in widths),
    ], dtype=np.float64)


def statistics(stack: Floats, rows: Floats, columns: Floats, labels: Floats) -> Dict[str, Floats]:
    """Each column of labels has a 1 for the points of x. Rows and columns are the sums of the matrices along them."""
    total = len(labels)
    n = labels[:, 0].sum()
    m = total - n
    products = (stack.reshape(-1, total) @ labels).reshape(len(stack), total, -1)
    xx = np.einsum("kib,ib->kb", products, labels)
    xy = (rows + columns) @ labels / 2 - xx
    yy = rows.sum(axis=1, keepdims=True) - xx - 2 * xy
    gap = products[0] * (1 / n + 1 / m) - rows[0][:, None] / m
    squares = gap ** 2
    share = rows[0] / total
    weights = (share < 1) / (share * (1 - share) + (share == 1))
    energy = xy / (n * m) - xx / (2 * n * n) - yy / (2 * m * m)
    between = xy[4] / (n * m)
    above, below = gap.max(axis=0).clip(min=0), (-gap.min(axis=0)).clip(min=0)
    return {
        "KS": np.maximum(above, below),
        "K": above + below,
        "CvM": n * m / total ** 2 * squares.sum(axis=0),
        "AD": n * m / total ** 2 * (weights @ squares),
        "NN1": xx[1] / n + yy[1] / m,
        "NN5": xx[2] / n + yy[2] / m,
        "AZ": energy[3],
        "BF": n * m / total * energy[4],
        "BG": (xx[4] / (n * (n - 1)) - between) ** 2 + (yy[4] / (m * (m - 1)) - between) ** 2,
        "MMD": -2 * energy[5:].min(axis=0),
    }


def main() -> None:
    x, y = (np.array(text.split(","), dtype=np.float64).reshape(-1, 2) for text in sys.argv[1:3])
    stack = matrices(np.vstack([x, y]))
    rows, columns = stack.sum(axis=2), stack.sum(axis=1)
    observed = np.repeat([1.0, 0.0], [len(x), len(y)])[:, None]
    random = np.random.default_rng(1)
    best = float("inf")
    for _ in range(int(sys.argv[3]) // BLOCK):
        start = time.perf_counter()
        statistics(stack, rows, columns, random.permuted(np.tile(observed, BLOCK), axis=0))
        best = min(best, time.perf_counter() - start)
    values = {name: float(value[0]) for name, value in statistics(stack, rows, columns, observed).items()}
    print(json.dumps({**values, "seconds": best / BLOCK}))


if __name__ == "__main__":
    main()
