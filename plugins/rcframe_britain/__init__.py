"""BS 8110-1:1997, withdrawn in the UK and still specified elsewhere. Its concrete strength, fcu, is that of cubes."""

from rcframe.plugin import CodeDefinition, Names

TAKES_ARRAYS = True  # these hooks may be asked about several lengths, or several sets of bars, at once

BS_8110 = CodeDefinition(
    "bs8110",
    "BS 8110-1:1997 (withdrawn in the UK)",
    [f"{__name__}.{layer}" for layer in ("section", "member", "detailing", "actions", "shear")],
    default_for=(),
    names=Names(bars={f"{mark}{size}": f"{size} mm" for mark in "TH" for size in (6, 8, 10, 12, 16, 20, 25, 32, 40)}),
)
