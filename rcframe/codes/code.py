"""A design code: a stack of layers on its own plugin manager, and the options chosen for it."""

from __future__ import annotations

import importlib
import os
import re
import sys
from collections.abc import Mapping
from functools import cached_property, lru_cache
from types import MappingProxyType, ModuleType
from typing import Any, NamedTuple, TypeAlias

import attrs
import pluggy

from rcframe.codes import discovery, hooks
from rcframe.codes.annex_file import AnnexFile, read_annex
from rcframe.codes.declarations import Declarations
from rcframe.codes.discovery import CodeDefinition
from rcframe.codes.guard import guarded, layer_name
from rcframe.codes.hooks.definition import Arguments, Cause, Hook, Result
from rcframe.codes.options import Option, Options, read_options
from rcframe.codes.unconfirmed import note_marks
from rcframe.errors import InputError, PluginError, located, shown
from rcframe.model.column import Column
from rcframe.model.fields import names_a_file
from rcframe.model.plain import plain
from rcframe.text_files import PathLike


class Stack(NamedTuple):
    """A code's layers, lowest first, and what they declare."""

    layers: tuple[object, ...]
    manager: pluggy.PluginManager
    callers: dict[Hook[..., Any], pluggy.HookCaller]
    answered: frozenset[Hook[..., Any]]  # by any layer
    declared: dict[str, Option]
    defaults: dict[str, Any]


def _build(code_id: str, layers: tuple[object, ...]) -> Stack:
    manager = pluggy.PluginManager("rcframe")
    manager.add_hookspecs(type("Hooks", (), {name: staticmethod(hook.default) for name, hook in hooks.HOOKS.items()}))
    own = Declarations(layers)
    for position, layer in enumerate(layers):
        try:
            manager.register(guarded(layer, code_id, own.hidden[position]), f"{position}:{layer_name(layer)}")
        except pluggy.PluginValidationError as error:
            raise PluginError(f"plugin {layer_name(layer)} of {code_id}: {' '.join(str(error).split())}") from error
    plugin = f"plugin {', '.join(map(layer_name, layers))} of {code_id}"
    callers = {hook: getattr(manager.hook, name) for name, hook in hooks.HOOKS.items()}
    answered = frozenset(hook for hook, caller in callers.items() if caller.get_hookimpls())
    if missing := [hook.name for hook in callers if hook.required and hook not in answered]:
        raise PluginError(f"{plugin}: lacks the required hook {', '.join(missing)}; add it, or name a base code")

    for hook, take in ((hooks.setup.declare_options, own.declare), (hooks.setup.option_defaults, own.set_defaults)):
        for implementation in callers[hook].get_hookimpls():
            position, _, owner = implementation.plugin_name.partition(":")
            values: Any = implementation.function(*[Options(own.defaults)] * len(implementation.argnames)) or {}
            try:
                take(int(position), values)
            except InputError as error:
                raise PluginError(f"plugin {owner} of {code_id}, hook {hook.name}: {error}") from error
    return Stack(layers, manager, callers, answered, own.declared, own.defaults)


_build_once = lru_cache(maxsize=64)(_build)


class Parts(NamedTuple):
    stack: Stack
    chosen: dict[str, Any]  # the options set by keyword
    bases: tuple[str, ...]  # the ids of the codes that it builds on


@attrs.frozen(eq=False, repr=False)
class Code:
    """A design code with its options: `id` is its short name, and `title` its full one. Get one from `get_code`."""

    id: str
    title: str
    _layers: tuple[object, ...]
    _chosen: dict[str, Any] = attrs.field(factory=dict)
    _bases: tuple[str, ...] = ()

    @cached_property
    def _parts(self) -> Parts:
        modules_only = all(isinstance(layer, ModuleType | AnnexFile) for layer in self._layers)
        return Parts((_build_once if modules_only else _build)(self.id, self._layers), self._chosen, self._bases)

    @property
    def options(self) -> Mapping[str, Any]:
        """Every option's value, before those of a column file."""
        return MappingProxyType(self._parts.stack.defaults | self._chosen)

    def with_layer(self, layer: object, name: str | None = None) -> Code:
        """This code with the hooks of `layer` on top: a module, a class or an instance.

        Its id is "ID+NAME", where `name` defaults to the layer's own.
        """
        name = re.sub(r"\s+", "-", (name or layer_name(layer).rpartition(".")[2]).strip().lower())
        title = f"{self.title}, with {name}"
        return _validated(attrs.evolve(self, id=f"{self.id}+{name}", title=title, layers=(*self._layers, layer)))

    def __reduce__(self) -> tuple[Any, ...]:
        layers = tuple(_Module(layer.__name__) if isinstance(layer, ModuleType) else layer for layer in self._layers)
        return Code, (self.id, self.title, layers, self._chosen, self._bases)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Code) and _identity(self) == _identity(other)

    def __hash__(self) -> int:
        return hash(self.id)

    def __repr__(self) -> str:
        return f"<Code {label_of(self)}: {self.title}>"


