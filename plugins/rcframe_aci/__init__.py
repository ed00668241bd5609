"""ACI 318-19, by its inch-pound formulas. The standard's rounded SI forms differ by up to 0.7 %."""

from rcframe.plugin import CodeDefinition
from rcframe_aci import actions, cover, detailing, fire, laps, member, section, seismic, shear

TAKES_ARRAYS = True  # these hooks may be asked about several lengths, or several sets of bars, at once

ACI_318_19 = CodeDefinition(
    "aci318-19",
    "ACI 318-19 (United States)",
    [section, member, detailing, actions, shear, laps, cover, fire, seismic],
    stands_for={f"spColumn {n}": f"ACI 318-{year:02}" for n, year in {0: 2, 2: 5, 4: 8, 5: 11, 6: 14, 8: 19}.items()},
)
ACI_318_25 = CodeDefinition(
    "aci318-25", "ACI 318-25 (United States)", ["rcframe_aci.edition_2025"], base=ACI_318_19, default_for=()
)
AISC_360_22 = CodeDefinition(
    "aisc360-22",
    "AISC 360-22 (United States), composite columns",
    [*(f"{__name__}.composite.{layer}" for layer in ("section", "member", "detailing")), actions, cover],
    default_for="composite",
)
