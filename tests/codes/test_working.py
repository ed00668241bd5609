"""A working keeps its promises to plugins, though it builds its steps late and reads units by a short cut."""

import pickle
import warnings

import numpy as np
import pint
import pytest

import rcframe as rc
from rcframe.codes.working import rule_against
from rcframe.plugin import Working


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
