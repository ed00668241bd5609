"""The rigid-plastic section against hand formulas, and against a sum over fibres that shares none of its code."""

import math

import numpy as np
import pytest

import rcframe as rc
from composite_columns import KINDS, fibres, plastic_forces, random_section
from rcframe.mechanics.plastic import regions
from rcframe.mechanics.plastic.section import ProfiledSection
from rcframe.mechanics.plastic.surface import Stresses, first_yield_moment, plastic_surface
from rcframe.mechanics.resistance import Resistance
from rcframe.mechanics.section import Outline


def test_a_rolled_section_has_its_tabled_properties():
    """HE 300 B: A = 149.1 cm², Iy = 25170 and Iz = 8563 cm⁴, Wpl,y = 1869 and Wpl,z = 870.1 cm³."""
    shape = regions.i_shape(300, 300, 11, 19, 27)
    halves = shape.above(np.array([0, np.pi / 2]), np.zeros(2))
    found = shape.area, *shape.inertia, 2 * halves[1, 0], 2 * halves[2, 1]
    assert found == pytest.approx((149.1e2, 25170e4, 8563e4, 1869e3, 870.1e3), rel=3e-4)
    assert shape.transposed().inertia == pytest.approx(shape.inertia[::-1])


@pytest.mark.parametrize("theta", [0, 0.7, -2.9, 11])
def test_a_segment_of_a_circle_is_exact_however_the_circle_is_built(theta):
    half = math.acos(30 / 100)
    area, moment = 100**2 * (half - math.sin(2 * half) / 2), 2 / 3 * (100 * math.sin(half)) ** 3
    for circle in (regions.disc(200), regions.rectangle(200, 200, 100), regions.trimmed_disc(200, 500, 500)):
        found = circle.above(np.array([theta]), np.array([30.0]))[:, 0]
        assert found == pytest.approx([area, moment * math.cos(theta), moment * math.sin(theta)], abs=1e-6)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(2))
def test_the_plastic_moment_is_that_of_a_sum_over_fibres(kind, seed):
    rng = np.random.default_rng([seed, KINDS.index(kind)])
    column = random_section(rng, kind)
    capacity, (x, y, area, profile, concrete, bars) = rc.capacity(column, "ec4"), fibres(column)
    steel = column.profile.strength.m_as("MPa") * profile + 500 / 1.15 * bars
    concrete = concrete * column.concrete.strength.m_as("MPa") / 1.5 * (0.85 if column.profile.shape == "I" else 1)
    assert capacity.squash_load.m_as("N") == pytest.approx(area * (steel + concrete).sum(), rel=1e-3)
    for theta in (0, np.pi / 2, rng.uniform(0, 2 * np.pi)):
        for N, Mx, My in plastic_forces(x, y, area * steel, area * concrete, theta):
            found = capacity.moment_at(f"{N} N", f"{math.atan2(My, Mx)} rad").m_as("N*mm")
            assert found == pytest.approx(math.hypot(Mx, My), rel=1e-3)


@pytest.mark.parametrize("kind", KINDS)
def test_every_ray_is_solved_and_meets_the_curve(kind):
    rng = np.random.default_rng(KINDS.index(kind))
    capacity = rc.capacity(random_section(rng, kind), "ec4")
    N, (Mx, My) = rng.uniform(-1, 1, 150), rng.normal(size=(2, 150)) * 10 ** rng.uniform(-4, 0, (2, 150))
    used = capacity.utilisation(N * rc.kN, Mx * rc.kNm, My * rc.kNm)
    clear = np.hypot(Mx, My) > 0.01
    moments = capacity.moment_at((N / used)[clear] * rc.kN, rc.quantity(np.arctan2(My, Mx)[clear], "rad"))
    assert moments.m_as("kN*m") == pytest.approx((np.hypot(Mx, My) / used)[clear], rel=1e-5)
    curve = capacity.curve(41, "30 deg")
    assert capacity.utilisation(curve.N, curve.Mx, curve.My) == pytest.approx(1, rel=1e-6)
    assert (curve.N.max(), curve.N.min()) == (capacity.squash_load, capacity.min_axial_load)


def test_a_profile_takes_away_the_mirrors_that_it_lacks():
    steel, none = regions.i_shape(200, 200, 10, 15, 0), np.empty(0)
    section = ProfiledSection(Outline.disc(500), none, none, none, profile=steel, concrete=regions.disc(500) - steel)
    assert section.mirrors == (True, True) and not section.symmetric_along(0.3) and not section.is_round


def test_first_yield_without_concrete_is_the_elastic_moment():
    core, none = regions.disc(380), np.empty(0)
    section = ProfiledSection(Outline.disc(400), none, none, none, profile=regions.disc(400) - core, concrete=core)
    surface = plastic_surface(section, Stresses(300, 300, 1e-9))
    assert first_yield_moment(surface, 0, 300, 0) == pytest.approx(300 * math.pi * (400**4 - 380**4) / 32 / 400, 1e-4)
    plastic = Resistance(surface).moments(np.zeros(1), np.zeros(1)).forces[1, 0]
    assert plastic == pytest.approx(300 * (400**3 - 380**3) / 6)
