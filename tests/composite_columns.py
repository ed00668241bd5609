"""The composite columns of the worked examples."""

import math

import attrs
import numpy as np

import rcframe as rc
from rcframe.model.column import layout_of


def pinned(length, **more):
    return rc.Member(length, braced=True, effective_length_factor=1.0, **more)


def filled_circle(**changes):
    """Dujmović, Androić and Lukačević's example C2, as SCIA and CSI quote it. Two bars lie on the x axis."""
    angles = np.arange(10) * np.pi / 5
    column = rc.Column(
        concrete=rc.Concrete(grade="C40/50"),
        steel=rc.Steel("460 MPa", modulus="210 GPa"),
        section=rc.Circle("406.4 mm"),
        profile=rc.Profile("tube", wall_thickness="10 mm", strength="355 MPa"),
        bars=rc.Bars("16 mm", at=(127 * np.column_stack([np.cos(angles), np.sin(angles)])).tolist(), unit="mm"),
        member=pinned("4.5 m", creep_coefficient=1.9),
        loads=rc.Load("6000 kN", sustained=4050 / 6000),
    )
    return attrs.evolve(column, **changes)


def encased(**changes):
    plates = {"depth": "260 mm", "width": "260 mm", "web_thickness": "10 mm", "flange_thickness": "17.5 mm"}
    column = rc.Column(
        concrete=rc.Concrete(grade="C30/37"),
        steel=rc.Steel("500 MPa"),
        section=rc.Rectangle("400 mm", "400 mm"),
        profile=rc.Profile("I", strength="355 MPa", **plates),
        bars=rc.Bars("20 mm", along_width=2, along_depth=2, edge_distance="50 mm"),
        member=pinned("5 m", creep_coefficient=2),
        loads=rc.Load("3500 kN", Mx_top="150 kNm", Mx_bottom="0 kNm", sustained=0.6),
    )
    return attrs.evolve(column, **changes)


def encased_w10(**changes):
    """AISC's Design Examples v15, I.10 and I.11, as CSI quotes them."""
    plates = {"depth": "10.1 in", "width": "8.02 in", "web_thickness": "0.35 in", "flange_thickness": "0.62 in"}
    column = rc.Column(
        concrete=rc.Concrete("5 ksi"),
        steel=rc.Steel("60 ksi", modulus="29000 ksi"),
        section=rc.Rectangle("24 in", "24 in"),
        profile=rc.Profile("I", root_radius="0.5 in", strength="50 ksi", **plates),
        bars=rc.Bars("#8", along_width=3, along_depth=3, edge_distance="2.5 in"),
        member=pinned("14 ft"),
        loads=rc.Load("1170 kip", Mx_top="670 kip*ft", Mx_bottom="0 kip*ft"),
    )
    return attrs.evolve(column, **changes)


def filled_hss(**changes):
    """AISC's Design Examples v14, I.4, as CSI quotes it."""
    column = rc.Column(
        concrete=rc.Concrete("5 ksi"),
        section=rc.Rectangle("6 in", "10 in"),
        profile=rc.Profile("tube", wall_thickness="0.349 in", corner_radius="0.698 in", strength="46 ksi"),
        member=pinned("14 ft"),
        loads=rc.Load("129 kip", Mx_top="120 kip*ft", Mx_bottom="0 kip*ft"),
    )
    return attrs.evolve(column, **changes)


KINDS = ("encased", "encased in a circle", "rectangular tube", "round tube")