@attrs.frozen
class _Module:
    """Pickles as the module of this name."""

    name: str

    def __reduce__(self) -> tuple[Any, ...]:
        return importlib.import_module, (self.name,)


@attrs.frozen(eq=False)
class Rulebook:
    """A code as it applies to one column. Another code answers the hooks of `borrowed` causes, with its options."""

    code: Code
    options: Options
    borrowed: Mapping[Cause | None, Rulebook] = attrs.field(factory=dict)
    exceptional: Rulebook | None = None  # for the earthquake's combinations, where their options differ

    @property
    def stack(self) -> Stack:
        return parts_of(self.code).stack

    @property
    def changes(self) -> str:
        """The options that differ from the code's defaults, or that an annex file sets: no manual lists those."""
        stack = self.stack
        filed = {name.lower() for layer in stack.layers if isinstance(layer, AnnexFile) for name, _ in layer.values}
        values = vars((self.exceptional or self).options)
        if not filed and values == stack.defaults:
            return ""
        changed = {
            name: value
            for name, value in values.items()
            if (value is not stack.defaults[name] and value != stack.defaults[name]) or name.lower() in filed
        }
        return ", ".join(
            f"{name} = {str(value).lower() if isinstance(value, bool) else value}"
            for name, value in plain(changed).items()
        )

    def source(self, hook: Hook[..., Any]) -> Rulebook:
        return self.borrowed.get(hook.cause, self)

    def answers(self, hook: Hook[..., Any]) -> bool:
        """Whether any layer has this hook."""
        return hook in self.source(hook).stack.answered

    def ask(self, hook: Hook[Arguments, Result], /, *_: Arguments.args, **arguments: Arguments.kwargs) -> Result:
        """The code's answer, or else the hook's default. Give the arguments by keyword."""
        source = self.source(hook) if self.borrowed else self
        if hook not in (stack := source.stack).answered:
            return hook.default(source.options, *_, **arguments)
        answer: Result | None = stack.callers[hook](options=source.options, **arguments)
        if answer is None and hook.required:
            plugin = f"plugin {layer_name(stack.layers[-1])} of {source.code.id}"
            raise PluginError(f"{plugin}, hook {hook.name}: returned None; a required hook must answer")
        note_marks(answer)
        return hook.default(source.options, *_, **arguments) if answer is None else answer


def parts_of(code: Code) -> Parts:
    return code._parts  # noqa: SLF001


def takes_arrays(code: Code) -> bool:
    """Whether every layer says, itself or by its package, that lengths and amounts of steel may be arrays."""

    def says(layer: object) -> bool:
        module = layer.__name__ if isinstance(layer, ModuleType) else getattr(layer, "__module__", "")
        package = getattr(sys.modules.get(module.partition(".")[0]), "TAKES_ARRAYS", False)
        return getattr(layer, "TAKES_ARRAYS", package) is True

    return all(isinstance(layer, AnnexFile) or says(layer) for layer in parts_of(code).stack.layers)


def _identity(code: Code) -> tuple[object, ...]:
    return code.id, parts_of(code).stack.layers, code.options


def label_of(code: Code) -> str:
    """The id and the chosen options, to tell apart two uses of one code."""
    chosen = ", ".join(f"{name}={value}" for name, value in parts_of(code).chosen.items())
    return f"{code.id} ({chosen})" if chosen else code.id


