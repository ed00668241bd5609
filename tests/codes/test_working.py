"""A working keeps its promises to plugins, though it builds its steps late and reads units by a short cut."""

import pickle
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pint
import pytest

import rcframe as rc
from columns import load, rectangle
from rcframe.codes import working
from rcframe.codes.working import rule_against
from rcframe.plugin import TieRules, Working, hookimpl


def test_steps_are_a_list_that_a_plugin_may_add_to_or_replace():
    w, other = Working("1"), Working("2")
    w.step("a", "2")
    other.step("b", "3")
    w.steps += other.steps
    w.step("c", "a + 1")
    assert [(step.symbol, step.value) for step in w.steps] == [("a", 2), ("b", 3), ("c", 3)]
    w.steps = w.steps[-1:]
    w.step("a", "5")
    assert [(step.symbol, step.inputs) for step in w.steps] == [("c", {"a": 2}), ("a", {})]


def test_the_list_of_steps_follows_later_steps():
    w = Working("1")
    steps = w.steps
    w.step("a", "2")
    w.state("b", 3)
    assert [step.symbol for step in steps] == ["a", "b"]


def test_a_thread_sees_every_step_while_another_is_building_them(monkeypatch):
    w, build, seen = Working("1"), working.Step, []
    w.step("a", "2")

    def interrupted(*fields):
        monkeypatch.undo()
        with ThreadPoolExecutor(1) as other:
            seen.extend(other.submit(lambda: w.steps).result())
        return build(*fields)

    monkeypatch.setattr(working, "Step", interrupted)
    assert [step.symbol for step in w.steps] == [step.symbol for step in seen] == ["a"]


def test_a_quantity_that_is_converted_in_place_is_read_in_its_new_unit():
    length = Working("").step("l", "1500*mm")
    length.ito("m")
    assert Working("", l=length).step("half", "l/2").m_as("mm") == 750
    assert Working("", l=pint.UnitRegistry().Quantity(2, "inch"))["l"].m_as("mm") == pytest.approx(50.8)


def test_a_pickled_working_still_compares_dimensions():
    w = pickle.loads(pickle.dumps(Working("", l=2 * rc.m, I=3 * rc.mm**3)))
    assert w.holds("l > 1*metre") and w.holds("I < l**3")
    with pytest.raises(ValueError, match="compares"):
        w.holds("l > 1*kN")


def test_a_rule_takes_the_clause_of_the_step_that_gave_its_limit():
    w = Working("general")
    first, second = w.step("a", "200*mm", "", "first"), w.step("b", "200*mm", "", "second")
    clauses = [rule_against(w, "gap", 1 * rc.mm, "at most", limit).clause for limit in (first, second, 200 * rc.mm)]
    assert clauses == ["first", "second", "general"]


def a_number_given_its_unit(w):
    return pint.Quantity(w.step("d", "3/8", "in inches"), "inch")


def the_same_number_in_another_unit(w):
    w.state("d", 1 * rc.mm)
    return 1 * pint.Unit("cm")


def a_step_that_does_not_apply(w):
    w.step("d", "10*mm")
    return w.step("d", "6*mm", where=False)


def a_symbol_set_anew(w):
    w.step("d", "6*mm")
    w.given(d=10 * rc.mm)
    return w["d"]


@pytest.mark.parametrize(
    ("least_size", "expected"),
    [
        (a_number_given_its_unit, 3 / 8 * 25.4),
        (the_same_number_in_another_unit, 10),
        (a_step_that_does_not_apply, 10),
        (a_symbol_set_anew, 10),
    ],
)
def test_a_rules_limit_is_the_hooks_answer_whatever_step_it_resembles(least_size, expected):
    class Layer:
        @hookimpl
        def tie_rules(self):
            w = Working("1")
            return TieRules(least_size=least_size(w), greatest_spacing=300 * rc.mm, working=w)

    column = rectangle(ties=rc.Ties(size="8 mm", spacing="200 mm"), loads=[load(500)])
    result = rc.check(column, rc.get_code("ec2").with_layer(Layer))
    (rule,) = (rule for rule in result.rules if rule.name == "tie size")
    assert not result.ok and rule.limit.m_as("mm") == pytest.approx(expected)


def test_a_limit_that_is_changed_in_place_keeps_its_clause_and_takes_its_new_value():
    w = Working("general", a=np.array([2.0, 4.0]) * rc.m)
    limit = w.step("b", "a", "", "own")
    limit.ito("m")
    limit *= 0.5
    rule = rule_against(w, "gap", 1.5 * rc.m, "at most", limit)
    assert (rule.clause, rule.met) == ("own", False) and rule.limit.m_as("m") == pytest.approx([1, 2])


def test_a_formula_is_quiet_and_leaves_numpys_warnings_on():
    assert Working("", a=np.array([0.0, 2.0])).step("b", "1/a").tolist() == [np.inf, 0.5]
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        np.ones(1) / 0
    assert caught


@pytest.mark.parametrize("size", [1, 3])
def test_a_condition_on_loads_has_an_element_for_each(size):
    w = Working("", a=np.full(size, 0.1 + 0.2), b=0.3, c=np.full(size, np.nan))
    found = [w.holds(text).tolist() for text in ("a <= b", "a > b", "c <= b", "b < c")]
    assert found == [[True] * size, *[[False] * size] * 3]
