"""Members of several lengths in one array come out as they do one length at a time."""

import attrs
import numpy as np
import pytest

import rcframe as rc
from rcframe.plugin import Working, hookimpl
from rcframe.tasks.building import members

LENGTHS = (2.4, 3.1, 4.0, 5.2, 6.5, 8.0)
COLUMN = rc.Column(
    concrete=rc.Concrete(grade="C30/37"),
    steel=rc.Steel("500 MPa"),
    section=rc.Rectangle("350 mm", "450 mm"),
    bars=rc.Bars("20 mm", along_width=3, along_depth=3, edge_distance="55 mm"),
    ties=rc.Ties("10 mm", spacing="150 mm", cross_ties="all"),
    member=rc.Member("4 m", braced=True),
)


@pytest.fixture(scope="module")
def table(tmp_path_factory):
    random, path = np.random.default_rng(3), tmp_path_factory.mktemp("forces") / "forces.csv"
    rows = [
        f"C{member},U{load},{station},{N:.1f},{Mx:.1f},{My:.1f}"
        for member in range(2 * len(LENGTHS))
        for load, N in enumerate(random.uniform(-200, 2600, 2))
        for station, (Mx, My) in enumerate(random.uniform(-90, 90, (2, 2)))
    ]
    path.write_text("\n".join(["member,load,station,N [kN],Mx [kNm],My [kNm]", *rows]))
    return path


def both_ways(monkeypatch, column, table, code):
    """Whether the members were checked together, after holding them to the results of one length at a time."""
    schedule = {f"C{n}": {"column": column, "length": f"{length} m"} for n, length in enumerate(2 * LENGTHS)}
    outcomes, together = [], members.checked_together
    monkeypatch.setattr(members, "checked_together", lambda *given: outcomes.append(together(*given)) or outcomes[-1])
    found = rc.batch(schedule, table, code)
    monkeypatch.setattr(members, "checked_together", lambda *_: None)
    expected = rc.batch(schedule, table, code)
    assert len(found.members) == len(schedule)
    for own, other in zip(*(sorted(each.members, key=lambda m: m.name) for each in (found, expected)), strict=True):
        assert (own.verdict, own.rule, own.load, own.check) == (other.verdict, other.rule, other.load, other.check)
        assert own.utilisation == pytest.approx(other.utilisation, rel=1e-7)
        assert own.check_utilisation == pytest.approx(other.check_utilisation)
    for name in ("assumptions", "not_checked", "unconfirmed"):
        assert set(getattr(found, name)) == set(getattr(expected, name))
    return outcomes[0] is not None


@pytest.mark.parametrize("code", ["ec2", "aci318-19", "csa-19", "ts500", "is456", "as3600", "bs8110", "ec2-2023"])
def test_codes_take_several_lengths_at_once(monkeypatch, table, code):
    assert both_ways(monkeypatch, COLUMN, table, code)


@pytest.mark.parametrize(
    "changes",
    [
        {"member": rc.Member("4 m", top="free", bottom="fixed")},
        {"member": rc.Member("4 m", braced=True, top=0.4, bottom="pinned", creep_coefficient=2)},
        {"section": rc.Circle("500 mm"), "bars": rc.Bars("20 mm", count=8, edge_distance="55 mm")},
    ],
)
def test_other_members(monkeypatch, table, changes):
    assert both_ways(monkeypatch, attrs.evolve(COLUMN, **changes), table, "ec2")


def test_a_storey_whose_height_is_the_members_length_goes_one_by_one(monkeypatch, table):
    storey = rc.Storey(axial_load="30000 kN", shear="900 kN", drift="8 mm")
    member = rc.Member("4 m", storey=storey, effective_length_factor=1)
    assert not both_ways(monkeypatch, attrs.evolve(COLUMN, member=member), table, "ec2")


class TakesArrays:
    TAKES_ARRAYS = True

    @hookimpl
    def imperfection(self, member):
        return Working("", l=member.length).answer("e_i", "l/200")


def test_a_layer_that_takes_arrays_is_asked_once(monkeypatch, table):
    assert both_ways(monkeypatch, COLUMN, table, rc.get_code("ec2").with_layer(TakesArrays))


class Branches:
    @hookimpl
    def imperfection(self, member):
        return Working("", l=member.length).answer("e_i", "l/200" if member.slenderness > 50 else "l/400")


class TakesTheGreatest:
    @hookimpl
    def imperfection(self, member):
        return Working("", l=np.max(member.length)).answer("e_i", "l/200")


class ReadsTheColumn:
    @hookimpl
    def detailing_rules(self, section):
        w = Working("", l=section.column.member.length)
        w.at_least("height", "l", "3*metre")
        return w


@pytest.mark.parametrize("layer", [Branches, TakesTheGreatest, ReadsTheColumn])
def test_a_plugin_that_claims_to_take_arrays_and_does_not_is_asked_for_each(monkeypatch, table, layer):
    monkeypatch.setattr(layer, "TAKES_ARRAYS", True, raising=False)
    assert not both_ways(monkeypatch, COLUMN, table, rc.get_code("ec2").with_layer(layer))


class BranchesOnARule:
    """With an array, the rule's answer is about all the members."""

    @hookimpl
    def imperfection(self, member):
        w = Working("", l=member.length)
        slender = w.at_least("a slender member", member.slenderness, "40", advisory=True)
        return w.answer("e_i", "l/30" if slender else "l/400")


class BranchesOnTheColumn:
    @hookimpl
    def imperfection(self, section):
        w = Working("", l=section.column.member.length)
        return w.answer("e_i", "l/30" if w.holds("5*metre < l < 7*metre") else "l/400")


@pytest.mark.parametrize("layer", [BranchesOnARule, BranchesOnTheColumn])
def test_a_branch_that_the_longest_and_the_shortest_do_not_feel(tmp_path, layer):
    """Those two are in tension, where no imperfection acts."""
    code, path, forces = rc.get_code("ec2").with_layer(layer), tmp_path / "forces.csv", (-50, *[1500] * 4, -50)
    path.write_text("\n".join(["member,N [kN]", *(f"C{n},{N}" for n, N in enumerate(forces))]))
    schedule = {f"C{n}": {"column": COLUMN, "length": f"{length} m"} for n, length in enumerate(LENGTHS)}
    found = next(member for member in rc.batch(schedule, path, code).members if member.name == "C3")
    member = rc.Member(f"{LENGTHS[3]} m", braced=True)
    alone = rc.check(attrs.evolve(COLUMN, member=member, loads=[rc.Load(N="1500 kN")]), code)
    assert not alone.ok
    assert (found.verdict, found.utilisation) == ("fails", pytest.approx(alone.utilisation))
