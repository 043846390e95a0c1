"""Many cases of the end gauge as a user of GTC would write them. Prints the last answer as JSON."""

import csv
import json
import sys

from GTC import reporting, type_b, ureal

lines = []
with open(sys.argv[2], encoding="utf-8") as stream:
    for row in csv.DictReader(stream):
        length = ureal(50_000_623, 25, 18)
        difference = ureal(float(row["d"]), 5.8, 24) + ureal(0, 3.9, 5) + ureal(0, 6.7, 8)
        offset = ureal(float(row["θ"]), 0.2) + ureal(0, type_b.arcsine(0.5))
        mismatch, gradient = ureal(0, type_b.uniform(1e-6), 50), ureal(0, type_b.uniform(0.05), 2)
        result = length + difference - length * (mismatch * offset + ureal(11.5e-6, type_b.uniform(2e-6)) * gradient)
        lines.append((result.x, result.u, reporting.k_factor(int(result.df), 99) * result.u))
print(json.dumps({"l": {"gum": lines[-1][1]}}))
