"""Seeded random columns of every shape, unsymmetric and hollow ones among them."""

import attrs
import numpy as np
import shapely

import rcframe as rc
from rcframe.tasks.section.capacity import coded_of

SHAPES = ("rectangle", "circle", "L", "T", "I", "box", "polygon", "holed polygon")


def random_shape(rng, kind):
    width, depth = (f"{side:.0f} mm" for side in rng.uniform(450, 1200, 2))
    limbs = [f"{thickness:.0f} mm" for thickness in rng.uniform(150, 210, 2)]
    if kind == "rectangle":
        return rc.Rectangle(f"{rng.uniform(200, 600):.0f} mm", depth)
    if kind == "circle":
        return rc.Circle(width)
    if kind == "box":
        return rc.Box(width, depth, limbs[0])
    if kind in ("L", "T", "I"):
        return {"L": rc.LShape, "T": rc.TShape, "I": rc.IShape}[kind](width, depth, *limbs)
    count = rng.integers(5, 10)
    angles = (np.arange(count) + rng.uniform(-0.25, 0.25, count)) * 2 * np.pi / count
    ring = np.column_stack([np.cos(angles), np.sin(angles)]) * rng.uniform(300, 600, (count, 1))
    centre = rng.uniform(-2000, 2000, 2)
    holes = [(0.4 * ring + centre).round().tolist()] if kind == "holed polygon" else []
    return rc.Polygon((ring + centre).round().tolist(), "mm", holes)


def concrete_of(shape):
    """As a shapely polygon. A circle is one of 120 sides with the same area."""
    if shape.shape == "circle":
        angle = 2 * np.pi / 120
        return shapely.Point(0, 0).buffer(shape.diameter.m_as("mm") / 2 * np.sqrt(angle / np.sin(angle)), quad_segs=30)
    outline, *holes = shape._rings()
    return shapely.Polygon(outline, holes)


def random_column(rng, kind, concrete=(20, 50), steel=(220, 500)):
    """With 3 to 14 bars of mixed sizes, at random places near the faces."""
    shape = random_shape(rng, kind)
    line = concrete_of(shape).buffer(-45).boundary
    bars, places = [], []
    for share in rng.uniform(0, 1, rng.integers(3, 15)):
        point = line.interpolate(share, normalized=True)
        if all(point.distance(other) > 45 for other in places):
            places.append(point)
            size = f"{rng.choice([12, 16, 20, 25, 32, 40])} mm"
            bars.append(rc.Bars(size, at=[(round(point.x), round(point.y))], unit="mm"))
    return rc.Column(
        concrete=rc.Concrete(f"{rng.uniform(*concrete):.0f} MPa"),
        steel=rc.Steel(f"{rng.uniform(*steel):.0f} MPa"),
        section=shape,
        bars=bars,
    )


def covered_column(rng, kind, code, concrete=(20, 50)):
    """A random column with a cube strength too, and its capacity; None if the code covers none of ten."""
    for _ in range(10):
        column = random_column(rng, kind, concrete)
        strength = column.concrete.strength
        column = attrs.evolve(column, concrete=rc.Concrete(strength, cube_strength=1.2 * strength))
        try:
            return column, rc.capacity(column, code)
        except rc.OutOfScope:
            continue
    return None


def random_loads(rng, capacity, count):
    """In N and mm: all directions, with a share near the axis, near the tips and in the principal planes."""
    lever = 0.15 * np.sqrt(concrete_of(capacity.column.section).area)
    loads = rng.normal(size=(3, count)) * capacity.squash_load.m_as("N") * np.array([[1], [lever], [lever]])
    share = rng.uniform(size=count)
    loads[1:] *= np.where(share < 0.1, 10 ** rng.uniform(-9, -1, count), 1)
    for row in range(3):
        loads[row, (0.2 + row / 10 < share) & (share < 0.25 + row / 10)] = 0
    tips = coded_of(capacity).resistance.surface.tips
    for tip, near in ((tips[:, 1:], share > 0.98), (tips[:, :1], np.abs(share - 0.97) < 0.01)):
        loads[:, near] = tip + loads[:, near] * 10 ** rng.uniform(-12, -2, near.sum())
    return loads


def as_quantities(loads):
    return [row * rc.quantity(unit) for row, unit in zip(loads, ("1 N", "1 Nmm", "1 Nmm"), strict=True)]
