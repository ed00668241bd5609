import csv
import io
import json
import os
import re
import subprocess
import sys
import warnings
from pathlib import Path

import pytest

import rcframe as rc
from columns import CODES, EXAMPLE, EXAMPLES, braced, load, rectangle
from rcframe.presentation import terminal
from rcframe.presentation.tables.checks import check_blocks
from rcframe.tasks.compare import compare as comparing

TEXT = EXAMPLE.read_text(encoding="utf-8")


def saved(column):
    rc.write_column(column, "c.toml")
    return "c.toml"


def test_codes(cli):
    assert {each["id"] for each in json.loads(cli("codes", "--json").out)["codes"]} >= set(CODES)
    assert "stress_block" in cli("codes", "--code", "ec2").out


@pytest.mark.parametrize(
    ("code", "runs"), [("ec2", "by default"), ("ec4", "by default if composite"), ("is456", "when named")]
)
def test_codes_says_when_each_runs(cli, code, runs):
    (line,) = [line for line in cli("codes").out.splitlines() if line.startswith(f"{code} ")]
    assert line.rstrip().endswith(runs)


def test_check_as_json_in_both_systems(cli):
    file = saved(rectangle(loads=[load(1500, 120, 80)]))
    si, us = (json.loads(cli("check", file, "--code", "ec2", "--json", "--units", units).out) for units in ("si", "us"))
    assert (si["ok"], si["utilisation"]) == (True, pytest.approx(0.695, rel=1e-3))
    assert si["loads"][0]["x"]["design_moment"] == {"value": 120, "unit": "kN*m"}
    assert us["squash_load"] == {"value": pytest.approx(4155.0 / 4.44822, rel=1e-4), "unit": "kip"}
    assert si["not_checked"][0].startswith("slenderness") and si["steps"][0]["clause"]


def test_a_column_in_us_units_from_file_to_output(cli):
    run = cli("design", EXAMPLES / "us.toml", "--units", "us")
    assert run.code == 0 and "kip·ft" in run.out and "#3 ties" in run.out and "kN" not in run.out


@pytest.mark.parametrize(
    ("command", "changes", "code"),
    [
        ("check", {"loads": [load(1000)]}, 0),
        ("check", {"loads": [load(4400)]}, 1),
        ("check", {"loads": [load(2500)], "member": braced(11_000)}, 1),
        ("check", {"loads": [load(1000)], "concrete": 70}, 2),
        ("check", {}, 2),
        ("compare", {"loads": [load(4400)]}, 0),
        ("compare", {"loads": [load(1000)], "concrete": 70}, 0),
        ("compare", {"loads": [load(1000)], "concrete": 95}, 2),
        ("design", {"loads": [load(1000)]}, 0),
        ("design", {"loads": [load(3500)]}, 1),
    ],
)
def test_exit_codes_and_strict_json(cli, command, changes, code):
    run = cli(command, saved(rectangle(**changes)), "--code", "ec2", "--code", "ts500", "--json")
    assert run.code == code and bool(run.err) == (code == 2)
    assert not run.out or len(json.loads(run.out, parse_constant=pytest.fail)["rows"]) == 2


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (["check", "missing.toml"], "missing.toml: cannot be read"),
        (["check", "."], "cannot be read"),
        (["check", EXAMPLE, "--code", "ec3"], "did you mean 'ec2'"),
        (["check", EXAMPLE, "--units", "metric"], "--units"),
        (["check", EXAMPLE, "--option", "stres_block=x"], "did you mean 'stress_block'"),
        (["check", EXAMPLE, "--out", "no/such/folder.json"], "cannot be written"),
        (["check", EXAMPLE, "--json", "--out", EXAMPLE], "would be overwritten"),
        (["check"], "FILE"),
        (["chek"], "chek"),
        (["design", EXAMPLE, "--out", "d.toml"], "one --code"),
        (["design", EXAMPLE, "--sizes", "20"], "sizes: '20' is not a bar size"),
        (["compare", EXAMPLE, "--design", "--explain"], "one at a time"),
        (["plot", EXAMPLE, "--out", "p.gif"], ".png"),
        (["plot", EXAMPLE, "--kind", "contour", "--axial-load", "9000 kN"], "outside what the section carries"),
        (["plot", EXAMPLE, "--kind", "waterfall", "--code", "ec2"], "twice"),
        (["chart", "--code", "ec2", "--kind", "biaxial"], "nu"),
        (["chart", "--code", "ts500", "--concrete", "70 MPa"], "16 to 50"),
        (["report", EXAMPLE, "--out", "r.pdf"], ".html"),
    ],
)
def test_bad_input_is_one_line_and_writes_nothing(cli, tmp_path, arguments, says):
    run = cli(*arguments)
    assert (run.code, run.out, run.err.count("\n")) == (2, "", 1) and says in run.err
    assert not list(tmp_path.iterdir())


