"""Times rcframe beside its peers and against its own goals. Run it with `tox -e benchmark`.

Arguments name the rows to run, or their groups; --help lists them. --quick leaves concreteproperties out.
It prints the tables of docs/measurements.md; --profile prints the one of where the time goes.
The unit U is one moment resistance by structuralcodes. Each timed call builds its column afresh.
The exit code is 1 if a goal is missed.
"""

import argparse
import multiprocessing
import os
import platform
import resource
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from importlib.metadata import version
from pathlib import Path

import attrs
import numpy as np
import peers
from timing import Row, duration, in_turns, seconds, shares

import rcframe as rc
from rcframe.codes.discovery import ids_for

EXAMPLE = Path(__file__).parents[2] / "docs" / "examples" / "column.toml"
FOUR_CODES = ["ec2", "aci318-19", "csa-19", "ts500"]
U = peers.STRUCTURALCODES["moment"]


def s1(**changes):
    if "section" not in changes:
        changes["section"] = rc.Rectangle("400 mm", "400 mm")
    if "bars" not in changes:
        changes["bars"] = rc.Bars("20 mm", along_width=3, along_depth=3, edge_distance="50 mm")
    return rc.Column(concrete=rc.Concrete("30 MPa"), steel=rc.Steel("500 MPa"), **changes)


def member(N="1500 kN", length="6 m", **changes):
    """S1, braced, with one biaxial load."""
    load = rc.Load(N, Mx_top="80 kNm", Mx_bottom="40 kNm", My_top="30 kNm", My_bottom="30 kNm")
    return s1(member=rc.Member(length, braced=True, effective_length_factor=1), loads=load, **changes)


def tied():
    return member(ties=rc.Ties("8 mm", spacing="200 mm"))


def unreinforced(N="1500 kN"):
    return member(N, section=rc.Rectangle("400 mm", "400 mm", cover="30 mm"), bars=())


def random_loads(count):
    """kN and kN·m, from tension to past the squash load."""
    return np.random.default_rng(1).uniform((-500, -250, -250), (4000, 250, 250), (count, 3)).T


def utilisations(count):
    N, Mx, My = random_loads(count)
    loads = N * rc.quantity("1 kN"), Mx * rc.quantity("1 kNm"), My * rc.quantity("1 kNm")
    return lambda: rc.capacity(s1(), "ec2").utilisation(*loads)


def against_peers(name, text, least):
    theirs, own, ratio = in_turns(
        peers.STRUCTURALCODES[name], WORK[name], *((25, (5, 15)) if least < 100 else (15, (1, 15)))
    )
    against = duration(theirs)
    if "--quick" not in sys.argv and (other := peers.CONCRETEPROPERTIES.get(name)):
        against += f" ({duration(seconds(other, 3 if name == 'moment' else 1))})"
    yield Row(text, duration(own), against, ratio, least=least)


def bulk():
    unit, own, ratio = in_turns(U, utilisations(100_000), 7, (5, 1))
    yield Row("100,000 biaxial utilisations, each", duration(own / 1e5), duration(unit), 1e5 * ratio, least=3000)


def in_units(name, text, most):
    own, unit, ratio = in_turns(WORK[name], U, *((25, (7, 7)) if most <= 1 else (5, (1, 5))))
    yield Row(text, duration(own), duration(unit), ratio, " U", most=most)


def larger_section():
    found = rc.design(unreinforced("6000 kN"), "ec2")
    assert not found.ok and found.larger_section is not None


def lengths():
    """100 members with 20 loads each, as a batch."""
    N, Mx, My = random_loads(2000) * [[0.6], [0.5], [0.5]]
    rows = (f"C{i // 20},U{i % 20},{N[i]:.2f},{Mx[i]:.2f},{My[i]:.2f}\n" for i in range(len(N)))

    column = s1(member=rc.Member("5 m", braced=True, effective_length_factor=1), ties=rc.Ties("8 mm", spacing="200 mm"))

    def work(path, step):
        schedule = {f"C{i}": {"column": column, "length": f"{5000 + step * (i - 50)} mm"} for i in range(100)}
        rc.batch(schedule, path, "ec2")

    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "forces.csv")).write_text("member,load,N [kN],Mx [kNm],My [kNm]\n" + "".join(rows))
        own, same, ratio = in_turns(partial(work, path, 20), partial(work, path, 0), 5)
    yield Row("100 members of 100 lengths, against one length", duration(own), duration(same), ratio, most=2)


