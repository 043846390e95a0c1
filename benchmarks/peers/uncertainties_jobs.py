"""The energy sum as a user of `uncertainties` would write it. Prints the answer as JSON."""

import csv
import json
import sys

from uncertainties import ufloat, umath

with open(sys.argv[2], encoding="utf-8") as stream:
    levels = [ufloat(float(row["level"]), 0.5) for row in csv.DictReader(stream)]
total = 10 * umath.log10(sum(10 ** (level / 10) for level in levels))
print(json.dumps({"total": {"gum": total.std_dev}}))
