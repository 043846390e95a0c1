"""The end gauge as a user of Suncal would write it. Prints the answers as JSON."""

import json

import suncal

model = suncal.Model("l = ls + d - ls * (da * theta + alpha * dtheta)")
model.var("ls").measure(50_000_623).typeb(dist="t", scale=25, df=18)
difference = model.var("d").measure(215)
for scale, dof in ((5.8, 24), (3.9, 5), (6.7, 8)):
    difference.typeb(dist="t", scale=scale, df=dof)
model.var("alpha").measure(11.5e-6).typeb(dist="uniform", a=2e-6)
model.var("theta").measure(-0.1).typeb(std=0.2).typeb(dist="arcsine", a=0.5)
model.var("da").measure(0).typeb(dist="uniform", a=1e-6)
model.var("dtheta").measure(0).typeb(dist="uniform", a=0.05)
result = model.calculate(samples=1_000_000)
print(json.dumps({"l": {"trials": float(result.montecarlo.uncertainty["l"])}}))
