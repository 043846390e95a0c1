"""z and z′ of ISO 13528, 9.4 and 9.5. All data are synthetic."""

import pytest


def compared(reference, x="{value: 10.6 g, uncertainty: 0.2 g}"):
    return f"quantities: {{x: {x}, other: 10.0(3) g}}\nresults: {{x: {{compare_with: {reference}}}}}"


@pytest.mark.parametrize(
    "reference",
    [
        "{value: 10 g, standard: 0.3 g, sigma_pt: 0.4 g}",
        "{value: 10 g, expanded: 0.9 g, k: 3, sigma_pt: 400 mg}",
        "{value: 10.0(3) g, sigma_pt: 4 %}",
        "{value: other, sigma_pt: 0.4}",
        "{value: other, sigma_pt: 4 %}",
        "{value: other, sigma_pt: other / 25}",
    ],
)
def test_the_scores(result, reference):
    found = result(compared(reference))["comparison"]
    assert [found[key] for key in ("sigma_pt", "z", "z_prime")] == pytest.approx([0.4, 0.6 / 0.4, 0.6 / 0.5])
    assert found["zeta"] == pytest.approx(0.6 / 0.13**0.5)


def test_there_is_no_z_without_sigma_pt(result):
    assert "z" not in result(compared("other"))["comparison"]


def test_a_result_with_no_uncertainty_has_only_z(result):
    found = result(compared("{value: 10 g, standard: 0.01 g, sigma_pt: 0.4 g}", x="10.6 g"))["comparison"]
    assert [found[key] for key in ("z", "En", "zeta", "agrees")] == [pytest.approx(1.5), None, None, None]


def test_each_point_has_its_own_sigma_pt(evaluate):
    found = evaluate("""
        axes: {level: [low, high]}
        quantities: {x: {over: level, value: [0.9, 10.6], uncertainty: 0.1}}
        results: {x: {compare_with: {value: [1, 10], standard: 0, sigma_pt: [0.05, 0.2]}}}
    """)
    assert [each["comparison"]["z"] for each in found["results"].values()] == pytest.approx([-2, 3])


@pytest.mark.parametrize(("sigma", "code"), [("0 g", "domain"), ("1 m", "dimension")])
def test_a_wrong_sigma_pt_is_refused(refusal, sigma, code):
    assert [each.code for each in refusal(compared(f"{{value: other, sigma_pt: {sigma}}}")).diagnostics] == [code]


def test_a_negative_sigma_pt_is_refused(refusal):
    assert "negative" in str(refusal(compared("{value: other, sigma_pt: -1 g}")))
