"""The commands about codes themselves: codes and new-plugin."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated, Any

import typer

from rcframe.cli.arguments import Json, Out, Units, UnitsChoice, keep_inputs, split
from rcframe.cli.output import FINE, complain, emit
from rcframe.codes.code import Code, get_code, parts_of, survey
from rcframe.codes.discovery import default_ids, with_all
from rcframe.files.new_plugin import write_annex, write_plugin
from rcframe.presentation.blocks import Block, Table
from rcframe.presentation.text import amount, printable
from rcframe.units import System


def _options_table(code: Code, system: System) -> Table:
    def text(value: Any) -> str:
        return (
            str(value).lower()
            if isinstance(value, bool)
            else value
            if isinstance(value, str)
            else amount(value, system)
        )

    rows = [
        [
            name,
            text(code.options[name]),
            option.description + (f": {', '.join(option.choices)}" if option.choices else ""),
        ]
        for name, option in parts_of(code).stack.declared.items()
    ]
    return Table(f"{code.id}: {code.title}", ["option", "default", "meaning"], "lll", rows)


def codes(
    code: Annotated[list[str] | None, typer.Option(metavar="ID", help="Show this code's options.")] = None,
    json: Json = False,
    units: UnitsChoice = Units.si,
    out: Out = None,
) -> int:
    """List the installed codes, and report plugins that do not load."""
    keep_inputs(out, json=json)
    found, problems = ([get_code(code_id) for code_id in with_all(split(code))], []) if code else survey()
    data = {
        "codes": [{"id": each.id, "title": each.title, "options": each.options} for each in found],
        "problems": [{"id": code_id, "message": message} for code_id, message in problems],
    }
    runs = dict.fromkeys(default_ids(composite=True), "by default if composite")
    runs |= dict.fromkeys(default_ids(composite=False), "by default")
    rows = [[each.id, each.title, runs.get(each.id, "when named")] for each in found]
    blocks: list[Block] = [Table("", ["id", "code", "runs"], "lll", rows)]
    emit(
        data,
        lambda: [_options_table(each, units.system) for each in found] if code else blocks,
        json,
        units.system,
        out,
    )
    for _, message in problems:
        complain(message, "warning")
    return FINE


def new_plugin(
    name: Annotated[str, typer.Argument(metavar="NAME", help="The new code's id; ID.toml for an annex file.")],
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="The package's folder, or a .toml file. Default: rcframe-NAME.")
    ] = None,
    base: Annotated[str | None, typer.Option(metavar="ID", help="Write an annex to this code.")] = None,
) -> int:
    """Write an installable package for a new code or annex, or an annex as one file."""
    as_file = name.lower().endswith(".toml")
    if as_file or (out and out.suffix.lower() == ".toml"):
        target = out if out and out.suffix.lower() == ".toml" else (out or Path()) / name
        print(printable(write_annex(Path(name).stem if as_file else name, target, base)))
        print(printable(f"Use it with: rcframe check FILE --code {target}"))
        return FINE
    folder = out or Path(f"rcframe-{name.strip().lower()}")
    for path in write_plugin(name, folder, base):
        print(printable(path))
    print(printable(f"Install it with: pip install -e {folder if folder.is_absolute() else f'./{folder}'}"))
    return FINE
