"""What the searches leave untried would not have changed their answers."""

import contextlib
import itertools
import math

import attrs
import pytest

import rcframe as rc
from columns import column, load, mm, mm2, rectangle
from rcframe.plugin import Working, hookimpl
from rcframe.tasks.design import sizing


def least_passing_area(base, code, every_pattern):
    areas = []
    for bars in every_pattern:
        with contextlib.suppress(rc.InputError):  # the bars overlap
            result = rc.check(attrs.evolve(base, bars=bars), code)
            areas += [mm2(result.steel_area)] * result.ok
    return min(areas)


def test_a_ring_is_the_lightest_of_all_counts():
    base = column(rc.Circle("400 mm", cover="40 mm"), (), loads=[load(900, 150)], ties=rc.Ties("10 mm", "100 mm"))
    sizes = ["16 mm", "20 mm"]
    rings = [rc.Bars(size, count=count) for size in sizes for count in range(4, 25)]
    chosen = rc.design(base, "ec2", sizes=sizes).chosen
    assert chosen.column.bars[0].count > 8
    assert mm2(chosen.steel_area) == pytest.approx(least_passing_area(base, "ec2", rings))


def test_with_no_greatest_steel_the_bars_that_just_fit_are_found():
    base = rectangle(300, 300, None, cover=40, loads=[load(2400, 20)], ties=rc.Ties("N12", "100 mm"))
    sizes = ["N28", "N36"]
    faces = itertools.product(sizes, range(2, 7), range(2, 7))
    every = [rc.Bars(size, along_width=across, along_depth=deep) for size, across, deep in faces]
    chosen = rc.design(base, "as3600", sizes=sizes).chosen
    assert mm2(chosen.steel_area) > 0.06 * 300**2
    assert mm2(chosen.steel_area) == pytest.approx(least_passing_area(base, "as3600", every))


class LegsForBars:
    @hookimpl
    def detailing_rules(self, section):
        w = Working("Office 1")
        w.at_most("bars for each leg", section.bar_count / (section.legs_x + section.legs_y), 3)
        return w


def test_close_bars_are_judged_with_their_cross_ties():
    base = rectangle(400, 400, None, cover=40, steel=420, loads=[load(3600, 100)])
    chosen = rc.design(base, rc.get_code("aci318-19").with_layer(LegsForBars), sizes=["25 mm"]).chosen
    # The cap, 0.52·(0.85·30·(Ag − As) + 420·As), needs 14.7 bars; the hoop's four legs serve only twelve.
    assert mm2(chosen.steel_area) == pytest.approx(16 * math.pi * 25**2 / 4)


@pytest.mark.parametrize(
    "enough",
    [
        lambda width, depth: width >= 450,
        lambda width, depth: depth >= 900,
        lambda width, depth: width * depth >= 410_000,
        lambda width, depth: width * depth**2 >= 3e8 and depth * width**2 >= 2e8,
    ],
)
def test_the_larger_section_is_the_least_on_the_grid_and_none_is_tried_twice(enough):
    tried = []

    def works(trial):
        tried.append((mm(trial.section.width), mm(trial.section.depth)))
        return enough(*tried[-1])

    found = sizing.smallest_larger(rectangle(300, 600, None, cover=40), rc.quantity("50 mm"), works).section
    grid = itertools.product(range(300, 1500, 50), range(600, 1500, 50))
    least = min((sides for sides in grid if enough(*sides) and max(sides) <= 2 * min(sides)), key=math.prod)
    assert (mm(found.width), mm(found.depth)) == least
    assert len(tried) == len(set(tried))
