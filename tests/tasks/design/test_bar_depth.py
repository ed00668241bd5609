"""Designs for cover and fire, against trying every arrangement."""

from itertools import product

import attrs
import pytest

import rcframe as rc
from columns import braced, load, mm2, rectangle


def undesigned(cover=30, **more):
    return rectangle(pattern=None, cover=cover, ties=rc.Ties(), member=braced(3000), **more)


def test_a_rating_asks_for_other_bars_and_no_lighter_ones_pass():
    sizes, cold = ["14 mm", "16 mm", "20 mm"], undesigned(loads=[load(1000), load(2500, 50)])
    hot = attrs.evolve(cold, fire=rc.Fire("R120"))
    plain, found = (rc.design(column, "ec2", sizes=sizes) for column in (cold, hot))
    assert found.result.fire.ok and rc.check(found.column, "ec2").ok
    assert rc.check(attrs.evolve(plain.column, fire=hot.fire), "ec2").verdict == "fails"
    ties = rc.Ties(found.column.ties.size, "100 mm", cross_ties="all")
    for size, across, deep in product(sizes, (2, 3), (2, 3, 4)):
        result = rc.check(attrs.evolve(hot, bars=rc.Bars(size, along_width=across, along_depth=deep), ties=ties), "ec2")
        assert not result.ok or mm2(result.steel_area) >= mm2(found.chosen.steel_area) - 1e-6


@pytest.mark.parametrize("asked", [{"fire": rc.Fire("3 h")}, {"options": {"aci318-19": {"exposure": "outdoors"}}}])
def test_thicker_ties_set_the_bars_two_inches_deep(asked):
    column = undesigned(38.1, loads=[load(2300)], **asked)
    found = rc.design(column, "aci318-19", sizes=["#6", "#8", "#11"])
    assert found.ok and found.column.ties.size.name == "#4" and "#11" not in found.chosen.bars


def test_too_little_cover_is_named_with_what_is_needed():
    found = rc.design(undesigned(loads=[load(1000)], options={"ec2": {"exposure": "XD3"}}), "ec2", sizes=["16 mm"])
    assert found.verdict == "fails" and "section.cover must be 55 mm" in found.reason and found.larger_section is None


def test_a_larger_section_can_bring_a_load_within_the_fire_methods_range():
    """80 mm is 0.15 of 533 mm."""
    found = rc.design(undesigned(loads=[load(1000, 80)], fire=rc.Fire("R60")), "ec2", sizes=["16 mm"])
    assert (found.ok, found.verdict) == (False, "not checked") and found.larger_section.depth.m_as("mm") == 550


def test_at_fixed_centres_smaller_bars_have_the_cover_that_a_rating_needs():
    """Two hours need two inches. At 62 mm from the face, only bars up to 22.4 mm have them."""
    hot = undesigned(loads=[load(1500, 60)], fire=rc.Fire("120 min"))
    hot = attrs.evolve(hot, member=None, bars=rc.Bars(edge_distance="62 mm"))
    found = rc.design(hot, "aci318-19", size_section=True)
    assert found.ok and found.column.bars[0].size.diameter_mm <= 22.4
    assert found.column.section.width.m_as("in") == pytest.approx(12)