def test_design_writes_a_file_that_keeps_comments_and_passes(cli):
    Path("c.toml").write_text(
        TEXT.replace('size = "25 mm"', 'Area = "113 mm2"  # a guess').replace("[ties]", "# links\n[ties]")
    )
    assert cli("design", "c.toml", "--code", "ebcs", "--option", "second_order=stiffness", "--out", "c.toml").code == 0
    text = Path("c.toml").read_text()
    assert all(comment in text for comment in ("# An inner column", "# a guess", "# links")) and "stiffness" in text
    assert cli("check", "c.toml", "--code", "ebcs").code == 0


def test_design_adds_bars_and_ties_to_a_file_without_them(cli):
    assert cli("design", EXAMPLES / "actions.toml", "--code", "csa-19", "--size-section", "--out", "d.toml").code == 0
    assert cli("check", "d.toml", "--code", "csa-19").code == 0 and rc.read_column("d.toml").ties.size.name == "10M"


def test_compare_explains_at_a_glance(cli):
    run = cli("compare", EXAMPLE, "--code", "ec2", "--code", "ebcs", "--explain")
    assert "ebcs differs from ec2 through the material and section factors alone" in run.out


def test_names_stay_text_in_the_terminal(cli):
    name = "[bold]$x$[/nope] :smile: ዓምድ"
    run = cli("check", saved(rectangle(name=name, loads=[load(100, name="\x1b[2J\x1b]0;x\x07")])), "--code", "ec2")
    assert name in run.out and "\x1b" not in run.out


def test_a_utilisation_just_above_one_is_not_shown_as_one(cli):
    assert "utilisation 1.001" in cli("check", saved(rectangle(loads=[load(2880.3)])), "--code", "ts500").out


def test_curves_export_as_csv(cli):
    cli("plot", saved(rectangle()), "--code", "ec2", "--code", "ts500", "--out", "curves.csv")
    rows = list(csv.DictReader(Path("curves.csv").read_text().splitlines()))
    tops = {code: max(float(row["N [kN]"]) for row in rows if row["code"] == code) for code in ("ec2", "ts500")}
    assert tops == pytest.approx({"ec2": 4155.0, "ts500": 2880}, rel=1e-4)


def test_a_check_imports_nothing_heavy_and_survives_an_ascii_terminal():
    script = "import sys; from rcframe.cli import main; main(); print(*sys.modules, file=sys.stderr)"
    arguments = [sys.executable, "-c", script, "check", EXAMPLE, "--code", "ts500"]
    run = subprocess.run(arguments, capture_output=True, text=True, env={**os.environ, "PYTHONIOENCODING": "ascii"})
    assert "PASSES" in run.stdout
    assert not {"matplotlib", "shapely", "jinja2", "tomlkit", "xlsxwriter"} & set(run.stderr.split())


@pytest.mark.parametrize(
    ("category", "printed"), [(UserWarning, "note: mind\n"), (DeprecationWarning, ""), (FutureWarning, "")]
)
def test_only_warnings_meant_for_users_become_notes(cli, monkeypatch, category, printed):
    def compare_with_a_warning(*arguments, compare=comparing.compare):
        warnings.warn("mind", category, stacklevel=1)
        return compare(*arguments)

    monkeypatch.setattr(comparing, "compare", compare_with_a_warning)
    run = cli("check", saved(rectangle(loads=[load(1000)])), "--code", "ec2")
    assert (run.code, run.err) == (0, printed)


def test_a_terminal_gets_colour_and_tables_folded_to_its_width(monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("NO_COLOR", raising=False)
    result = rc.check(rectangle(loads=[load(5000, name="[red]\x1b[2J " + "long " * 30)]), "ec2")
    terminal.show(check_blocks(result, "si")[2:4], screen := Terminal())
    lines = re.sub(r"\x1b\[[\d;]*m", "", screen.getvalue()).splitlines()
    assert "31mfails" in screen.getvalue() and max(map(len, lines)) <= 80 and "[red]" in "".join(lines)
    assert "\x1b" not in "".join(lines)
