"""The array that rules candidates out agrees with the check of each one on its own."""

import attrs
import numpy as np
import pytest

import rcframe as rc
from rcframe.codes.code import rulebook
from rcframe.plugin import Working, hookimpl
from rcframe.tasks.design.design import catalogue_for
from rcframe.tasks.design.patterns import patterns
from rcframe.tasks.design.screen import new_screen, suits_a_screen, under_load
from rcframe.tasks.member.loads import design_loads

STOREY = rc.Storey(axial_load="30000 kN", shear="1200 kN", drift="12 mm", critical_load="300 MN", sway_share=0.5)
BIAXIAL = rc.Load("1500 kN", Mx_top="110 kNm", Mx_bottom="40 kNm", My_top="-45 kNm", My_bottom="20 kNm", sustained=0.6)
CASES = {
    "slender": {"member": rc.Member("6 m", braced=True, creep_coefficient=2), "loads": BIAXIAL},
    "sway": {"member": rc.Member("3.2 m", braced=False, effective_length_factor=1.4, storey=STOREY), "loads": BIAXIAL},
    "tension": {"member": rc.Member("4 m", braced=True), "loads": rc.Load("-600 kN", Mx="60 kNm", My="0.01 kNm")},
    "concentric": {"loads": rc.Load("3300 kN")},
}
CODES = ["ec2", "aci318-19", "aci318-25", "csa-04", "ts500", "is456", "bs8110", "nbr6118", "ec2-2023"]


def bare(**changes):
    return rc.Column(
        concrete=rc.Concrete(grade="C30/37"),
        steel=rc.Steel("500 MPa"),
        section=rc.Rectangle("350 mm", "450 mm", cover="40 mm"),
        **{"bars": rc.Bars(edge_distance="65 mm"), **changes},
    )


def screened_and_checked(column, code, every):
    """For some of the candidates: the screen's figure, whether it is ruled out, and its own check."""
    book, tried = rulebook(code, column), patterns(column)
    assert suits_a_screen(column, book, tried)
    screen = new_screen(column, tried, catalogue_for(column, book, None), most=6000)
    screen = under_load(screen, column, book, design_loads(column, book)[0], 0, hasty=False)
    for (number, size), index in list(screen.keys.items())[::every]:
        try:
            candidate = attrs.evolve(column, bars=attrs.evolve(tried[number][0], size=size))
        except rc.InputError:  # the bars overlap
            continue
        yield screen.least[index], screen.rules_out((number, size)), rc.check(candidate, code)


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("case", CASES)
def test_whatever_is_ruled_out_fails_its_own_check(code, case):
    found = list(screened_and_checked(bare(**CASES[case]), code, every=13))
    assert any(ruled_out for _, ruled_out, _ in found)
    for least, ruled_out, result in found:
        assert not (ruled_out and result.ok)
        assert least <= result.utilisation * (1 + 1e-6) or (least > 1 and not result.loads[0].ok)


@pytest.mark.parametrize("code", ["ec2", "is456", "bs8110", "ec2-2023"])
def test_the_screen_finds_each_candidates_own_utilisation(code):
    found = screened_and_checked(bare(**CASES["slender"]), code, every=7)
    pairs = np.array([(least, result.utilisation) for least, _, result in found if 0 < least < 1.2])
    assert len(pairs) > 5 and pairs[:, 0] == pytest.approx(pairs[:, 1], rel=1e-5)


class OneAtATime:
    """It changes nothing, and does not say that it takes arrays."""

    @hookimpl
    def scope(self):
        pass


def arrangements(design):
    return [(each.bars, each.ties) for each in (design.chosen, *design.runners_up)]


@pytest.mark.parametrize("code", ["ec2", "aci318-19"])
def test_a_design_is_the_same_without_the_screen(code):
    column = bare(bars=(), member=CASES["slender"]["member"], loads=[BIAXIAL, CASES["tension"]["loads"]])
    plain = rc.get_code(code).with_layer(OneAtATime)
    assert not suits_a_screen(column, rulebook(plain, column), patterns(column))
    assert arrangements(rc.design(column, code)) == arrangements(rc.design(column, plain))


class ReadsTheBars:
    @hookimpl
    def imperfection(self, section):
        return Working("", phi=section.largest_bar).answer("e_i", "phi")


def test_a_layer_that_claims_to_take_arrays_and_does_not_is_asked_for_each(monkeypatch):
    column = bare(**CASES["slender"])
    expected = arrangements(rc.design(column, rc.get_code("ec2").with_layer(ReadsTheBars)))
    monkeypatch.setattr(ReadsTheBars, "TAKES_ARRAYS", True, raising=False)
    assert arrangements(rc.design(column, rc.get_code("ec2").with_layer(ReadsTheBars))) == expected


def test_a_design_that_finds_nothing_names_the_strongest_bars():
    column = bare(loads=rc.Load("5500 kN", Mx="150 kNm"))
    sizes, used = ["20 mm", "28 mm"], []
    for (bars,) in patterns(column):
        for size in sizes if bars.along_width < 7 and bars.along_depth < 9 else ():
            result = rc.check(attrs.evolve(column, bars=attrs.evolve(bars, size=size)), "ec2")
            used += [result.utilisation] * all(check.ok for check in result.checks if check.name == "detailing")
    assert f"at {min(used):.2f} times the limit" in rc.design(column, "ec2", sizes=sizes).reason


def test_no_bars_and_no_size_mend_a_storey_that_buckles():
    storey = attrs.evolve(STOREY, critical_load="25 MN")
    member = rc.Member("3.2 m", braced=False, effective_length_factor=1.4, storey=storey)
    design = rc.design(bare(member=member, loads=BIAXIAL), "ec2")
    assert design.reason.startswith("no bars can mend: buckling of the storey") and design.larger_section is None
