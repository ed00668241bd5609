"""Random sections against structuralcodes' exact integrator. Run it with `tox -e crosscheck`.

Assumptions are matched: EN 1992-1-1's parabola, gross concrete, a flat steel plateau with no practical strain
limit, and moments about the concrete's centroid. structuralcodes finds the resistance for a random angle of the
neutral axis and a random N; that point must lie on rcframe's surface.

structuralcodes knows no other code's laws. So under every installed code it is given the concrete's law and the
strain plane that rcframe found for a random load, and integrates them; that must give the load back.
It has no steel profiles, so the composite codes' stresses are summed over fibres instead.
"""

import itertools
import sys
import warnings
from concurrent.futures import ProcessPoolExecutor

import numpy as np
import shapely
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.concrete import ConcreteEC2_2004
from structuralcodes.materials.constitutive_laws import ElasticPlastic, UserDefined
from structuralcodes.sections import BeamSection

import rcframe as rc
from composite_columns import KINDS, fibres, plastic_forces, random_section
from random_sections import SHAPES, as_quantities, concrete_of, covered_column, random_column
from rcframe.codes.discovery import default_ids
from rcframe.tasks.section.capacity import coded_of

SECTIONS, POINTS = 208, 3


def finer(concrete):
    """The same parabola as 40 chords. structuralcodes takes 10 where the exponent is not 2."""
    strains = concrete.eps_c2 * np.linspace(1, 0, 41)
    stresses = concrete.fcd() * (1 - (1 - strains / concrete.eps_c2) ** concrete.n_parabolic_rectangular)
    law = UserDefined(
        [-concrete.eps_cu2, *-strains, 100], [-concrete.fcd(), *-stresses, 0], eps_u=(-concrete.eps_cu2, 100)
    )
    return GenericMaterial(2400, law)


def peer_section(column, refined):
    outline = concrete_of(column.section)
    x0, y0 = outline.centroid.coords[0]
    concrete = ConcreteEC2_2004(fck=column.concrete.strength.m_as("MPa"), alpha_cc=1.0)
    steel = GenericMaterial(7850, ElasticPlastic(200_000, column.steel.strength.m_as("MPa") / 1.15, eps_su=10.0))
    geometry = SurfaceGeometry(shapely.affinity.translate(outline, -x0, -y0), finer(concrete) if refined else concrete)
    for group in column.bars:
        x, y = group.at[0]
        geometry = add_reinforcement(geometry, (x - x0, y - y0), group.size.diameter.m_as("mm"), steel)
    return BeamSection(geometry, integrator="marin").section_calculator


def differences(number):
    """For each point: the concrete's strength, whether all is compressed, and the difference, plain and refined."""
    warnings.simplefilter("ignore")
    rng = np.random.default_rng(number)
    kind = SHAPES[number % len(SHAPES)]
    column = random_column(rng, kind, concrete=(20, 50 if kind == "circle" else 85), steel=(400, 600))
    capacity = rc.capacity(column, rc.get_code("ec2", net_concrete=False))
    strength = column.concrete.strength.m_as("MPa")
    rows = []
    for point in range(POINTS):
        N = rng.uniform(0, 0.9) * (capacity.min_axial_load if point == 0 else capacity.squash_load).m_as("N")
        theta = rng.uniform(0, 2 * np.pi)
        found = []
        for refined in (False, True)[: 1 + (strength > 50)]:
            result = peer_section(column, refined).calculate_bending_strength(theta=theta, n=-N, tol=1e-2)
            load = as_quantities([-result.n, -result.m_y, result.m_z])
            found.append(capacity.utilisation(*load) - 1)
        rows.append((strength, capacity.state(*load).bottom_strain > 0, found[0], found[-1]))
    return rows


def law_of(state):
    """The state's concrete law as 200 chords, with a block's step found by halving."""
    low, high = 0.0, state.top_strain
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (low, middle) if state.concrete_stress(middle).magnitude > 0 else (middle, high)
    strains = np.array([*np.linspace(1.001 * state.top_strain, high + 1e-12, 201), low - 1e-12, -100])
    return UserDefined(-strains, -state.concrete_stress(strains).m_as("MPa"), eps_u=(-100, 100))


