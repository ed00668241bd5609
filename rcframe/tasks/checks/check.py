"""A column against one code: what the checks find, as one result."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from rcframe.codes.code import CodeLike, rulebook
from rcframe.codes.records import Step
from rcframe.codes.unconfirmed import unconfirmed
from rcframe.codes.working import Sheet, Working, assumed, steps_of
from rcframe.errors import InputError
from rcframe.model.column import Column
from rcframe.tasks.checks.gather import gather
from rcframe.tasks.checks.load_results import load_results
from rcframe.tasks.checks.results import CheckResult, CheckSummary
from rcframe.tasks.checks.seam import Finding, Subject, passes
from rcframe.tasks.member.loads import LoadArrays, design_loads
from rcframe.tasks.section.capacity import Capacity, column_argument
from rcframe.tasks.section.coded import CodedSection, coded_section


def require_loads(column: Column) -> None:
    if not column_argument(column).loads and not column.actions:
        raise InputError("there are none, so nothing can pass or fail; add [[loads]] or [[actions]]", "loads")


def check(column: Column, code: CodeLike) -> CheckResult:
    """Run every check on `column` under `code`, which is an id, a `Code` or a `CodeDefinition`."""
    require_loads(column)
    book = rulebook(code, column)
    return check_loads(coded_section(column, book), *design_loads(column, book))


def check_loads(coded: CodedSection, loads: LoadArrays, combination: Working | None = None) -> CheckResult:
    """`combination` is the working of the loads, where they come from actions."""
    column, book = coded.column, coded.book
    findings = gather(Subject(coded, loads)).in_full()
    verdict, results, capacity = findings.verdict(), load_results(findings), Capacity(coded)
    combining = [combination] if combination else []
    workings = [*coded.workings, *combining, *(w for finding in findings.each.values() for w in finding.limits)]
    assumptions = [*coded.assumptions, *(text for w in combining for text in assumed(w)), *findings.assumptions]
    return CheckResult(
        name=column.name,
        code=book.code.id,
        ok=verdict.ok,
        utilisation=float(findings.strength.utilisation.max()),
        governing=verdict.governing(f"{loads.names[verdict.load]}: "),
        concrete_design_strength=coded.concrete_design_strength,
        steel_design_strength=coded.strengths.steel,
        squash_load=capacity.squash_load,
        max_axial_load=capacity.max_axial_load,
        steel_area=coded.facts.steel_area,
        steel_ratio=coded.facts.steel_ratio,
        loads=results,
        rules=findings.rules,
        assumptions=tuple(dict.fromkeys(assumptions)),
        not_checked=findings.not_checked,
        verdict="not checked" if verdict.unanswered else "passes" if verdict.ok else "fails",
        unconfirmed=tuple(dict.fromkeys((*findings.unconfirmed, *unconfirmed(combining)))),
        steps=_steps(workings),
        capacity=capacity,
        governing_load=results[findings.strength.worst()],
        checks=tuple(_summary(name, finding, loads) for name, finding in findings.each.items()),
        governing_check=verdict.check,
        **findings.values,
    )


def _steps(workings: Sequence[Working]) -> tuple[Step, ...]:
    return tuple(steps_of(map(Sheet, workings), 0))


def _summary(name: str, finding: Finding, loads: LoadArrays) -> CheckSummary:
    if finding.unanswered and (unanswered := finding.unanswered(slice(0, None))):
        return CheckSummary(name, False, None, None, tuple, "not checked", unanswered.reason)
    rules, worst = tuple(finding.rules), 0
    if not (rules or finding.by_load or _steps(finding.chapter)):
        return CheckSummary(name, True, None, None, tuple, "not checked", ", ".join(finding.not_checked))
    broken = [rule.name for rule in rules if not rule.ok]
    ok, utilisation, load, governing = not broken, None, None, ", ".join(broken) or finding.note
    if found := finding.by_load:
        used = found.severity if finding.utilisation is None else finding.utilisation
        carried = bool(passes(found.severity.max()))
        worst = int((used if carried else found.severity).argmax())
        ok, utilisation, load = ok and carried, float(used[worst]), loads.names[worst]
        governing = governing if carried and governing else found.reason(worst)
    advised = not all(rule.met for rule in rules)
    verdict = "fails" if not ok else "advice" if advised else "passes"
    return CheckSummary(name, ok, utilisation, load, partial(_chapter, finding, worst), verdict, governing, rules)


def _chapter(finding: Finding, load: int) -> tuple[Step, ...]:
    return *_steps(finding.chapter), *(finding.by_load.steps(load) if finding.by_load else ())
