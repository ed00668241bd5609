"""Rewrites the table that opens docs/codes/README.md from the plugins. A new code needs a row with its id and page."""

import re
import sys
from collections import Counter
from pathlib import Path
from unittest import mock

sys.path.insert(0, str(Path(__file__).parents[1]))

import published
import rcframe as rc
from manual.unconfirmed_lists import PAGES, marks_in, pages_of_codes
from rcframe.codes import discovery
from rcframe.codes.code import Rulebook, parts_of
from rcframe.codes.hooks import HOOKS

PAGE = PAGES / "README.md"
NAMED_SUBJECTS = {
    "second_order_moment": "Slender",
    "load_combinations": "Actions",
    "shear_resistance": "Shear",
    "torsion_threshold": "Torsion",
}
_IN_EVERY_CODE = {"setup", "section", "surface", "loads", "member", "detailing", "shear"}


def subjects():
    """Each with the hooks that answer it. A further module of hooks is a further subject."""
    found = {subject: [HOOKS[name]] for name, subject in NAMED_SUBJECTS.items()}
    found["Shear"].append(HOOKS["profile_shear"])
    for hook in HOOKS.values():
        if (module := hook.default.__module__.rpartition(".")[2]) not in _IN_EVERY_CODE:
            found.setdefault(module.capitalize(), []).append(hook)
    return found


def published_examples():
    """How many of them ask each code."""
    counts = Counter()
    for example in published.of_kind(published.PUBLISHED).values():
        with mock.patch.object(Rulebook, "ask", autospec=True, side_effect=Rulebook.ask) as ask:
            example.figures.__wrapped__()
        counts.update({call.args[0].code.id.partition("+")[0] for call in ask.call_args_list})
    return counts


def marks_of(code):
    modules = (
        sys.modules[getattr(layer, "__module__", None) or layer.__name__] for layer in parts_of(code).stack.layers
    )
    return {mark for module in modules for mark in marks_in(Path(module.__file__).read_text("utf-8"))}


def table():
    columns, examples = subjects(), published_examples()
    rows = [
        f"| Id | Code | By default | {' | '.join(columns)} | Published examples | Unconfirmed |",
        f"|---|---|:-:|{':-:|' * len(columns)}--:|--:|",
    ]
    for code_id, page in pages_of_codes().items():
        code = rc.get_code(code_id)
        callers, kinds = parts_of(code).stack.callers, discovery.load(code_id).default_for
        answered = ["✓" * any(callers[hook].get_hookimpls() for hook in hooks) for hooks in columns.values()]
        default = "✓" if "reinforced" in kinds else ", ".join(kinds)
        cells = (
            f"`{code_id}`",
            f"[{code.title}]({page.name})",
            default,
            *answered,
            examples[code_id],
            len(marks_of(code)),
        )
        rows.append(f"| {' | '.join(map(str, cells))} |")
    return "\n".join(rows) + "\n"


def rewritten(text):
    return re.sub(r"(?:^\|.*\n)+", lambda _: table(), text, count=1, flags=re.MULTILINE)


if __name__ == "__main__":
    PAGE.write_text(rewritten(PAGE.read_text("utf-8")), "utf-8")
