"""The lightest real bars and ties that pass in a given section.

Within a pattern, sizes are tried downward until one is too weak: a smaller one would be weaker still. Trials see only
the loads and checks that have mattered so far; the finalists then face them all, and only they get closer ties where a
check wants them. Each step returns the search with what it learnt.
"""

from __future__ import annotations

import math
from bisect import bisect_left

import attrs
import numpy as np

from rcframe.codes.answers import BarCatalogue
from rcframe.codes.code import Rulebook
from rcframe.model.column import Column, bars_text, is_bare_tube, layout_of
from rcframe.model.reinforcement import pattern_count
from rcframe.model.shapes import Rectangle
from rcframe.tasks.checks.cover import TO_THE_BARS
from rcframe.tasks.checks.detailing import LEAST_STEEL
from rcframe.tasks.checks.seam import Subject
from rcframe.tasks.checks.strength import assess
from rcframe.tasks.design.bar_depth import has_fixed_centres, out_of_fires_reach, steel_per_length, with_thicker_ties
from rcframe.tasks.design.patterns import Key, bar_count, patterns
from rcframe.tasks.design.screen import suits_a_screen
from rcframe.tasks.design.trials import Search, Trial, completed, glanced, screened, tried
from rcframe.tasks.member.loads import LoadArrays
from rcframe.tasks.section.coded import coded_section

_CLEARLY = 1.03  # more bars can raise a second-order moment a little, so a near miss rules nothing out
_MANY_BARS = 8  # more than this many add nothing to a fire rating, except through their strength
_MOST_REFUSALS = 16  # about every size in two patterns: a section that is refused so often is refused for itself


def new_search(column: Column, book: Rulebook, loads: LoadArrays, catalogue: BarCatalogue) -> Search:
    if column.ties and isinstance(column.section, Rectangle) and not (column.bars and pattern_count(column.bars[0])):
        column = attrs.evolve(column, ties=attrs.evolve(column.ties, legs_x=None, legs_y=None))  # they go with the bars
    search = Search(attrs.evolve(column, loads=(), actions=()), book, loads, catalogue, patterns(column), {}, {})
    return search._replace(may_screen=suits_a_screen(column, book, search.patterns))


def lightest(search: Search, wanted: int) -> tuple[Search, list[Column]]:
    """Up to `wanted` passing columns, lightest first. Each has a different pattern, if there is a choice."""
    search, bare = _without_bars(search)
    if bare:
        return search, [bare]
    search, best = _lightest(search, wanted)
    if _only_refused(search):
        raise search.refusals[-1]
    if deeper := _with_deeper_bars(search):
        deeper, other = _lightest(deeper, wanted)
        if other and (not best or steel_per_length(other[0]) < steel_per_length(best[0])):
            return deeper, other
    return (search if best else _with_the_strongest(search)), best


def _with_the_strongest(search: Search) -> Search:
    """A design that finds nothing says by how much the strongest bars that the rules allow fail."""
    for key in search.screen.weak_keys() if search.screen and not (search.unanswered or search.unmet) else ():
        search = search if key in search.trials else tried(search, key)
        if search.trials[key].column and not search.trials[key].broken:
            break
    return search


def _only_refused(search: Search, times: int = 1) -> bool:
    return len(search.refusals) >= times and not any(trial.column for trial in search.trials.values())


def _without_bars(search: Search) -> tuple[Search, Column | None]:
    """A tube that is given no bars, if it passes so."""
    if not is_bare_tube(search.column):
        return search, None
    key = -1, search.catalogue.bars[0]
    search = glanced(search, key, attrs.evolve(search.column, ties=None))
    return search, search.trials[key].column if search.trials[key].passes else None


def _with_deeper_bars(search: Search) -> Search | None:
    """A new search in thicker ties, if fire or the cover to the bars has stood in the way."""
    shallow = "fire" in search.watched or any(TO_THE_BARS in trial.broken for trial in search.trials.values())
    if not shallow or search.unanswered:
        return None
    column = with_thicker_ties(search.column, search.ties.values(), search.catalogue)
    return search._replace(column=column, trials={}, ties={}, screen=None) if column else None


def _lightest(search: Search, wanted: int) -> tuple[Search, list[Column]]:
    while True:
        search, finalists = _finalists(search, wanted)
        for key in finalists:
            search = completed(search, key)
        if all(search.trials[key].passes for key in finalists):
            return search, [column for key in finalists if (column := search.trials[key].column)]


