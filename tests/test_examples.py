"""The shipped budgets, against figures that were worked out independently of this program."""

import json

import numpy as np
import pytest

from budgetkit.diagnostics import DiagnosticLog, argument
from budgetkit.document.changes import scenario
from budgetkit.document.loading import read_tree
from budgetkit.files import Files
from budgetkit.rerun.budget import Rerun
from budgetkit.rerun.run import Run
from budgetkit.review.expectations import look_up
from tests.support import BUDGETS, example, near

# example, and perhaps a scenario: {path: (value, tolerance)}
FIGURES = {
    "gum-h1-end-gauge": {
        "l.value": (50000838, 1e-3),
        "l.gum.u": (31.6639, 1e-4),
        "l.gum.dof": (16.7519, 1e-4),
        "l.gum.k": (2.92078, 1e-5),
        "l.gum.U": (92.4833, 2e-4),
        "l.gum.budget(δθ).sensitivity": (-575.007, 1e-3),
        "l.monte_carlo.u": (35.34, 0.15),
    },
    "gum-h2-impedance": {
        "R.value": (127.73217, 1e-5),
        "R.gum.u": (0.0710714, 1e-7),
        "R.gum.dof": (4, 1e-6),
        "X.gum.u": (0.295582, 1e-6),
        "R.gum.budget(I.readings).sensitivity": (-6.49673, 1e-5),
        "correlation.gum(X Z)": (0.992512, 1e-6),
    },
    "gum-h3-thermometer": {
        "y1.value": (-0.171204, 1e-6),
        "y2.gum.u": (0.000667939, 1e-9),
        "correlation.gum(y1 y2)": (-0.93043, 1e-5),
        "b30.gum.u": (0.0041386, 1e-7),
        "b30.gum.dof": (9, 1e-6),
    },
    "ea-s2-weight": {"m_X.value": (10000.025, 1e-8), "m_X.gum.u": (0.0292617, 1e-7)},
    "ea-s4-gauge-block": {"l_X.gum.u_first_order": (32.181, 1e-3), "l_X.gum.u": (34.2711, 1e-3)},
    "ea-s9-multimeter": {"E_X.gum.u": (0.0295748, 1e-7), "E_X.monte_carlo.low": (0.04944, 2e-4)},
    "eurachem-a1-cadmium": {"c.gum.u": (0.835199, 1e-6), "c.gum.budget(V.temperature).contribution": (-0.486284, 1e-6)},
    "jcgm101-mass": {"δm.gum.u": (0.0538516, 1e-7), "δm.monte_carlo.u": (0.07548, 3e-4)},
    "jcgm101-comparison-loss": {"loss.monte_carlo.mean": (150, 0.6), "loss.monte_carlo.u": (120.52, 1)},
    "jcgm106-conformity": {
        "breakdown.conformity.probability": (0.919243, 1e-6),
        "viscosity.conformity.probability": (0.66263, 1e-5),
    },
    "iso5725-sulfur": {"s_R.value": (0.0263638, 1e-7), "s_r.value": (0.0151165, 1e-7), "m.value": (0.69037, 1e-5)},
    "noise-exposure": {
        "L_EX.value": (80.120177, 1e-6),
        "L_EX.gum.u": (2.1595, 1e-6),
        "L_EX.gum.budget(T[working]).sensitivity": (0.836906, 1e-6),
        "L_EX.gum.budget(C2[planning]).sensitivity": (0.036477, 1e-6),
    },
    "office-decay": {
        "D2S.value": (8.799525, 1e-6),
        "L4m.value": (49.19995, 1e-6),
        "L_A[3].value": (40.286516, 1e-6),
        "D2S.gum.u": (0.566638, 1e-6),
        "L4m.gum.u": (0.551826, 1e-6),
        "L4m.gum.budget(r[1]).sensitivity": (2.422338, 1e-6),
        "D2S.gum.shares.quantity.path": (0.840916, 1e-6),
        "L4m.gum.shares.axis.band.500": (0.197427, 1e-6),
        "correlation.gum(D2S L4m)": (0.940178, 1e-6),
        "D2S.worst_case.u_max": (0.621807, 1e-6),
        "D2S.worst_case.u_min": (0.524542, 1e-6),
        "D2S.worst_case.u_all_minus": (0.505483, 1e-6),
        "L4m.worst_case.u_max": (0.638568, 1e-6),
        "L4m.worst_case.u_min": (0.482362, 1e-6),
        "D2S.monte_carlo.high": (9.808, 0.008),
        "D2S.monte_carlo.excess_kurtosis": (-0.849, 0.01),
        "L4m.monte_carlo.mean": (49.232, 0.003),
        "L4m.class.probabilities.level 3": (0.6409, 2e-4),
        "D2S_fit.gum.u": (0.518101, 1e-6),
        "L4m_fit.gum.u": (0.64376, 1e-6),
    },
    "office-decay: no path term": {"D2S.gum.u": (0.226006, 1e-6), "L4m.gum.u": (0.277261, 1e-6)},
    "office-decay: narrow path term": {"D2S.monte_carlo.excess_kurtosis": (-0.31, 0.02)},
    "office-decay: source error anew in each level": {"D2S.gum.u": (0.636658, 1e-6)},
    "office-decay: one source error": {"D2S.gum.u": (0.566638, 1e-6), "L4m.gum.u": (1.055705, 1e-6)},
    "office-decay: four points": {"D2S.gum.u": (0.608665, 1e-5)},
    "comfort-distance": {
        "D2S.gum.u": (0.26671, 1e-6),
        "L4m.gum.u": (0.254378, 1e-6),
        "r_c.value": (4.339055, 1e-6),
        "r_c.gum.u": (0.128277, 1e-6),
        "r_c.monte_carlo.mean": (4.363, 0.002),
    },
    "comfort-positioning": {"D2S.monte_carlo.u": (0.251, 0.003), "L4m.monte_carlo.u": (0.238, 0.003)},
    "insulation-until-decided": {
        "mean_so_far[2].gum.u": (0.565685, 1e-6),
        "mean_so_far[3].conformity.probability": (0.8438, 1e-4),
    },
    "insulation-design": {"Rw.conformity.acceptance_min": (55.0, 0.05)},
    "insulation-design: 97.5 %": {"Rw.conformity.acceptance_min": (56.9, 0.05)},
}
# Published examples show what first order leaves out, and an unknown correlation is always announced.
UNAVOIDABLE = {"published": {"zero-sensitivity"}, "acoustics": {"unknown-correlation"}}


