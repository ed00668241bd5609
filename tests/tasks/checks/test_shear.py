"""Where shears come from, the legs that carry them, the laws, and how the outcome is shown."""

import io
import json
import math
import pickle

import attrs
import numpy as np
import pytest

import rcframe as rc
from columns import braced, circle, column, kN, l_shape, load, rectangle, rule
from rcframe.model.column import layout_of
from rcframe.model.legs import loose_legs
from rcframe.plugin import Answer, CodeDefinition, Working, hookimpl
from rcframe.presentation.tables.checks import check_blocks
from rcframe.presentation.tables.comparisons import comparison_blocks
from rcframe.presentation.terminal import show
from rcframe.tasks.checks.shear.resistance import Shears, resist, stirrups_for
from rcframe.tasks.section.capacity import coded_of
from rcframe_ts500 import detailing, member, section

FAMILIES = ["ec2", "csa-19", "ts500", "aci318-19"]
TIES = rc.Ties("10 mm", "200 mm", cross_ties=[4, 8])


def stub(M=270, ties=TIES, **more):
    """Strong enough in bending, but 1.2 m high and in double curvature."""
    given = {"member": braced(1200), "loads": [load(800, (M, -M))]} | more
    return rectangle(400, 500, size="25 mm", edge=None, cover=40, steel=420, ties=ties, **given)


def shear(given, code="ec2"):
    return rc.check(given, code).loads[0].shear


def text_of(blocks):
    show(blocks, stream := io.StringIO())
    return stream.getvalue()


@pytest.mark.parametrize("code", FAMILIES)
def test_a_stub_column_fails_in_shear_and_design_mends_it(code):
    result = rc.check(stub(), code)
    assert result.utilisation < 0.8 and not result.ok and not result.loads[0].ok
    assert kN(result.loads[0].shear.y.force) == pytest.approx(450) and result.governing == "load 1: shear, along y"
    found = rc.design(stub(), code)
    assert found.ok and found.result.loads[0].shear.utilisation <= 1
    wider = attrs.evolve(found.column.ties, spacing=found.column.ties.spacing + rc.quantity("13 mm"))
    assert not rc.check(attrs.evolve(found.column, ties=wider), code).ok


def test_shears_follow_from_end_moments_unless_given():
    height = rc.Member("3 m", braced=True, effective_length_factor=1, y=rc.MemberAxis("2 m"))
    found = shear(stub(member=height, loads=[load(800, (90, 30), (40, -20))]))
    assert (kN(found.y.force), kN(found.x.force)) == pytest.approx((20, 30))
    result = rc.check(stub(member=height, loads=[load(800, (90, 30), (40, -20), Vy="-5 kN")]), "ec2")
    found = result.loads[0].shear
    assert (kN(found.y.force), kN(found.x.force)) == pytest.approx((5, 30))
    assert any("less than its load's moments imply" in text for text in result.assumptions)


def test_sway_adds_to_the_shear():
    storey = rc.Storey(axial_load="8000 kN", critical_load="40000 kN", sway_share=1)
    height = rc.Member("5 m", braced=False, effective_length_factor=1.2, storey=storey)
    found = shear(stub(member=height, bending="x", loads=[load(800, (100, -100))]), "aci318-19")
    assert kN(found.y.force) == pytest.approx(40 / (1 - 8000 / (0.75 * 40000)), rel=1e-6)


def test_actions_combine_their_shears():
    dead = rc.Action("500 kN", kind="dead", Mx_top="12 kNm", Mx_bottom="-12 kNm")
    actions = [dead, rc.Action(kind="live", Vy="30 kN", T="1 kNm"), rc.Action(kind="wind", Vy="-10 kN")]
    forces = {
        each.name: kN(each.shear.y.force) for each in rc.check(stub(loads=(), actions=actions), "aci318-19").loads
    }
    assert forces["1.4D"] == pytest.approx(28) and forces["1.2D + 1.6L"] == pytest.approx(24 + 48)
    assert forces["1.2D + 1L - 1W"] == pytest.approx(24 + 40)


@pytest.mark.parametrize(
    ("given", "why"),
    [
        (lambda: stub(member=None), "no Vx or Vy"),
        (lambda: stub(loads=[load(800, 50, Mx_mid=90)]), "transverse load with no Vy"),
        (lambda: l_shape(loads=[load(800, Vy="50 kN")]), "polygon"),
    ],
)
def test_an_unknown_shear_is_not_checked(given, why):
    result = rc.check(given(), "ec2")
    assert result.loads[0].shear is None and any(
        text.startswith("shear") and why in text for text in result.not_checked
    )


