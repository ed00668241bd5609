"""Stands between pluggy and each layer, so that any fault is reported with the plugin and the hook."""

from __future__ import annotations

import functools
import inspect
import re
import traceback
import warnings
from collections.abc import Callable, Generator, Iterable, Mapping
from pathlib import Path
from types import ModuleType, SimpleNamespace
from typing import Any

from rcframe.codes import answers
from rcframe.codes.facts import SectionFacts
from rcframe.codes.hooks import HOOKS, setup
from rcframe.codes.hooks.definition import Hook
from rcframe.codes.member_facts import AxisFacts, MemberFacts
from rcframe.codes.options import Option, Options
from rcframe.errors import ConvergenceError, OutOfScope, PluginError, shown, suggest

_NOT_THE_PLUGIN = ("rcframe", "attr", "pint", "numpy", "pluggy", "importlib")
# A plugin may be older than any other hook, and have a plain function of that name.
_FIRST_HOOKS = re.findall(
    r"\w+",
    """declare_options option_defaults scope material_factors stress_block steel_law concrete_modulus section_factor
    axial_cap concentric_bonus sway_criterion effective_length imperfection slenderness_limit minimum_eccentricity
    sway_magnifier equivalent_moment second_order_moment separate_bending minimum_steel maximum_steel tie_rules
    detailing_rules bar_catalogue load_combinations load_contour_exponent equivalent_eccentricity_factor
    steel_estimate trial_area""",
)


@functools.lru_cache(maxsize=512)
def _parameters(function: Callable[..., Any]) -> Mapping[str, inspect.Parameter]:
    return inspect.signature(function).parameters


def layer_name(layer: object) -> str:
    return layer.__name__ if isinstance(layer, ModuleType | type) else type(layer).__name__


def guarded(layer: object, code_id: str, hidden: Mapping[str, Any]) -> SimpleNamespace:
    """The layer's hooks, each wrapped so that its answer is checked.

    `hidden` holds its own defaults for the options that a later layer has declared anew.
    """
    plugin = f"plugin {layer_name(layer)} of {code_id}"
    try:
        instance = layer() if isinstance(layer, type) else layer
    except Exception as error:
        raise PluginError(f"{plugin}: {describe(error)}") from error
    hooks = {}
    for name in dir(instance):
        member = getattr(instance, name, None)
        if name.startswith("__") or not inspect.isroutine(member):
            continue
        marks = getattr(member, "rcframe_impl", None)
        hook = (marks or {}).get("specname") or name
        place = f"{plugin}, hook {hook}"
        if marks is None and hook in _FIRST_HOOKS:
            raise PluginError(f"{place}: is not marked; put @hookimpl above it")
        if marks is None and hook in HOOKS and set(inspect.signature(member).parameters) <= set(HOOKS[hook].arguments):
            warnings.warn(f"{place}: is not marked, so it is not asked; mark it @hookimpl, or rename it", stacklevel=1)
        if marks is None or (hook not in HOOKS and marks.get("optionalhook")):
            continue
        if hook not in HOOKS:
            raise PluginError(f"{place}: there is no such hook; {suggest(hook, HOOKS)}")
        if inspect.isgeneratorfunction(member) != bool(marks.get("wrapper")):
            raise PluginError(f"{place}: a hook that yields is marked @hookimpl(wrapper=True), and no other is")
        offered = HOOKS[hook].arguments
        own = _parameters(member) if inspect.isfunction(member) else inspect.signature(member).parameters
        for argument, parameter in own.items():
            if argument not in offered:
                raise PluginError(f"{place}: there is no argument {argument!r}; {suggest(argument, offered)}")
            if parameter.default is not parameter.empty or parameter.kind == parameter.KEYWORD_ONLY:
                raise PluginError(f"{place}: make {argument!r} a plain argument, with no default")
        hooks[name] = _guard(member, HOOKS[hook], place, bool(marks.get("wrapper")), hidden)
    if not hooks:
        raise PluginError(f"{plugin}: has no hooks; give a module or class with functions marked @hookimpl")
    return SimpleNamespace(**hooks)


def describe(error: BaseException) -> str:
    """An exception in one line, with the last place in the plugin that it passed."""
    frames = [
        (Path(frame.f_code.co_filename).name, line)
        for frame, line in traceback.walk_tb(error.__traceback__)
        if frame.f_globals.get("__name__", "rcframe").split(".")[0] not in _NOT_THE_PLUGIN
        and not frame.f_code.co_filename.startswith(("<frozen", "<attrs"))
    ]
    place = f" ({frames[-1][0]}, line {frames[-1][1]})" if frames else ""
    kind = "" if type(error) is ValueError else f"{type(error).__name__}: "
    return f"{kind}{' '.join(str(error).split())}{place}"


def _guard(
    function: Callable[..., Any], hook: Hook[..., Any], place: str, is_wrapper: bool, hidden: Mapping[str, Any]
) -> Callable[..., Any]:
    def own(arguments: tuple[Any, ...]) -> Iterable[Any]:
        return [Options({**vars(each), **hidden}) if isinstance(each, Options) else each for each in arguments]

    def call(*arguments: Any) -> Any:
        try:
            return _checked(hook, function(*(own(arguments) if hidden else arguments)), arguments)
        except (OutOfScope, PluginError, ConvergenceError):
            raise
        except Exception as error:
            raise PluginError(f"{place}: {describe(error)}") from error

    def wrap(*arguments: Any) -> Generator[None, Any, Any]:
        try:
            answer = yield from function(*(own(arguments) if hidden else arguments))
            for one in answer if isinstance(answer, list) else [answer]:
                _checked(hook, one, arguments)
            return answer
        except (OutOfScope, PluginError, ConvergenceError):
            raise
        except Exception as error:
            raise PluginError(f"{place}: {describe(error)}") from error

    return functools.wraps(function)(wrap if is_wrapper else call)


def _about_several(arguments: Iterable[Any]) -> bool:
    """A batch may ask about members of several lengths at once, and a design about several sets of bars."""
    facts = [each.length if isinstance(each, MemberFacts) else each for each in arguments]
    facts += [each.steel_area for each in facts if isinstance(each, SectionFacts)]
    facts += [each.steel_inertia for each in facts if isinstance(each, AxisFacts)]
    return any(getattr(each, "ndim", 0) for each in facts)


def _checked(hook: Hook[..., Any], answer: Any, arguments: Iterable[Any]) -> Any:
    if answer is None:
        return None
    if not issubclass(type(answer), hook.returns):
        wanted = " or ".join(kind.__name__ for kind in hook.returns or [type(None)])
        mend = "; end with Working(...).answer(...)" if hook.bounds else ""
        raise ValueError(f"must return {wanted}, not {shown(answer)}{mend}")
    if hook.bounds:
        kind, low, high, per_load = hook.bounds
        base = answers.require("the answer", answer.value, kind, low, high)
        if base.ndim > per_load and not _about_several(arguments):
            raise ValueError("the answer must be one value, not an array")
    if hook is setup.declare_options and not all(isinstance(option, Option) for option in answer):
        raise ValueError("must return a list of Option")
    return answer
