"""What users' programs and files rely on. Entries may be added here, and never changed or removed."""

import json

import attrs
import pytest

import rcframe as rc
from columns import EXAMPLE
from rcframe import plugin

NAMES = """
Action Adjoining Bars BatchResult BeyondCapacity Box Capacity CheckResult Circle Code Column Comparison Concrete
ConvergenceError Design IShape InputError Joint LShape Load Member MemberAxis OutOfScope PluginError Polygon
RcframeError Rectangle Steel Storey TShape Ties batch capacity check compare design design_chart explain get_code
hand_methods hand_polygon installed_codes plot quantity read_column read_forces to_json write_column write_report
write_result Fire JointStrengths Seismic
Sweep sweep kN kNm mm m MPa kip kipft inch ft ksi deg
Profile Project import_model save_designs write_drawing
"""
PLUGIN_NAMES = """
Answer Array AxisFacts BarCatalogue CodeDefinition Combinations Demand LoadFacts MaterialFactors MemberFacts
CompositeAxis CompositeFacts CountedSection InteractionFacts PlasticFacts ProfileShear ProfileSteel SectionStrengths
NonlinearAnalysis Option Options OutOfScope Quantity Restraint SecondOrder SectionFactor SectionFacts SpiralFacts
SteelCurve StoreyFacts Strengths StressBlock SwayMagnifier TieRules Working alignment_chart hookimpl
ShearLoads ShearResistance TieLegs TorsionFacts Web
CapacityShear DuctileColumn EndFacts FrameFacts HoopFacts HoopLegs SwayFacts
Cover FireFacts FireRating LapFacts LapLengths
Names AxialFactor BendingFacts SquashLine
"""
PLOTS = "elevation moment_curvature sweep chart contours curves section strains surface waterfall"

FORMAT_1 = """
format = 1
name = "C1"
codes = ["ebcs", "csa-19", "ts500"]
bending = "both"
concrete = { strength = "30 MPa" }
steel = { strength = "500 MPa" }
section = { shape = "rectangle", width = "400 mm", depth = "400 mm", cover = "30 mm" }
bars = { size = "20 mm", along_width = 3, along_depth = 3, edge_distance = "50 mm" }
ties = { kind = "ties", size = "8 mm", spacing = "200 mm" }
member = { length = "6 m", braced = true, effective_length_factor = 0.7, creep_coefficient = 2.0 }
loads = [{ name = "ULS1", N = "1500 kN", Mx = "120 kN*m", My = "80 kN*m", sustained = 0.5 }]
options.ec2.stress_block = "rectangular"
"""


@pytest.mark.parametrize(
    ("module", "names"), [(rc, NAMES), (plugin, PLUGIN_NAMES), (rc.plot, PLOTS)], ids=["rc", "plugin", "plot"]
)
def test_exactly_these_names_are_exported(module, names):
    assert sorted(module.__all__) == sorted(names.split()) and all(hasattr(module, name) for name in module.__all__)


def test_a_file_of_format_1_opens(tmp_path):
    (tmp_path / "c.toml").write_text(FORMAT_1)
    column = rc.read_column(tmp_path / "c.toml")
    assert rc.capacity(column, "ebcs").moment_at("1500 kN").m_as("kN*m") == pytest.approx(235.68, rel=1e-4)
    assert column.options == {"ec2": {"stress_block": "rectangular"}} and column.loads[0].sustained == 0.5


def test_json_keys():
    result = json.loads(rc.to_json(rc.check(rc.read_column(EXAMPLE), "ec2")))
    for entry, keys in (
        (result, "name code ok utilisation governing loads rules assumptions not_checked squash_load max_axial_load"),
        (result["loads"][0], "name ok utilisation N Mx My moment_resistance x y"),
        (result["loads"][0]["x"], "design_moment slenderness slenderness_limit effective_length steps"),
        (result["rules"][0], "name ok value limit clause"),
        (result["steps"][0], "symbol formula inputs value clause"),
    ):
        assert set(keys.split()) <= set(entry)


def test_a_symbol_may_have_the_name_of_a_function_added_since():
    assert plugin.Working("1", cos=0.5).step("x", "2*cos + sin(0)") == 1


def test_a_results_steps_are_a_plain_field():
    result = rc.check(rc.read_column(EXAMPLE), "ec2")
    assert attrs.evolve(result, steps=result.steps[:1]).steps == result.steps[:1] != ()
