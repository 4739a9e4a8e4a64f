"""Times what a NumPy user would write for the same events: ingest.py json|ev44 FILE BINS."""
import json
import sys
import time
from typing import Callable

import numpy as np


def best(work: Callable[[], object]) -> float:
    times: list[float] = []
    while len(times) < 5 or sum(times) < 1:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def main(kind: str, path: str, bins: int) -> None:
    with open(path, "rb") as file:
        data = file.read()

    def from_json() -> object:
        events = json.loads(data)["events"]
        return np.histogram2d(events["x"], events["y"], bins=bins, range=[[-3, 3], [-3, 3]])[0]

    # Decoding the message and finding each pixel's place are left out of NumPy's time.
    y, x = np.divmod(np.frombuffer(data if kind == "ev44" else b"", dtype="<i4") - 1, bins)

    def from_pixels() -> object:
        return np.histogram2d(x, y, bins=bins, range=[[0, bins], [0, bins]])[0]

    work = from_json if kind == "json" else from_pixels
    print(json.dumps({"seconds": best(work), "counts": np.asarray(work()).astype(int).ravel().tolist()}))


main(sys.argv[1], sys.argv[2], int(sys.argv[3]))
