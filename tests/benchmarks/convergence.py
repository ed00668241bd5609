"""A million random loads over all installed codes and shapes. Run it with `tox -e convergence`."""

import argparse
import itertools
import math
import sys
from concurrent.futures import ProcessPoolExecutor

import attrs
import numpy as np

import rcframe as rc
from composite_columns import KINDS, random_section
from random_sections import SHAPES, as_quantities, covered_column, random_loads
from rcframe.codes.discovery import default_ids

MOMENTS, LEAST_SECTIONS = 20, 400


def failures_of(job):
    """None for a code that does not cover such sections."""
    seed, code, kind, count = job
    rng = np.random.default_rng(seed)
    if kind in KINDS:
        capacity = rc.capacity(column := random_section(rng, kind), code)
    elif covered := covered_column(rng, kind, code, concrete=(20, 90 if code.id == "ec2" else 50)):
        column, capacity = covered
    else:
        return None
    if kind in SHAPES and (seed[1] + seed[1] // len(SHAPES)) % 2:
        # A regular pattern, whose symmetry makes wider flat patches.
        column = attrs.evolve(column, bars=rc.Bars("20 mm", spacing="400 mm", edge_distance="45 mm"))
        capacity = rc.capacity(column, code)
    failures = []
    try:
        used = capacity.utilisation(*as_quantities(random_loads(rng, capacity, count)))
        assert np.isfinite(used).all() and (used > 0).all()
        for N in rng.uniform(capacity.min_axial_load.magnitude, capacity.max_axial_load.magnitude, MOMENTS):
            try:
                capacity.moment_at(f"{N} kN", f"{rng.uniform(0, 360)} deg")
            except rc.BeyondCapacity:
                continue
    except rc.ConvergenceError as error:
        failures.append(f"{seed} {code} {kind}: {error}")
    return failures


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seed", nargs="?", type=int, default=0)
    parser.add_argument("--loads", type=int, default=1_000_000, help="at least this many in all")
    parser.add_argument("--sections", type=int, default=LEAST_SECTIONS, help="at least this many")
    asked = parser.parse_args()
    codes = [*rc.installed_codes(), *(rc.get_code("ec2", stress_block=law) for law in ("bilinear", "rectangular"))]
    pairs = list(itertools.product(codes, SHAPES))
    covered = [(code, kind) for code, kind in pairs if covered_column(np.random.default_rng(0), kind, code)]
    covered += itertools.product(map(rc.get_code, default_ids(composite=True)), KINDS)
    sections = covered * math.ceil(asked.sections / len(covered))
    # One in eight has enough loads for rays to start from their neighbours.
    shares = [9 if n % 8 == n // 8 % 8 else 1 for n in range(len(sections))]
    counts = [math.ceil(asked.loads * share / sum(shares)) for share in shares]
    jobs = [((asked.seed, n), *section, counts[n]) for n, section in enumerate(sections)]
    with ProcessPoolExecutor() as pool:
        done = [(job, found) for job, found in zip(jobs, pool.map(failures_of, jobs), strict=True) if found is not None]
    failed = [failure for _, failures in done for failure in failures]
    ran = {job[1].id for job, _ in done}
    print(*failed, f"Codes: {', '.join(sorted(ran))}", sep="\n")
    if left := sorted({code.id for code in codes} - ran):
        print(f"Not run, since they cover no such section: {', '.join(left)}")
    loads = sum(job[3] for job, _ in done)
    print(f"{loads:,} loads and {len(done) * MOMENTS:,} moments on {len(done)} sections: {len(failed)} failed")
    sys.exit(bool(failed))
