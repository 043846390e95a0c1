"""Random complex budgets, held to the GUM Tree Calculator."""

import math
import random

import GTC
import pytest

BUDGETS, GROUPS = 300, 10
_OF_ONE = {
    "conj({})": lambda z: z.conjugate(),
    "exp({} / 4)": lambda z: GTC.exp(z / 4),
    "sqrt({})": GTC.sqrt,
    "ln({})": GTC.log,
    "({})^2": lambda z: z * z,
    "abs({}) * (1 + 0.5j)": lambda z: GTC.magnitude(z) * (1 + 0.5j),
    "polar(2, arg({}))": lambda z: 2 * GTC.exp(1j * GTC.phase(z)),
    "re({}) + 2j": lambda z: z.real + 2j,
    "j * im({}) + 1": lambda z: 1j * z.imag + 1,
}
_OF_TWO = {"+": lambda a, b: a + b, "-": lambda a, b: a - b, "*": lambda a, b: a * b, "/": lambda a, b: a / b}


def _typed(z):
    return f"{z.real:.4f}{z.imag:+.4f}j"


def _quantity(rng):
    centre = complex(round(rng.uniform(-2, 2), 4), round(rng.uniform(0.5, 2) * rng.choice([1, -1]), 4))
    u, v, kind = round(rng.uniform(0.001, 0.02), 4), round(rng.uniform(0.001, 0.02), 4), rng.randrange(5)
    if kind == 0:
        count = rng.randrange(4, 9)
        readings = [_typed(centre + complex(rng.gauss(0, 0.02), rng.gauss(0, 0.02))) for _ in range(count)]
        return f"{{readings: [{', '.join(readings)}]}}", GTC.type_a.estimate([*map(complex, readings)])
    size, peer = {
        1: (f"{u}", u),
        2: (f"{u} + {v}j", (u, v)),
        3: (f"{{radius: {u}, distribution: ring}}", GTC.type_b.uniform_ring(u)),
        4: (f"{{radius: {u}, distribution: disc}}", GTC.type_b.uniform_disk(u)),
    }[kind]
    return f"{{value: {_typed(centre)}, uncertainty: {size}}}", GTC.ucomplex(centre, peer)


def _budget(seed):
    """Each line takes the one before it, and most take a further quantity."""
    rng = random.Random(seed)
    quantities = {f"z{at}": _quantity(rng) for at in range(rng.randrange(2, 5))}
    name, value, lines = "z0", quantities["z0"][1], []
    for at, other in enumerate([*[*quantities][1:], rng.choice([*quantities])]):
        sign, form = rng.choice([*_OF_TWO]), rng.choice([*_OF_ONE])
        lines.append(f"  y{at}: ({form.format(name)}) {sign} {other}")
        name, value = f"y{at}", _OF_TWO[sign](_OF_ONE[form](value), quantities[other][1])
    declared = "".join(f"  {key}: {keys}\n" for key, (keys, _) in quantities.items())
    return "\n".join([f"quantities:\n{declared}model:", *lines]), name, value


def _dof_of(peer):
    """GTC 1.5 fails where a part of the value depends on only one part of a mean of readings."""
    try:
        return peer.df
    except (IndexError, AssertionError):
        return None


@pytest.mark.parametrize("group", range(GROUPS))
def test_random_budgets_agree_with_gtc(evaluate, group):
    with_dof = 0
    for seed in range(group, BUDGETS, GROUPS):
        text, name, peer = _budget(seed)
        record = evaluate(text)
        for part, own in (("re", peer.real), ("im", peer.imag)):
            found = record["results"][f"{name}.{part}"]
            assert (found["value"], found["gum"]["u"]) == pytest.approx((own.x, own.u), rel=1e-9), text
            assert 1 / (found["gum"]["dof"] or math.inf) == pytest.approx(1 / own.df, abs=1e-9), text
        ellipse = record["complex"][name]
        assert ellipse["correlation"] == pytest.approx(peer.r, abs=1e-9), text
        if dof := _dof_of(peer):
            assert 1 / (ellipse["dof"] or math.inf) == pytest.approx(1 / dof, abs=1e-9), text
            with_dof += math.isfinite(dof)
    assert with_dof >= 5
