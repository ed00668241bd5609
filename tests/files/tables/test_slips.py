"""Slips that once lost a row or misread it, in a run that passed."""

import attrs
import pytest

import rcframe as rc
from columns import EXAMPLES, braced, rectangle
from workbooks import write_workbook

COLUMN = rectangle()  # 400 by 400, which carries under 4,000 kN
HEADER = "member,load,N [kN],Mx [kN*m],My [kN*m]\n"
LIGHT, CRUSHED = "C1,U1,500,20,5\n", "C2,U1,9000,20,5\n"


@pytest.fixture
def run(tmp_path):
    def batch(text, columns=COLUMN):
        (tmp_path / "f.csv").write_text(text)
        return rc.batch(columns, tmp_path / "f.csv", "ec2")

    return batch


@pytest.mark.parametrize(
    "between",
    [
        "Table: basement\nChecked by,AB\n",
        "Table: basement\nChecked by,AB,,,\n",
        "Table: basement\nC3,U1,tbd,n/a,?\n",
        "Table: notes\nitem,text\n1,new slab\nTable: basement\n",
    ],
)
def test_words_under_a_caption_do_not_hide_the_rows_below(run, between):
    verdicts = {member.name: member.verdict for member in run(HEADER + LIGHT + between + CRUSHED).members}
    assert verdicts["C2"] == "fails"


def test_the_rows_of_another_table_are_still_skipped(run):
    result = run(HEADER + LIGHT + "Table: reactions\njoint,case,Fx,Fy,Fz\n7,U1,9000,1,1\n")
    assert result.ok and result.rows_skipped == {"titles": 1, "in other tables": 2}


@pytest.mark.parametrize("row", ["C2 U1 9000 1", "Col B\tU1\t9000\t1"])
def test_an_unsplit_row_of_two_forces_is_no_heading(run, row):
    result = run(f"member,load,N [kN],Mx [kN*m]\nC1,U1,500,10\n{row}\n")
    assert not result.ok and "not split" in result.problems[0].message


@pytest.mark.parametrize(("N", "M"), [("2.650", "12.5"), ("2,650", "12,5")])
def test_a_grouped_column_does_not_borrow_anothers_decimal_mark(run, N, M):
    result = run(f"member;N [kN];Mx [kNm]\nC1;{N};{M}\nC2;760;1\n")
    assert not result.ok and "decimal mark" in result.problems[0].message


@pytest.mark.parametrize(
    ("header", "upper", "lower"),
    [
        ("load", "Max", "Min"),
        ("load", "Maximum", "minimum"),
        ("load", "ENV+", "ENV-"),
        ("load", "Envelope (upper)", "Envelope (lower)"),
        ("load,", "E,Max", "E,Min"),
    ],
)
def test_further_spellings_of_an_envelope(run, header, upper, lower):
    text = "member,{},N [kN],Mx [kNm]\nC1,{},3000,20\nC1,{},1300,-200\n"
    corner = run("member,N [kN],Mx [kNm]\nC1,3000,-200\n").members[0].utilisation
    assert run(text.format(header, upper, lower)).members[0].utilisation == pytest.approx(corner)


@pytest.mark.parametrize("load", ["Max", "ENV+", "Upper"])
def test_such_a_name_alone_is_an_ordinary_load(run, load):
    assert run(HEADER + f"C1,{load},500,20,5\n").ok


def test_a_column_with_no_header_is_told_of(run):
    notes = run("member,,N [kN],Mx [kNm],,My [kNm]\nC1,,500,1,900,0\n").notes
    assert [note for note in notes if "no header" in note] == ["Column 5 has no header, and is not used."]


def test_a_pattern_for_beams_does_not_leave_out_a_basement(run):
    text = f"storey,{HEADER}B1,{CRUSHED}GF,{LIGHT}GF,B7,U1,0,200,0\n"
    result = run(text, {"B*": None, "*": COLUMN})
    assert not result.ok and "'*/B*'" in result.problems[0].message
    assert [member.verdict for member in run(text, {"*/B*": None, "*": COLUMN}).members] == ["fails", "passes"]
    assert run(text, {"B1*": None, "B7": None, "*": COLUMN}).ok