def random_section(rng, kind):
    """Within the scope of both codes. Tubes have bars or not, and corners and roots are rounded or not."""

    def mm(value):
        return f"{value:.1f} mm"

    width, depth = rng.uniform(350, 600, 2)
    circle, strength = kind in ("encased in a circle", "round tube"), f"{rng.choice([275, 355, 420])} MPa"
    size, sides = f"{rng.choice([16, 20, 25])} mm", {"along_width": 2, "along_depth": int(rng.integers(2, 4))}
    if kind.endswith("tube"):
        wall = (width if circle else max(width, depth)) / rng.uniform(25, 48 if circle else 37)
        radius = None if circle or rng.random() < 0.3 else mm(wall * rng.uniform(0.5, 3))
        profile = rc.Profile("tube", wall_thickness=mm(wall), corner_radius=radius, strength=strength)
        pattern = {"count": int(rng.integers(6, 11))} if circle else sides
        bars = [rc.Bars(size, edge_distance="85 mm", **pattern)] * int(rng.random() < 0.5)
    else:
        h, b = (min(width, depth) - 150) * rng.uniform(0.7, 1, 2) * (0.8 if circle else 1)
        profile = rc.Profile(
            "I",
            depth=mm(h),
            width=mm(b),
            web_thickness=mm(rng.uniform(9, 16)),
            flange_thickness=mm(rng.uniform(16, 28)),
            root_radius=mm(rng.choice([0, 12, 24])),
            web_along=str(rng.choice(["x", "y"])),
            strength=strength,
        )
        bars = [rc.Bars(size, edge_distance="45 mm", **({"count": 8} if circle else sides))]
    return rc.Column(
        concrete=rc.Concrete(grade=str(rng.choice(["C25/30", "C30/37", "C40/50"]))),
        steel=rc.Steel("500 MPa") if bars else None,
        section=rc.Circle(mm(width)) if circle else rc.Rectangle(mm(width), mm(depth)),
        profile=profile,
        bars=bars,
    )


def _within(x, y, width, depth, radius):
    beyond = np.maximum(np.abs(x) - width / 2 + radius, 0), np.maximum(np.abs(y) - depth / 2 + radius, 0)
    return np.hypot(*beyond) <= radius


def fibres(column, count=700_000, whole_cover=False):
    """Places and areas of the profile, the concrete and the bars, on a lattice that lines up with no face."""

    def size(holder, name):
        return 0.0 if getattr(holder, name, None) is None else getattr(holder, name).m_as("mm")

    profile, diameter = column.profile, size(column.section, "diameter")
    width, depth = (size(column.section, side) or diameter for side in ("width", "depth"))
    steps = np.arange(count) + 0.5
    x, y = (steps / count - 0.5) * width, (steps * (math.sqrt(5) - 1) / 2 % 1 - 0.5) * depth
    radius = diameter / 2 or size(profile, "corner_radius")
    inside = _within(x, y, width, depth, radius)
    if wall := size(profile, "wall_thickness"):
        steel = inside & ~_within(x, y, width - 2 * wall, depth - 2 * wall, max(radius - wall, 0))
    else:
        u, v = np.abs((y, x) if profile.web_along == "x" else (x, y))
        h, b, web, flange, r = (
            size(profile, name) for name in ("depth", "width", "web_thickness", "flange_thickness", "root_radius")
        )
        du, dv = u - web / 2 - r, v - (h / 2 - flange - r)
        fillet = (du < 0) & (dv > 0) & (np.hypot(du, dv) > r)
        steel = (u < b / 2) & (v < h / 2) & ((u < web / 2) | (v > h / 2 - flange) | fillet)
        inside &= whole_cover | (u < 0.9 * b) & (v < 0.8 * h)  # the cover that EN 1994-1-1 counts
    bars, layout = np.zeros(count, bool), layout_of(column)
    for (bx, by), area in zip(layout.centres, layout.area, strict=True):
        near = slice(*np.searchsorted(x, (bx - 25, bx + 25)))
        bars[near] |= (x[near] - bx) ** 2 + (y[near] - by) ** 2 < area / math.pi
    return x, y, width * depth / count, steel, (inside & ~steel) - 1.0 * bars, bars


def plastic_forces(x, y, steel, concrete, theta):
    """N, Mx and My in pure bending and at half the squash load, from each fibre's strength as steel and as concrete."""
    order = np.argsort(-(y * np.cos(theta) + x * np.sin(theta)))
    rising = (2 * steel + concrete)[order].cumsum() - steel.sum()
    for N in (0.0, 0.5 * rising[-1]):
        force, above = -steel, order[: np.searchsorted(rising, N)]
        force[above] = (steel + concrete)[above]
        yield N, force @ y, force @ x