def write_table(path, members):
    """100 combinations of 3 stations for each member, with self-weight and straight moment diagrams."""
    N, Mx, My = random_loads(members * 100) * [[0.6], [0.5], [0.5]]
    ratios = np.random.default_rng(2).uniform(-1, 1, (2, len(N)))
    with path.open("w") as file:
        file.write("member,load,station [m],N [kN],Mx [kNm],My [kNm],T [kNm]\n")
        for i in range(len(N)):
            for height in (0, 0.5, 1):
                x, y = 1 + height * (ratios[:, i] - 1)
                forces = f"{N[i] - 25 * height:.2f},{x * Mx[i]:.2f},{y * My[i]:.2f},1"
                file.write(f"C{i // 100},U{i % 100},{5 * height},{forces}\n")


def with_every_check():
    spectrum = {"behaviour_factor": 3.9, "period": "0.7 s", "corner_period": "0.5 s"}
    joint = rc.JointStrengths(beams_Mx="150 kNm", column_Mx="200 kNm", beams_My="150 kNm", column_My="200 kNm")
    return s1(
        member=rc.Member("5 m", braced=True, effective_length_factor=1),
        ties=rc.Ties("8 mm", spacing="200 mm", end_spacing="100 mm", cross_ties="all"),
        fire=rc.Fire("60 min", eccentricity="20 mm", load_ratio=0.5),
        seismic=rc.Seismic("medium", **spectrum, steel_class="C", at_base=True, top=joint),
        options={"ec2": {"exposure": "XC1"}},
    )


def timed_batch(path):
    column = with_every_check()
    elapsed = seconds(lambda: rc.batch(column, path, "ec2"), 1)
    status = Path("/proc/self/status")
    if status.exists():  # on Linux, getrusage carries the parent's peak across exec
        return elapsed, int(status.read_text().split("VmHWM:")[1].split()[0]) / 1e3
    return elapsed, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


def building():
    results = {}
    with tempfile.TemporaryDirectory() as folder:
        for members in (100, 1000):
            write_table(path := Path(folder, "forces.csv"), members)
            with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as fresh:
                results[members] = fresh.submit(timed_batch, path).result()
    bare, (elapsed, megabytes), tenth = seconds(utilisations(300_000), 3), results[1000], results[100][0]
    yield Row(
        "300,000 rows, against as many bare utilisations", duration(elapsed), duration(bare), elapsed / bare, most=15
    )
    yield Row("the same, against a tenth of the rows", duration(elapsed), duration(tenth), elapsed / tenth, most=11)
    yield Row("its peak memory", "", "", megabytes, " MB", most=500)


def many_loads():
    N, Mx, My = np.abs(random_loads(20)) * [[0.5], [0.6], [0.3]]
    loads = [
        rc.Load(f"{n} kN", Mx_top=f"{x} kNm", Mx_bottom=f"{x / 2} kNm", My=f"{y} kNm")
        for n, x, y in zip(N, Mx, My, strict=True)
    ]
    for side in ("400 mm", "700 mm"):
        section = rc.Rectangle(side, side, cover="30 mm")
        member = rc.Member(15 * rc.quantity(side), braced=True, effective_length_factor=0.85)
        scale = (rc.quantity(side) / rc.quantity("400 mm")).magnitude
        scaled = [
            rc.Load(
                each.N * scale**2,
                Mx_top=each.Mx_top * scale**3,
                Mx_bottom=each.Mx_bottom * scale**3,
                My=each.My * scale**3,
            )
            for each in loads
        ]
        column = attrs.evolve(s1(), section=section, bars=(), member=member, loads=scaled)
        chosen = rc.design(column, "ec2").column
        search = seconds(lambda column=column: rc.design(column, "ec2"))
        one = seconds(lambda chosen=chosen: rc.check(chosen, "ec2"), 19)
        yield Row(
            f"`design` for 20 loads, {side} square, against one `check`",
            duration(search),
            duration(one),
            search / one,
            most=100,
        )