def test_a_known_direction_is_checked_beside_an_unknown_one():
    result = rc.check(stub(loads=[load(800, (270, -270), 10, My_mid=20)]), "ec2")
    assert not result.ok and result.loads[0].shear.x is None and any("no Vx" in text for text in result.not_checked)


@pytest.mark.parametrize("code", FAMILIES)
def test_without_ties_the_advice_passes_and_crushing_fails(code):
    result = rc.check(stub(200, None), code)
    assert result.ok and result.loads[0].shear.utilisation > 1 and rule(result, "shear without ties, along y").advisory
    assert "needs ties" in text_of(check_blocks(result, "si")).splitlines()[0]
    advice = next(text for text in result.assumptions if "such as" in text).split("such as ")[1]
    size, rest = advice.split(" at ")
    spacing, legs = rest.split(", with ")
    assert shear(stub(200, rc.Ties(size, spacing, legs_y=int(legs[0]))), code).utilisation < 1.01
    crushed = rc.check(stub(ties=None, loads=[load(800, Vy="1200 kN")]), code)
    assert not crushed.ok and "crushing" in crushed.governing


@pytest.mark.parametrize(
    ("keys", "legs"),
    [
        ({}, (2, 2)),
        ({"cross_ties": [2]}, (2, 3)),
        ({"cross_ties": [2, 9]}, (2, 3)),
        ({"cross_ties": [5]}, (3, 2)),
        ({"cross_ties": "all"}, (4, 4)),
        ({"cross_ties": "all", "legs_x": 2, "legs_y": 5}, (2, 5)),
    ],
)
def test_legs(keys, legs):
    ties = rc.Ties("8 mm", "200 mm", end_spacing="100 mm", **keys)
    found = shear(rectangle(600, 600, (4, 4), steel=420, ties=ties, loads=[load(0, Vx="9 kN", Vy="9 kN")]), "ts500")
    one = 16 * math.pi / 200 * 420 / 1.15 * 0.550
    assert (found.x.legs, found.y.legs) == legs
    assert [kN(each.resistance - 0.8 * each.concrete) for each in (found.x, found.y)] == pytest.approx(
        np.multiply(legs, one)
    )


def test_a_cross_tie_through_a_flange_is_no_leg_of_the_web():
    shape, bars = (
        rc.IShape("900 mm", "900 mm", "250 mm", "250 mm"),
        rc.Bars("20 mm", spacing="200 mm", edge_distance="50 mm"),
    )
    found = shear(column(shape, bars, ties=rc.Ties("8 mm", "150 mm", cross_ties=[2]), loads=[load(0, Vy="9 kN")]))
    assert found.y.legs == 2


def test_stated_legs_are_drawn():
    given = rectangle(ties=rc.Ties("10 mm", "200 mm", legs_y=3))
    assert np.allclose(loose_legs(layout_of(given), given.ties, []), [[(0, -165), (0, 165)]])
    assert loose_legs(layout_of(given), given.ties, [1]) == []


@pytest.mark.parametrize("keys", [{"legs_x": 1}, {"legs_y": 2.5}, {"cross_ties": "every"}])
def test_bad_legs_are_refused(keys):
    with pytest.raises(rc.InputError, match=next(iter(keys))):
        rc.Ties("8 mm", "200 mm", **keys)


@pytest.mark.parametrize("code", FAMILIES)
def test_turning_and_mirroring_change_nothing(code):
    places = {"25 mm": [(-140, -190), (0, -190), (140, -190)], "16 mm": [(-140, 200), (140, 200)]}

    def used(turn, sign):
        bars = [
            rc.Bars(size, at=[(sign * y, x) if turn else (x, sign * y) for x, y in at], unit="mm")
            for size, at in places.items()
        ]
        sides, moments = ("400 mm", "500 mm"), ((sign * 120, sign * -60), (20, -50))
        shape = rc.Rectangle(*sides[:: 1 - 2 * turn])
        loads = [load(N, *moments[:: 1 - 2 * turn]) for N in (600, -150)]
        result = rc.check(column(shape, bars, ties=rc.Ties("8 mm", "150 mm"), member=braced(2000), loads=loads), code)
        return [each.shear.utilisation for each in result.loads]

    assert used(0, -1) + used(1, 1) + used(1, -1) == pytest.approx(used(0, 1) * 3)