def any_passes(search: Search) -> bool:
    """As `lightest`, but it stops at the first that passes, and gives up early on a hopeless section."""
    search, bare = _without_bars(search)
    if bare or not search.patterns:
        return bare is not None
    search, found = _any_passes(search._replace(verdicts_only=True))
    return found or ((deeper := _with_deeper_bars(search)) is not None and _any_passes(deeper)[1])


def _any_passes(search: Search) -> tuple[Search, bool]:
    if search.may_screen:  # the lightest trial is the quickest way to learn the most steel allowed
        search = screened(tried(search, (0, search.catalogue.bars[0])))
    if search.screen and not search.screen.open_keys():
        return search, False
    search, hopeless = _too_shallow(search)
    if not (hopeless or search.unmet or search.screen):
        search, hopeless = _hopeless(search)
    for number in range(0 if hopeless else len(search.patterns)):
        while (found := _passing(search, number, math.inf, most=1))[1]:
            search = completed(found[0], found[1][0])
            if search.trials[found[1][0]].passes:
                return search, True
        search = found[0]
    return search, False


def _too_shallow(search: Search) -> tuple[Search, bool]:
    """Whether no size of bar has the cover that it needs, or the deepest that has it cannot reach the fire rating."""
    if len(search.patterns) == 1:
        return search, False
    for size in reversed(search.catalogue.bars):
        search = search if (0, size) in search.trials else tried(search, (0, size))
        if (trial := search.trials[0, size]).column and not any("cover" in name for name in trial.broken):
            break
    else:
        return search, any(trial.column for trial in search.trials.values())
    if search.column.fire is None or math.isinf(search.most_steel):
        return search, False
    number = next((n for n, pattern in enumerate(search.patterns) if bar_count(pattern) >= _MANY_BARS), None)
    if number is None:
        return search, False
    search = search._replace(watched=search.watched | {"fire"})
    for deepest in (size, search.catalogue.bars[0]) if has_fixed_centres(search.column) else (size,):
        search = search if (number, deepest) in search.trials else tried(search, (number, deepest))
        column = search.trials[number, deepest].column
        best = column and coded_section(column, search.book).with_steel(search.most_steel)
        if not (best and out_of_fires_reach(Subject(best, search.loads))):
            return search, False
    return search, True


def _hopeless(search: Search) -> tuple[Search, bool]:
    """Whether the most steel allowed fails even in the corners alone, or along either pair of faces."""
    if len(search.patterns) < 10 or not isinstance(search.column.section, Rectangle) or math.isinf(search.most_steel):
        return search, False
    plain = (n for n, (bars, *_) in enumerate(search.patterns) if {bars.along_width, bars.along_depth} <= {2, 4})
    keys = [(number, search.catalogue.bars[0]) for number in plain]
    for key in keys:
        search = search if key in search.trials else tried(search, key)
    columns = [column for key in keys if (column := search.trials[key].column)]
    if not columns:
        return search, False
    loads = search.loads.take(np.array(search.critical)) if search.critical else search.loads
    strongest = (coded_section(column, search.book).with_steel(search.most_steel) for column in columns)
    return search, all(assess(Subject(coded, loads, rough=True)).severity.max() > 1.02 for coded in strongest)


def _finalists(search: Search, wanted: int) -> tuple[Search, list[Key]]:
    found: list[Key] = []
    search, likely = _likely(search, wanted)
    for number in dict.fromkeys([*likely, *range(len(search.patterns))]):
        if len(found) == wanted or len(search.patterns) == 1:
            # Of equal weights the earlier pattern is kept, in whichever order they are tried.
            bound = search.trials[found[-1]].area * (1 + 1e-9 * (number < found[-1][0])) if found else math.inf
            search, passing = _passing(search, number, bound)
        else:
            area = likely.get(number) or (search.trials[found[0]].area if found else None)
            search, passing = _near(search, number, area)
        found += passing if len(search.patterns) == 1 else passing[-1:]
        distinct = {_identity(search.trials[key], key): key for key in reversed(found)}.values()
        found = sorted(distinct, key=lambda key: (round(search.trials[key].area, 6), -key[1].area_mm2, key[0]))[:wanted]
    return search, found