def test_stations_that_stop_short_are_told_of(run):
    text = "member,load,station [m],N [kN],Mx [kNm]\nC1,A,0,500,1\nC1,A,3,500,1\nC1,B,0,500,1\nC1,B,1.5,500,1\n"
    entry = {"column": rectangle(member=braced(6000)), "length": "stations"}
    notes = " ".join(run(text + "C2,A,0,500,1\nC2,A,1,500,1\n", {"*": entry}).notes)
    assert "shortest is 1 m, in member C2" in notes and "not checked: 1, such as that of row 4" in notes


def test_marked_loads_are_checked_as_in_a_column_file(run):
    column = rc.read_column(EXAMPLES / "seismic.toml")
    loads = [rc.Load("4300 kN", "30 kNm"), rc.Load("1900 kN", "200 kNm", seismic=True)]
    text = "member,load,seismic,N [kN],Mx [kNm]\nC1,G,no,4300,30\nC1,E,{},1900,200\n"
    # EN 1998-1 caps N / (Ac fcd) at 0.55 with the earthquake; 4300 kN gives 0.72, and 1900 kN 0.32.
    assert not run(text.format("no"), column).ok
    (member,) = run(text.format("yes"), column).members
    expected = rc.check(attrs.evolve(column, loads=loads), "ec2")
    assert member.ok and member.utilisation == pytest.approx(expected.utilisation)
    for row, words in (("C2,G,,900,30", "none of its loads"), ("C2,E,no,900,30", "say yes"), ("C2,F,?,9,3", "or no")):
        assert words in run(text.format("yes") + row, column).problems[0].message


def test_a_slip_in_a_second_sheets_header_does_not_hide_it(tmp_path):
    tables = {"GF": "member|N [kN]|Mx [kNm]\nC1|500|1", "Basement": "member|N [kN]|Mxx [kNm]\nC2|9000|1"}
    with pytest.raises(rc.InputError, match=r"Basement.*Mxx.*name one"):
        rc.read_forces(write_workbook(tmp_path / "f.xlsx", tables))
    assert rc.read_forces(tmp_path / "f.xlsx", sheet="1 GF").members == ("C1",)


@pytest.mark.parametrize(
    "caption",
    [
        "Forces in MN",
        ",Forces in MN",
        "# forces in MN",
        "Table: basement (MN)",
        "Basement - forces in kN and moments in MNm",
        "Moments in ft-kips",
        "Forces in N",
        "Forces in t",
        "Forces in 1000 kN",
        '"Units: kN, mm"',
        "MOMENTS IN MNM",
        "MOMENTS IN KN-CM",
        "MOMENTS IN TM",
        "Forces in meganewtons",
        "Forces in tonnes",
        "Forces in lbs",
        "Forces in daN",
        "Basement MN",
        "Grid MN (MN)",
        "Grid MN - forces in MN",
        "Grid A MN",
        '"Grid A, MN"',
        "Grid MNm",
        "Forces per grid MN",
        "Forces in this block MN",
    ],
)
def test_a_caption_that_names_other_units_is_refused(run, caption):
    with pytest.raises(rc.InputError, match=r"row 3.*other units"):
        run(f"{HEADER}{LIGHT}{caption}\nC2,U1,9,0.02,0.005\n")


@pytest.mark.parametrize(
    "caption",
    [
        "Forces in kN and moments in kNm",
        "Forces in KN in the basement",
        '"Units: kN, m"',
        "Block N",
        "Grid MN",
        "Table: GRID LINE MN",
        "Columns on grids KL and MN",
        "Level 2 block LB - forces in kN",
        "Checked by TM",
        "FORCES IN KN AND MOMENTS IN KNM",
        "FORCES IN KN IN THE BASEMENT",
        "Forces in kilonewtons",
        "Columns in North wing",
        "Columns under 2 MN",
        "Slab loads in kN/m2",
        "Table: reactions in MN\njoint,case,Fx,Fy,Fz\n7,U1,9,1,1\nTable: basement",
    ],
)
def test_other_captions_are_not(run, caption):
    assert run(f"{HEADER}{LIGHT}{caption}\nC2,U1,600,20,5\n").ok