def startup():
    """With compiled modules kept between runs, as in an installed package."""
    # The peers bring scipy, which pint would import; users need not have it.
    hidden = "import sys; sys.modules['scipy'] = sys.modules['pandas'] = None; "
    floor = hidden + "import numpy, pint; pint.UnitRegistry()"
    check = hidden + "from rcframe.cli import run; run()", "check", str(EXAMPLE), "--code"
    default = ",".join(ids_for(None))
    with tempfile.TemporaryDirectory() as folder:
        settings = {**os.environ, "PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": folder}

        def command(*arguments):
            return seconds(
                partial(subprocess.run, [sys.executable, "-c", *arguments], capture_output=True, env=settings)
            )

        turns = [[command(floor), command(*check, "ec2"), command(*check, default)] for _ in range(8)]
    floor, *own = np.median(turns[1:], axis=0)
    for codes, elapsed in zip(("one code", "the eight default codes"), own, strict=True):
        text = f"`rcframe check` under {codes}, against starting numpy and pint"
        yield Row(text, duration(elapsed), duration(floor), elapsed / floor, most=2)


def capacity():
    return rc.capacity(s1(), "ec2")


WORK = {
    "moment": lambda: capacity().moment_at("1500 kN"),
    "curve": lambda: capacity().curve(points=100),
    "contour": lambda: capacity().contour("1500 kN", points=48),
    "surface": lambda: capacity().surface(directions=33, points=35),
    "skew": lambda: capacity().curve(100, "30 deg"),
    "check": lambda: rc.check(tied(), "ec2"),
    "compare": lambda: rc.compare(tied(), FOUR_CODES, explain=True),
    "bars": lambda: rc.design(unreinforced(), "ec2"),
    "larger": larger_section,
}
PARTS = {
    **dict.fromkeys(["s1", "member", "tied", "Column.__attrs_post_init__"], "Building columns"),
    "Rulebook.ask": "Hooks",
    "design_actions": "Member procedure",
    **dict.fromkeys(["Surface.forces", "Surface.tips", "variant_forces"], "Strain planes"),
    **dict.fromkeys(["Resistance.find", "variant_utilisations"], "Searches"),
}
GROUPS = {
    "sections": {
        "moment": partial(against_peers, "moment", "one moment resistance", 10),
        "curve": partial(against_peers, "curve", "N-M curve, 100 points", 30),
        "contour": partial(against_peers, "contour", "Mx-My contour, 48 points", 150),
        "surface": partial(against_peers, "surface", "surface, 33 × 35 points", 200),
        "bulk": bulk,
        "skew": partial(in_units, "skew", "N-M curve of 100 points at 30°", 0.7),
    },
    "members": {
        "check": partial(in_units, "check", "`check`", 1),
        "compare": partial(in_units, "compare", "`compare` of four codes, explained", 50),
    },
    "design": {
        "bars": partial(in_units, "bars", "`design`, bars and ties", 25),
        "larger": partial(in_units, "larger", "search for a larger section", 100),
        "many-loads": many_loads,
    },
    "building": {"lengths": lengths, "rows": building},
    "startup": {"command": startup},
}
ROWS = {name: row for group in GROUPS.values() for name, row in group.items()}


def line(*cells):
    print(f"| {' | '.join(cells)} |", flush=True)


def table(names):
    """Whether every goal is met."""
    line("Row", "Work", "rcframe", "Against", "Measured", "Goal")
    print("|---|---|--:|--:|--:|--:|")
    met = True
    for name in names:
        for row in ROWS[name]():
            line(f"`{name}`", *row.cells())
            met &= row.met
    return met


def profile(names):
    headers = *dict.fromkeys(PARTS.values()), "The rest"
    line("Row", *headers)
    print(f"|---|{'--:|' * len(headers)}")
    for name in filter(WORK.get, names):
        line(f"`{name}`", *(f"{100 * share:.0f} %" for share in shares(WORK[name], PARTS)))
    return True


if __name__ == "__main__":
    listing = "\n".join(f"{group}: {', '.join(rows)}" for group, rows in GROUPS.items())
    parser = argparse.ArgumentParser(description=__doc__, epilog=listing, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("rows", nargs="*", help="rows or groups; all, if none is named")
    parser.add_argument("--quick", action="store_true")
    parser.add_argument("--profile", action="store_true")
    given = parser.parse_args()
    names = [row for name in given.rows or GROUPS for row in GROUPS.get(name, [name])]
    if unknown := [name for name in names if name not in ROWS]:
        parser.error(f"there is no row {unknown[0]!r}; choose from\n{listing}")
    packages = ("rcframe", "numpy", "structuralcodes", "concreteproperties")
    print(
        f"Python {platform.python_version()}, {platform.machine()};", ", ".join(f"{p} {version(p)}" for p in packages)
    )
    print()
    sys.exit(not (profile if given.profile else table)(names))