def rulebook(code: CodeLike, column: Column) -> Rulebook:
    """Keyword options beat the column's, which beat the defaults. A layered code also takes its base's."""
    code = get_code(code)
    stack, chosen, _ = parts_of(code)
    values = dict(stack.defaults)
    for code_id, table in sorted(column.options.items()):
        if _takes(code, code_id):
            with located(f"options.{code_id}"):
                values |= read_options(stack.declared, table)
    book = Rulebook(code, Options(values := values | chosen))
    if column.actions and book.answers(hooks.setup.load_combinations):
        persistent = values | read_options(stack.declared, book.ask(hooks.setup.load_combinations).persistent_options)
        if persistent != values:
            return Rulebook(code, Options(persistent), exceptional=book)
    return book


def _takes(code: Code, code_id: str) -> bool:
    return f"{code.id}+".startswith(f"{code_id}+")


def unapplied_options(code: Code, column: Column) -> list[str]:
    """A note for each table of a code that this one builds on, which a user may expect to hold here too.

    It does not, since it would undo the values that make an annex or an edition.
    """
    _, chosen, bases = parts_of(code)
    tables = [chosen, *(table for code_id, table in column.options.items() if _takes(code, code_id))]
    given = {name.strip().lower() for table in tables for name in table}
    lost = {
        base: [name for name in column.options.get(base, {}) if name.strip().lower() not in given] for base in bases
    }
    return [
        f"[options.{base}] is not used ({', '.join(names)}): {code.id} takes only its own, [options.{code.id}]."
        for base, names in lost.items()
        if names
    ]


def with_options_of(code: Code, column: Column) -> Column:
    """The column with the code's chosen options as its own, so that a saved design checks the same."""
    if not (chosen := parts_of(code).chosen):
        return column
    own = {name: value for name, value in column.options.get(code.id, {}).items() if name.lower() not in chosen}
    return attrs.evolve(column, options=column.options | {code.id: own | chosen})


CodeLike: TypeAlias = PathLike | Code | CodeDefinition


def _validated(code: Code) -> Code:
    parts_of(code)
    return code


def _defined(code: CodeDefinition) -> Code:
    return _validated(Code(code.id, code.title, discovery.layers_of(code), bases=discovery.bases_of(code)))


_INSTALLED: dict[str, tuple[object, Code]] = {}  # by id, each with the entry points among which it was found


def _installed(code_id: str) -> Code:
    """A code of modules alone holds no state, so it is kept until the installed plugins are looked for again."""
    entries, code = _INSTALLED.get(code_id, (None, None))
    if code is None or entries is not discovery.entry_points():
        code = _defined(discovery.load(code_id))
        if all(isinstance(layer, ModuleType) for layer in parts_of(code).stack.layers):
            _INSTALLED[code.id] = discovery.entry_points(), code
    return code


def _annex(path: PathLike) -> CodeDefinition:
    with located(file=path):
        definition, options = read_annex(path)
        with located("options"):
            read_options(parts_of(get_code(definition)).stack.declared, options)
    return attrs.evolve(definition, layers=[AnnexFile(tuple((name.strip(), value) for name, value in options.items()))])


def get_code(code: CodeLike, /, **options: Any) -> Code:
    """A `Code` from `code`: an id, a definition or the path of an annex file. `options` set its options by keyword."""
    if isinstance(code, str) and not names_a_file(code):
        code = _installed(code)
    elif isinstance(code, str | os.PathLike):
        code = _annex(code)
    if isinstance(code, CodeDefinition):
        code = _defined(code)
    if not isinstance(code, Code):
        raise InputError(f"{shown(code)} is not a code; give an id from `rcframe codes`", "code")
    if not options:
        return code
    with located(f"options of {code.id}"):
        stack, chosen, _ = parts_of(code)
        return attrs.evolve(code, chosen=chosen | read_options(stack.declared, options))


def survey() -> tuple[list[Code], list[tuple[str, str]]]:
    """The installed codes that work, and the id and fault of every plugin that does not."""
    codes, problems = [], []
    for code_id in discovery.entry_points():
        try:
            codes.append(get_code(code_id))
            if clash := discovery.duplicate(code_id):
                problems.append((code_id, str(clash)))
        except PluginError as error:
            problems.append((code_id, str(error)))
    return codes, problems


def installed_codes() -> list[Code]:
    """Every installed code that loads. `rcframe codes` also says what is wrong with the others."""
    return survey()[0]
