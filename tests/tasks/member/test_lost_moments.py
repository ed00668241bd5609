"""Moments that turning, magnifying or combining could lose. Expected values are worked by hand from the loads."""

import math

import attrs
import numpy as np
import pytest

import rcframe as rc
from columns import braced, circle, kNm, load, rectangle
from rcframe.plugin import SecondOrder, SwayMagnifier, Working, hookimpl
from rcframe.testing.laws import drawn_at, mirrored, upside_down

DRIFT = {"shear": "500 kN", "drift": "16 mm", "height": "3 m"}
MAGNIFIER = 1 / (1 - 30000 * 16 / (500 * 3000))


def swaying(length, **storey):
    storey = rc.Storey(**(storey or {"axial_load": "30000 kN", **DRIFT}))
    return rc.Member(f"{length} m", braced=False, effective_length_factor=1.2, creep_coefficient=2, storey=storey)


def used(column, code="ec2"):
    return [each.utilisation for each in rc.check(column, code).loads]


def resultant(result):
    return math.hypot(kNm(result.Mx), kNm(result.My))


@pytest.mark.parametrize("member", [None, braced(4000)])
def test_a_circle_keeps_its_span_moment_beside_the_transverse_flag(member):
    result = rc.check(circle(edge=50, member=member, loads=[load(1000, 20, 10, Mx_mid=400, transverse=True)]), "ec2")
    assert not result.ok and resultant(result.loads[0]) >= math.hypot(400, 10) * 0.999


def test_a_circle_keeps_sway_parts_that_are_given_about_one_axis():
    result = rc.check(circle(edge=50, member=swaying(2), loads=[load(700, 20, 10, Mx_sway=500)]), "ec2")
    assert resultant(result.loads[0]) >= 20 + 500 * (MAGNIFIER - 1)
    assert any("all of My counts as sway" in text for text in result.assumptions)


@pytest.mark.parametrize(("code", "added"), [("ec2", 700 * 2.4 / 400), ("aci318-19", 0), ("csa-19", 0)])
def test_a_sway_that_relieves_is_not_magnified(code, added):
    result = rc.check(rectangle(member=swaying(2), bending="x", loads=[load(700, 280, Mx_sway=-200)]), code)
    assert not result.ok
    assert kNm(result.loads[0].Mx) == kNm(result.loads[0].x.design_moment) == pytest.approx(280 + added)


@pytest.mark.parametrize("code", ["ec2", "aci318-19"])
def test_a_sway_part_that_the_rest_cancels_still_bends_the_span(code):
    loads = [load(1200, 0, Mx_sway=250), load(1200, 250 * (MAGNIFIER - 1), Mx_sway=0)]
    cancelled, plain = rc.check(rectangle(member=swaying(7), bending="x", loads=loads), code).loads
    assert not cancelled.ok and kNm(cancelled.Mx) == pytest.approx(kNm(plain.Mx))


def test_an_action_under_transverse_load_has_no_known_diagram():
    column = rectangle(member=braced(8000, creep_coefficient=0), bending="x")
    dead = rc.Action("1000 kN", Mx_top="100 kNm", Mx_bottom="-100 kNm", transverse=True, kind="dead")
    combined, uniform = (
        rc.check(attrs.evolve(column, **given), rc.get_code("ec2", second_order="general"))
        for given in ({"actions": [dead]}, {"loads": [load(1350, 135)]})
    )
    assert not combined.ok and combined.utilisation == pytest.approx(uniform.utilisation, rel=1e-3)


def test_the_load_factor_keeps_the_storey_load_that_another_load_gives():
    column = rectangle(member=swaying(4, sway_share=1, **DRIFT), bending="x")
    shared, own = (
        rc.check(attrs.evolve(column, loads=[load(0, storey_load="30000 kN"), load(700, 60, **more)]), "ec2").loads[1]
        for more in ({}, {"storey_load": "30000 kN"})
    )
    assert shared.load_factor == pytest.approx(own.load_factor, rel=1e-3)