def imbalance(job):
    """How far the peer's forces for rcframe's plane are from the load, as a share of it. NaN where not tried."""
    warnings.simplefilter("ignore")
    number, (code, kind) = job
    rng = np.random.default_rng(number)
    if not (covered := covered_column(rng, kind, code)):
        return np.nan
    column = covered[0]
    capacity = rc.capacity(column, rc.get_code(code, net_concrete=False))
    outline, angle = concrete_of(column.section), rng.uniform(0, 2 * np.pi)
    lever = np.sqrt(outline.area)
    load = np.array([rng.uniform(-0.5, 3), lever * np.cos(angle), lever * np.sin(angle)]) * 1e5
    state = capacity.state(*as_quantities(load))
    if state.top_strain <= 0 or state.bottom_strain > 0:
        return np.nan
    x0, y0 = outline.centroid.coords[0]
    outline = shapely.affinity.translate(outline, -x0, -y0)
    theta, depth = state.neutral_axis_angle.m_as("rad"), state.neutral_axis_depth.m_as("mm")
    curvature, up = state.top_strain / depth, np.array([np.sin(theta), np.cos(theta)])
    top = lever / np.sqrt(np.pi) if kind == "circle" else (np.array(outline.exterior.coords) @ up).max()
    plane = -curvature * (depth - top), -curvature * up[1], curvature * up[0]
    peer = BeamSection(SurfaceGeometry(outline, GenericMaterial(2400, law_of(state))), integrator="marin")
    concrete = peer.section_calculator.integrate_strain_profile(plane)
    x, y = state.bars.x.m_as("mm") - x0, state.bars.y.m_as("mm") - y0
    assert np.allclose(state.bars.strain, curvature * (depth - top + x * up[0] + y * up[1]), rtol=1e-6, atol=1e-9)
    steel = np.array([np.ones(len(x)), y, x]) @ state.bars.force.m_as("N")
    forces = state.section_factor * (np.array([-concrete.n, -concrete.m_y, concrete.m_z]) + steel)
    reached, weights = load / capacity.utilisation(*as_quantities(load)), np.array([lever, 1, 1])
    if np.isclose(reached[0], capacity.max_axial_load.m_as("N")):  # the plane lies beyond the cap, on the same ray
        reached = load * state.N.m_as("N") / load[0]
    return np.linalg.norm((forces - reached) * weights) / np.linalg.norm(reached * weights)


def under_every_code():
    pairs = list(itertools.product(rc.installed_codes(), SHAPES))
    with ProcessPoolExecutor() as pool:
        found = np.array(list(pool.map(imbalance, enumerate(pairs)))).reshape(-1, len(SHAPES))
    print("The greatest imbalance of rcframe's planes, integrated by structuralcodes:")
    for (code, _), row in zip(pairs[:: len(SHAPES)], found, strict=True):
        tried = row[~np.isnan(row)]
        print(f"  {code.id}: {len(tried)} sections" + (f", {100 * tried.max():.4f} %" if len(tried) else ""))
    return np.nanmax(found) < 1e-3


def plastic_difference(job):
    """The greatest, between the surface and a sum over fibres with the same stresses and factors."""
    number, (code, kind, _) = job
    rng = np.random.default_rng(number)
    capacity = rc.capacity(column := random_section(rng, kind), code)
    surface = coded_of(capacity).resistance.surface
    x, y, area, profile, concrete, bars = fibres(column, whole_cover=code != "ec4")
    steel = surface.stresses.profile * profile + surface.stresses.bars * surface.section.bar_share * bars
    compression, _, *bending = surface.scale
    points = plastic_forces(x, y, area * steel, area * concrete * surface.stresses.concrete, rng.uniform(0, 2 * np.pi))
    loads = np.array([*points]).T * np.array([[compression], *zip(bending)])
    return np.abs(capacity.utilisation(*as_quantities(loads)) - 1).max()


def under_the_composite_codes():
    jobs = list(itertools.product(default_ids(composite=True), KINDS, range(5)))
    with ProcessPoolExecutor() as pool:
        found = np.array(list(pool.map(plastic_difference, enumerate(jobs))))
    print(f"The composite codes against a sum over fibres: {len(found)} sections, {100 * found.max():.4f} %")
    return found.max() < 2e-3


if __name__ == "__main__":
    balanced = under_every_code() & under_the_composite_codes()
    with ProcessPoolExecutor() as pool:
        strength, compressed, plain, refined = np.concatenate(list(pool.map(differences, range(SECTIONS)))).T
    cracked, high = compressed == 0, strength > 50
    print(f"{SECTIONS} sections, {len(plain)} points. Differences, positive where structuralcodes resists more:")
    for name, values in (
        ("up to C50", plain[cracked & ~high]),
        ("above C50, its own 10 chords", plain[cracked & high]),
        ("above C50, 40 chords", refined[cracked & high]),
        ("wholly compressed, where it has no pivot", refined[~cracked]),
    ):
        print(f"  {name}: {len(values)} points, {100 * values.min():+.4f} % to {100 * values.max():+.4f} %")
    sys.exit(bool(not balanced or np.abs(refined[cracked]).max() > 1e-3 or refined[~cracked].min() < -1e-3))
