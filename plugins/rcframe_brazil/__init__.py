"""ABNT NBR 6118:2023 (Brazil)."""

from rcframe.plugin import CodeDefinition, Names

TAKES_ARRAYS = True  # these hooks may be asked about several lengths, or several sets of bars, at once

NBR_6118 = CodeDefinition(
    "nbr6118",
    "ABNT NBR 6118:2023 (Brazil)",
    [f"{__name__}.{layer}" for layer in ("section", "member", "detailing", "actions", "shear")],
    default_for=(),
    names=Names(steel={"CA-25": "250 MPa", "CA-50": "500 MPa", "CA-60": "600 MPa"}),
)