def test_a_grids_name_above_the_header_is_no_unit(run):
    table = "member,load,N,Mx,My\n,,kN,kNm,kNm\n" + LIGHT
    assert run("Grid MN\n" + table).ok and run("Grid MN\n" + HEADER + LIGHT).ok


def test_a_system_of_units_names_the_force_too(run):
    with pytest.raises(rc.InputError, match="other units"):
        run("member,load,N [kN]\nC1,U1,500\nUNITS: MN-M\nC2,U1,9\n")


def test_a_caption_may_announce_a_header_with_its_units(run):
    result = run(f"{HEADER}{LIGHT}Forces in MN\n{HEADER.replace('kN', 'MN')}C2,U1,9,0.02,0.005\n")
    assert [member.verdict for member in result.members if member.name == "C2"] == ["fails"] and not result.problems


def test_a_repeated_header_needs_its_own_row_of_units(run, tmp_path):
    header, units = "member,load,N,Mx,My\n", ",,kN,kNm,kNm\n"
    assert run(header + units + LIGHT + header + units + "C2,U1,9,1,1\n").ok
    assert run(HEADER + LIGHT + HEADER + "C2,U1,9,1,1\n").ok
    with pytest.raises(rc.InputError, match=r"row 4.*lacks the row of units"):
        run(header + units + LIGHT + header + "C2,U1,9,1,1\n")
    assert rc.read_forces(tmp_path / "f.csv", units="kN, m").members == ("C1", "C2")


@pytest.mark.parametrize("name", ["ULS {} 1", "ULS_{}1", "ULS ({}) 2a", "ULS {} (1)", "{}1", "ULS {} wind"])
def test_a_bound_within_a_name(run, name):
    text = "member,load,N [kN],Mx [kNm]\nC1,{},3000,20\nC1,{},1300,-200\n"
    corner = run("member,N [kN],Mx [kNm]\nC1,3000,-200\n").members[0].utilisation
    assert run(text.format(name.format("Max"), name.format("Min"))).members[0].utilisation == pytest.approx(corner)


@pytest.mark.parametrize("names", [("ULS max N", "ULS min N"), ("N max 1", "N min 1"), ("ULS Max 1", "ULS Min 2")])
def test_names_that_are_no_pair_of_bounds_stay_concurrent(run, names):
    text = "member,load,N [kN],Mx [kNm]\nC1,{},3000,20\nC1,{},1300,-200\n"
    assert run(text.format(*names)).members[0].utilisation == run(text.format("A", "B")).members[0].utilisation


def test_a_numbered_bound_is_no_step(run):
    result = run("member,load,step,N [kN],Mx [kNm]\nC1,U,Max 1,3000,20\nC1,U,Min 1,1300,-200\n")
    assert not result.ok and "move its number" in result.problems[0].message


@pytest.mark.parametrize("rows", ["C2|U1|9000|20|5", "continued\nC2|U1|9000|20|5", "Checked by|AB\n||C2|U1|9000|20|5"])
def test_a_second_sheet_with_no_header_is_not_passed_over(tmp_path, rows):
    book = write_workbook(tmp_path / "f.xlsx", {"a": (HEADER + LIGHT).replace(",", "|"), "b": rows}, titled=False)
    with pytest.raises(rc.InputError, match=r"Sheet2.*no header"):
        rc.read_forces(book)
    assert rc.read_forces(book, sheet="Sheet1").members == ("C1",)


def test_sheets_of_other_numbers_do_not_stop_a_table(tmp_path):
    sheets = {"a": (HEADER + LIGHT).replace(",", "|"), "b": "1|2\n3|4", "c": "joint|case|X|Y|Z\n7|U1|9|1|1"}
    notes = rc.read_forces(write_workbook(tmp_path / "f.xlsx", sheets, titled=False)).notes
    assert [note for note in notes if "not read" in note] == [
        "The sheet 'Sheet2' is not read: its numbers have no header."
    ]
