"""AS 3600:2018 (Australia), with the combinations of AS/NZS 1170.0."""

from rcframe.plugin import CodeDefinition, Names

TAKES_ARRAYS = True  # these hooks may be asked about several lengths, or several sets of bars, at once

_AREAS = {10: 80, 12: 110, 16: 200, 20: 310, 24: 450, 28: 620, 32: 800, 36: 1020, 40: 1260}  # to the nearest 10 mm²

AS_3600 = CodeDefinition(
    "as3600",
    "AS 3600:2018 (Australia)",
    [f"{__name__}.{layer}" for layer in ("section", "member", "detailing", "actions", "shear")],
    default_for=(),
    names=Names(
        concrete={f"N{strength}": f"{strength} MPa" for strength in (20, 25, 32, 40, 50)}
        | {f"S{strength}": f"{strength} MPa" for strength in (65, 80, 100)},
        steel={"500N": "500 MPa", "D500N": "500 MPa", "250N": "250 MPa", "R250N": "250 MPa"},
        bars={f"N{size}": (f"{size} mm", f"{area} mm**2") for size, area in _AREAS.items()},
    ),
)