@pytest.mark.parametrize("code", FAMILIES)
def test_a_circle_has_no_axes(code):
    loads = [
        load(900, 80 * np.cos(a), 80 * np.sin(a), Vy=f"{150 * np.cos(a)} kN", Vx=f"{150 * np.sin(a)} kN")
        for a in (0, 0.5, 2)
    ]
    first, *others = rc.check(circle(edge=55, ties=rc.Ties("10 mm", "150 mm"), loads=loads), code).loads
    assert [each.shear.utilisation for each in others] == pytest.approx([first.shear.utilisation] * 2)


@pytest.mark.parametrize("code", FAMILIES)
@pytest.mark.parametrize("ties", [None, TIES])
@pytest.mark.parametrize("N", [-400, 0, 900])
def test_a_load_scaled_up_is_never_easier(code, ties, N):
    loads = [load(k * N, k * 60, Vx=f"{k * 30} kN", Vy=f"{k * 70} kN") for k in np.geomspace(0.01, 20, 30)]
    found = [each.shear for each in rc.check(stub(ties=ties, member=None, loads=loads), code).loads]
    used, ok = np.array([each.utilisation for each in found]), [each.ok for each in found]
    assert np.isfinite(used).all() and (np.diff(used) >= 0).all() and ok == sorted(ok, reverse=True) and not ok[-1]


@pytest.mark.parametrize("code", FAMILIES)
def test_noise_decides_nothing(code):
    """Tension takes the concrete's share to zero, and these ties are too far apart for a real shear."""
    given = stub(ties=rc.Ties("10 mm", "400 mm"), member=None, loads=[load(-1300, Vy="0.001 kN", T="1e-5 kNm")])
    assert all(check.ok for check in rc.check(given, code).checks if check.name in ("shear", "torsion"))


def test_the_resistance_to_a_capacity_design_shear():
    """At a given spacing, without the concrete's share: Asw/s·fywd·d."""
    coded = coded_of(rc.capacity(stub(), "ts500"))
    shears = Shears(np.full(2, 8e5), np.array([[0, 0], [2e5, 2e5]]), np.zeros((2, 2)), np.array([0, 1]), True)
    found = resist(coded, shears, stirrups_for(coded, TIES, spacing=100.0)).along[1]
    ties, concrete = 50 * math.pi / 100 * 420 / 1.15 * 437.5, 0.8 * 0.65 * 0.35 * 30**0.5 / 1.5 * 400 * 437.5 * 1.28
    assert found.least("resistance") == pytest.approx([ties, ties + concrete])


def test_a_code_without_the_hooks_lists_shear_as_not_checked():
    result = rc.check(stub(), CodeDefinition("old", "Of the first release", [section, member, detailing]))
    assert result.ok and result.loads[0].shear is None and {"shear", "torsion"} <= set(result.not_checked)


class Lenient:
    @hookimpl
    def biaxial_shear(self, x):
        return Answer(0 * x, Working("none"))


def test_a_plugin_cannot_make_two_shears_easier_than_one():
    assert not shear(stub(loads=[load(800, Vx="5 kN", Vy="450 kN")]), rc.get_code("ec2").with_layer(Lenient)).ok


class NarrowWebsOnly:
    @hookimpl
    def shear_resistance(self, web):
        if web.width > 450 * rc.mm:
            raise rc.OutOfScope("the web is too wide")


def test_a_refused_direction_matters_only_where_it_has_a_shear():
    code = rc.get_code("ec2").with_layer(NarrowWebsOnly)
    along = json.loads(rc.to_json(rc.check(stub(loads=[load(800, Vx="0 kN", Vy="50 kN")]), code)))["loads"][0]["shear"]
    assert along["x"] is None and along["y"]["force"]["value"] == pytest.approx(50)
    with pytest.raises(rc.OutOfScope, match="too wide"):
        rc.check(stub(loads=[load(800, Vx="1 kN", Vy="50 kN")]), code)