class Careless:
    """Its floors of 1 hide both poles."""

    @hookimpl
    def sway_magnifier(self, storey):
        if not storey.has("axial_load", "critical_load"):
            return None
        w = Working("1", P=storey.axial_load, P_c=storey.critical_load)
        return SwayMagnifier(factor=w.step("delta", "max(1/(1 - P/(0.75*P_c)), 1)"), working=w)

    @hookimpl
    def second_order_moment(self, axis, member, loads, imperfection):
        share = (loads.N * member.effective_length**2 / (math.pi**2 * 6000 * rc.MPa * axis.inertia)).m_as("")
        span = np.maximum(1 / (1 - share), 1) * (loads.M2 + loads.N * imperfection)
        return SecondOrder(span=span, working=Working("2"))


@pytest.mark.parametrize(
    ("member", "what"),
    [
        (swaying(2, axial_load="8000 kN", critical_load="10000 kN", sway_share=1), "storey"),
        # Uncracked, π²·(33 GPa · 2.13e9 mm⁴ + 200 GPa · 4.2e7 mm⁴)/(20 m)² is 1,940 kN.
        (rc.Member("10 m", top="free", bottom="fixed"), "column"),
    ],
)
def test_a_careless_plugin_does_not_pass_what_buckles_by_swaying(member, what):
    column = rectangle(member=member, bending="x", loads=[load(2500, (0, 20))])
    result = rc.check(column, rc.get_code("ec2").with_layer(Careless))
    assert not result.ok and f"the {what} buckles" in result.governing


class Borrowing:
    """It works its magnifiers on another sheet, and takes over the steps."""

    def magnifier(self, P, P_c):
        w, other = Working("1"), Working("2", P=P, P_c=P_c)
        w.given(delta=other.step("delta", "max(1/(1 - P/(0.75*P_c)), 1)"))
        w.steps += other.steps
        return w

    @hookimpl
    def sway_magnifier(self, storey):
        w = self.magnifier(storey.axial_load, storey.critical_load)
        return SwayMagnifier(factor=w["delta"], working=w)

    @hookimpl
    def second_order_moment(self, loads):
        w = self.magnifier(loads.N, 2000 * rc.kN)
        return SecondOrder(span=w.step("M", "delta*M_2", M_2=loads.M2), working=w)


@pytest.mark.parametrize(
    ("member", "N", "what"),
    [
        (swaying(2, axial_load="8000 kN", critical_load="10000 kN", sway_share=1), 1000, "storey"),  # past 7,500 kN
        (braced(8000), 1600, "column"),  # past 1,500 kN
    ],
)
def test_a_pole_is_found_in_steps_taken_over_from_another_working(member, N, what):
    column = rectangle(member=member, bending="x", loads=[load(N, 20)])
    result = rc.check(column, rc.get_code("ec2").with_layer(Borrowing))
    assert not result.ok and f"the {what} buckles" in result.governing


class TurnsTheRatio:
    """It gives the ratio ACI's sign in place."""

    @hookimpl
    def slenderness_limit(self, loads):
        ratio = loads.moment_ratio
        ratio *= -1
        return Working("1", r=ratio).answer("limit", "min(34 + 12*r, 40)")


def test_what_the_slenderness_hook_does_to_its_loads_does_not_reach_the_magnifier():
    column = rectangle(member=braced(6000), bending="x", loads=[load(1500, 150, sustained=0.5)])
    (result,) = rc.check(column, rc.get_code("aci318-19").with_layer(TurnsTheRatio)).loads
    # Under a uniform moment Cm is 1.
    assert kNm(result.Mx) == pytest.approx(150 / (1 - 1500 / (0.75 * result.x.critical_load.m_as("kN"))))


@pytest.mark.parametrize(("code", "bars"), [("aci318-19", 7), ("ts500", 6)])
def test_a_circle_bows_to_its_weaker_side_where_no_moment_decides(code, bars):
    pairs = [(M * math.cos(angle), M * math.sin(angle)) for M in (60, 200) for angle in (0.15, 0.4, 0.7)]
    loads = [load(2500, (Mx, ratio * Mx), (My, ratio * My)) for Mx, My in pairs for ratio in (1, -1)]
    column = circle(count=bars, size="25 mm", edge=50, member=braced(7000), loads=loads)
    assert used(mirrored(column), code) == pytest.approx(used(column, code), rel=1e-3)