def _likely(search: Search, wanted: int) -> tuple[Search, dict[int, float]]:
    """The few patterns in which the screen leaves the least steel, with that area. They set the weight to beat."""
    if search.may_screen and not search.trials:
        search = tried(search, (0, search.catalogue.bars[len(search.catalogue.bars) // 2]))
    search, likely = screened(search), dict[int, float]()
    for number, size in search.screen.open_keys() if search.screen else ():
        if len(likely) < 2 * wanted:
            likely.setdefault(number, bar_count(search.patterns[number]) * size.area_mm2)
    return search, likely


def _near(search: Search, number: int, area: float | None) -> tuple[Search, list[Key]]:
    """As `_passing`, where there is no weight to beat yet: down from about this area, and up only if that fails."""
    count = bar_count(search.patterns[number])
    areas = [count * size.area_mm2 for size in search.catalogue.bars]
    # Where the largest bars of an earlier pattern were too weak, these are soonest ruled out from the top too.
    struggling = any(trial.weak and size == search.catalogue.bars[-1] for (_, size), trial in search.trials.items())
    start = bisect_left(areas, area) if area else len(areas) if struggling else len(areas) // 2
    for bound in (*areas[start + 1 :], math.inf) if count else (math.inf,):
        search, passing = _passing(search, number, bound)
        if passing:
            break
    return search, passing


def _identity(trial: Trial, key: Key) -> bytes:
    assert trial.column is not None
    return bytes(layout_of(trial.column).centres.round(3).tobytes() + key[1].name.encode())


def _passing(search: Search, number: int, bound: float, most: float = math.inf) -> tuple[Search, list[Key]]:
    """The sizes that pass in one pattern with less steel than `bound`, largest first."""
    found: list[Key] = []
    for size in reversed(search.catalogue.bars):
        if search.unanswered or search.unmet or _only_refused(search, _MOST_REFUSALS):
            break
        key, area = (number, size), bar_count(search.patterns[number]) * size.area_mm2
        if area >= bound or (area > search.most_steel * (1 + 1e-9) and size != search.catalogue.bars[0]):
            continue
        if key not in search.trials:
            search = screened(search)
            if (search.screen and search.screen.rules_out(key)) or _outdone(search, key):
                break
        search = search if key in search.trials else _proved_early(tried(search, key), key)
        trial = search.trials[key]
        found += [key] * trial.passes
        if trial.weak or LEAST_STEEL in trial.broken or len(found) >= most:
            break
    return search, found


def _proved_early(search: Search, key: Key) -> Search:
    """The first trial to pass faces every load at once: the loads that govern it may not be those of a weak one."""
    trial = search.trials[key]
    if not trial.passes or trial.wants_ties or len(search.loads) == 1:
        return search
    return search if any(each.complete and each.passes for each in search.trials.values()) else completed(search, key)


def _outdone(search: Search, key: Key) -> bool:
    """Whether as many bars on every face, and as large, have clearly failed already."""
    own, counts = search.patterns[key[0]][0], ("along_width", "along_depth", "count")
    return (
        own.spacing is None
        and len(search.patterns) > 1
        and any(
            all((getattr(search.patterns[other][0], name) or 0) >= (getattr(own, name) or 0) for name in counts)
            for (other, size), trial in search.trials.items()
            if trial.weak and trial.severity > _CLEARLY and size.area_mm2 >= key[1].area_mm2
        )
    )


def obstacle(search: Search) -> str:
    """Why nothing passes."""
    trials = search.trials
    if search.unanswered:
        return search.unanswered
    if search.unmet:
        return f"no bars can mend: {', '.join(search.unmet)}"
    allowed = [key for key, trial in trials.items() if trial.column and not trial.broken]
    # Where some bars are strong enough and only lack ties, weaker ones are not what stands in the way.
    if tieless := [trial.broken for trial in trials.values() if trial.broken and trial.wants_ties]:
        return tieless[0][0]
    if allowed:
        key = min(allowed, key=lambda key: trials[key].severity)
        best = completed(search, key).trials[key]
        assert best.column is not None
        if not search.patterns:
            mend = "give [steel] and section.cover to have bars picked"
            return f"the tube alone fails, at {best.severity:.2f} times the limit ({best.reason}); {mend}"
        return (
            f"the strongest bars that the rules allow ({bars_text(best.column)}) fail, "
            f"at {best.severity:.2f} times the limit ({best.reason})"
        )
    if placed := sorted((trial.broken for trial in trials.values() if trial.column), key=len):
        return f"every arrangement breaks a rule, at best: {', '.join(placed[0])}"
    return f"no bars fit ({[*trials.values()][-1].broken[0]})"