def test_the_outcome_is_shown_everywhere(tmp_path):
    result = pickle.loads(pickle.dumps(rc.check(stub(), "ec2")))
    used = f"{result.loads[0].shear.utilisation:.3f}"
    lines = text_of(check_blocks(result, "si", every_rule=False)).splitlines()
    assert f"shear governs at {used}" in lines[0] and lines[0].endswith("in bending") and len(lines) <= 50
    data = json.loads(rc.to_json(result))
    assert data["loads"][0]["shear"]["y"]["force"] == {"value": pytest.approx(450), "unit": "kN"}
    summary = next(check for check in data["checks"] if check["name"] == "shear")
    assert summary["verdict"] == "fails" and any(each["symbol"] == "V_Rds" for each in summary["steps"])
    assert f"{used} fails" in text_of(comparison_blocks(rc.compare(stub(), FAMILIES), "si"))
    rc.write_report(stub(), "ec2", tmp_path / "r.html")
    assert "Shear under load 1" in (tmp_path / "r.html").read_text(encoding="utf-8")


def test_a_batch_names_the_check_that_governs_and_agrees_with_check(tmp_path):
    rows = [f"{name},U,{x},800,{M * (x / 0.6 - 1)},0" for name, M in (("A", 40), ("B", 270)) for x in (0, 1.2)]
    (path := tmp_path / "f.csv").write_text("\n".join(["member,load,station [m],N [kN],Mx [kNm],My [kNm]", *rows]))
    result = rc.batch(stub(), path, "ec2")
    heavy, light = result.members
    assert (heavy.name, heavy.ok, heavy.check, heavy.rule) == ("B", False, "shear", "shear, along y") and light.ok
    assert heavy.check_utilisation == pytest.approx(shear(stub()).utilisation)
    assert not any("shear" in text for text in result.not_checked)


def test_lone_rows_say_nothing_of_shear(tmp_path):
    (path := tmp_path / "f.csv").write_text("member,load,N [kN],Mx [kNm],My [kNm]\nA,U,800,270,0")
    assert any(text.startswith("shear") for text in rc.batch(stub(), path, "ec2").not_checked)


def test_a_table_without_shears_checks_the_least_axial_force_too(tmp_path):
    """TS 500 (8.1) by hand: the same shear fails at the head, where N is less, and passes at the foot."""
    given = rectangle(steel=420, size="25 mm", ties=rc.Ties("10 mm", "150 mm"), member=braced(1000))
    concrete, ties = 0.8 * 0.65 * 0.35 * 30**0.5 / 1.5 * 140, 50 * math.pi / 150 * 420 / 1.15 * 0.350
    head, foot = (concrete * (1 + 0.07 * N / 160) + ties for N in (820, 1000))
    V = (head + foot) / 2
    rows = [f"A,U,0,1000,{-V / 2},0", f"A,U,1,820,{V / 2},0"]
    (path := tmp_path / "f.csv").write_text("\n".join(["member,load,station [m],N [kN],Mx [kNm],My [kNm]", *rows]))
    (found,) = rc.batch(given, path, "ts500").members
    assert not found.ok and found.check == "shear" and found.check_utilisation == pytest.approx(V / head)


@pytest.mark.parametrize(
    ("moments", "too_small"),
    [({"Mx": (90, -90)}, True), ({"Mx": (0, 0), "Mx_mid": 90}, True), ({"Mx": (0, 0), "Mx_mid": 20}, False)],
)
def test_a_given_shear_that_cannot_balance_the_moments_is_not_the_whole_check(moments, too_small):
    """Over 1.2 m, these moments need at least 150, 150 and 33 kN."""
    result = rc.check(stub(loads=[load(800, Vy="50 kN", **moments)]), "ec2")
    assert any("the moments imply" in text for text in result.not_checked) == too_small


@pytest.mark.parametrize(
    ("forces", "check"),
    [({"Vy": "250 kN"}, "strength"), ({"T": "90 kNm"}, "strength"), ({"Vy": "600 kN"}, "shear")],
)
def test_only_a_resistance_is_named_before_bending_that_fails(forces, check):
    """The legs are 330 mm apart, for 262.5 mm; VRd is 359 kN."""
    given = rectangle(ties=rc.Ties("10 mm", "150 mm"), loads=[load(800, 290, **forces)])
    result = rc.check(given, "ec2")
    assert 1 < result.utilisation < 330 / 262.5 and sum(not each.ok for each in result.checks) == 2
    assert result.governing_check == check and result.governing.endswith(result.loads[0].governing)


def test_the_result_says_which_legs_it_counted():
    def remarks(**legs):
        given = rectangle(ties=rc.Ties("10 mm", "150 mm", **legs), loads=[load(800, Vy="250 kN")])
        return " ".join(rc.check(given, "ec2").assumptions)

    assert "only the outer tie's two legs" in remarks() and "legs" not in remarks(legs_y=3)
    assert "legs_y is more than there are bars" in remarks(legs_y=6)
