"""Adds up the TRX reports under a folder. Fails if a test failed or none ran."""

import sys
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

outcomes = Counter(
    result.get("outcome")
    for report in Path(sys.argv[1]).rglob("*.trx")
    for result in ElementTree.parse(report).iterfind(".//{*}UnitTestResult")
)
passed, skipped = outcomes.pop("Passed", 0), outcomes.pop("NotExecuted", 0)
failed = sum(outcomes.values())
print(f"{passed} passed, {failed} failed, {skipped} skipped")
sys.exit(1 if failed or not passed else 0)