def test_an_unknown_peak_beside_a_known_one_is_tried_at_both_ends_moments():
    column = drawn_at(rectangle(300, 600, member=braced(5000)), 0.5)
    flagged, *known = (
        attrs.evolve(column, loads=[load(1000, 100, (80, -80), Mx_mid=150, **more)])
        for more in ({"transverse": True}, {"My_mid": 80}, {"My_mid": -80})
    )
    assert used(flagged) == pytest.approx(max(map(used, known))) == used(upside_down(flagged))


def test_the_general_method_gives_a_load_the_same_creep_in_any_company():
    member = rc.Member("7 m", braced=True, creep_coefficient=3, y=rc.MemberAxis("2.2 m"))
    actions = [rc.Action("500 kN", kind="dead"), rc.Action(Mx="90 kNm", kind="snow")]
    alone, beside = (
        used(rectangle(member=member, actions=actions, loads=loads), rc.get_code("ec2", second_order="general"))
        for loads in ([], [load(3500)])
    )
    assert beside[1:] == pytest.approx(alone, rel=2e-3)


@pytest.mark.parametrize("is_braced", [True, False])
def test_a_storey_that_one_column_would_buckle_fails(is_braced):
    member = rc.Member("2 m", braced=is_braced, effective_length_factor=1, storey=rc.Storey(critical_load="500 kN"))
    result = rc.check(rectangle(member=member, loads=[load(700, 50)]), "ec2")
    assert "the storey buckles" in result.governing and result.load_factor == pytest.approx(500 / 700, rel=1e-3)


@pytest.mark.parametrize("code", ["aci318-19", "csa-19", "ts500"])
def test_a_drift_that_the_magnifier_passes_over_is_named(code):
    member = swaying(2, axial_load="30000 kN", critical_load="900000 kN", sway_share=1, **DRIFT)
    assumptions = rc.check(rectangle(member=member, loads=[load(700, 50)]), code).assumptions
    assert any("not from its drift" in text for text in assumptions)


def with_an_unknown_peak(top, bottom, peak):
    dead = rc.Action(kind="dead", N="300 kN", Mx_top=f"{top} kN*m", Mx_bottom=f"{bottom} kN*m", transverse=True)
    return rectangle(bending="x", loads=[], actions=[dead, rc.Action(kind="live", N="100 kN", Mx_mid=f"{peak} kN*m")])


@pytest.mark.parametrize(("top", "bottom", "peak"), [(80, -80, 60), (-80, 80, -60), (0, 80, 60), (-80, 20, -60)])
def test_an_unknown_peak_may_meet_a_known_one(top, bottom, peak):
    loads = {each.name: each for each in rc.check(with_an_unknown_peak(top, bottom, peak), "aci318-19").loads}
    assert kNm(loads["1.2D + 1.6L"].Mx) == pytest.approx(math.copysign(1.2 * 80 + 1.6 * 60, peak))
    assert abs(kNm(loads["1.4D"].Mx)) == pytest.approx(1.4 * 80)


def test_an_unknown_peak_relieves_a_known_one_by_its_least():
    column = with_an_unknown_peak(0, -40, 100)
    assert max(kNm(each.Mx) for each in rc.check(column, "aci318-19").loads) == pytest.approx(1.6 * 100)


def test_a_span_that_may_be_worst_in_either_sense_is_checked_in_both():
    column = with_an_unknown_peak(80, -80, 60)
    other = rc.Action(kind="dead", N="0 kN", Mx_top="-50 kN*m", Mx_bottom="50 kN*m", transverse=True)
    results = rc.check(attrs.evolve(column, actions=[*column.actions, other]), "aci318-19").loads
    spans = {each.name[-3:]: kNm(each.Mx) for each in results if "1.6L" in each.name}
    assert spans == pytest.approx({"Mx+": 1.2 * 130 + 1.6 * 60, "Mx-": -1.2 * 130})
