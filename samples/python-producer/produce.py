"""Sends a histogram each second to GofStream, with NumPy and nothing else.

    gofstream serve --config samples/python-producer/gofstream.yaml
    python3 samples/python-producer/produce.py --move-after 15

For Kafka, hand the same bytes to any producer, on the topic gofstream.batches.
"""

import argparse
import json
import os
import time
import urllib.error
import urllib.request
import uuid

import numpy


def send(url: str, batch: bytes) -> None:
    """Tries again while the service is busy or away. The batch's id keeps a repeat from counting twice."""
    headers = {"Content-Type": "application/json"}
    if token := os.environ.get("GOFSTREAM_HTTP__TOKEN"):
        headers["Authorization"] = f"Bearer {token}"
    for _ in range(60):
        try:
            urllib.request.urlopen(urllib.request.Request(f"{url}/api/batches", batch, headers), timeout=30).close()
            return
        except urllib.error.HTTPError as refusal:
            if refusal.code not in (429, 503):
                raise SystemExit(f"Refused with {refusal.code}: {refusal.read().decode()}")
        except OSError as problem:
            print(f"{url}: {problem}")
        time.sleep(1)
    raise SystemExit(f"{url} did not take the batch in 60 tries")


parser = argparse.ArgumentParser(description="Sends a simulated beam spot to GofStream.")
parser.add_argument("--url", default="http://127.0.0.1:5080")
parser.add_argument("--batches", type=int, default=45)
parser.add_argument("--move-after", type=int, default=30, help="the batch from which the beam is off centre")
parser.add_argument("--seconds", type=float, default=1, help="the pause between batches")
options = parser.parse_args()

random = numpy.random.default_rng(1)
for number in range(options.batches):
    x = random.normal(0.3 if number >= options.move_after else 0, 1, 5000)
    y = random.normal(0, 1, 5000)
    counts, _, _ = numpy.histogram2d(x, y, bins=(16, 12), range=((-4, 4), (-3, 3)))
    batch = {"source": "beam", "id": str(uuid.uuid4()), "counts": counts.astype(int).tolist()}
    send(options.url, json.dumps(batch).encode())
    time.sleep(options.seconds)