@pytest.mark.parametrize("name", FIGURES)
def test_reference_figures(name):
    file, _, chosen = name.partition(": ")
    path, files = str(example(file)), Files()
    changes = scenario(read_tree(path, files, DiagnosticLog()), argument("", chosen)) if chosen else []
    evaluation = Run.of(Rerun(path, files, changes).load())
    found = {key: look_up(evaluation, argument("", key)).value for key in FIGURES[name]}
    assert found == {key: near(*figure) for key, figure in FIGURES[name].items()}


@pytest.mark.parametrize("path", sorted(BUDGETS.glob("*/*.yaml")), ids=lambda path: path.stem)
def test_every_example_meets_its_expect_without_warnings(cli, path):
    ran = cli("check", path, "--format", "json", "--on", "2026-06-01")  # before the synthetic standards are due
    warned = {found["code"] for found in json.loads(ran.out)["diagnostics"] if found["severity"] != "advice"}
    assert (ran.status, warned - UNAVOIDABLE.get(path.parent.name, set())) == (0, set())
    assert not any(found["doubt"] for found in json.loads(ran.out)["diagnostics"])
    assert "\nexpect:\n  " in path.read_text("utf-8")


def test_the_calibration_line_has_the_closed_form_of_an_inverse_prediction(evaluate):
    """The textbook variance of x read from a line, with the stock solution's 0.3 % beside it."""
    c = np.repeat([0.1, 0.3, 0.6, 0.9], 2)
    absorbance = np.array([0.031, 0.029, 0.081, 0.083, 0.158, 0.154, 0.231, 0.233])
    (gain, blank), (squares,), *_ = np.polyfit(c, absorbance, 1, full=True)
    c_0 = (0.112 - blank) / gain
    fitted = squares / 6 / gain**2 * (1 / 2 + 1 / 8 + (c_0 - c.mean()) ** 2 / (8 * c.var()))
    variance = fitted + (0.003 * c_0) ** 2
    found = evaluate(example("calibration-line"))["results"]["c_0"]["gum"]
    assert (found["u"], found["dof"]) == pytest.approx((variance**0.5, 6 * (variance / fitted) ** 2))
