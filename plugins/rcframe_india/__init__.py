"""IS 456:2000 (India). Its concrete strength, fck, is that of cubes."""

from rcframe.plugin import CodeDefinition

TAKES_ARRAYS = True  # these hooks may be asked about several lengths, or several sets of bars, at once

IS_456 = CodeDefinition(
    "is456",
    "IS 456:2000 (India)",
    [f"{__name__}.{layer}" for layer in ("section", "member", "detailing", "actions", "shear")],
    default_for=(),
)
