"""EN 1992-1-1:2004 with its recommended values, its national versions and its successor. Clauses are EN 1992-1-1's."""

from rcframe.plugin import CodeDefinition
from rcframe_eurocode import (
    actions,
    cover,
    czechia,
    detailing,
    ethiopia,
    fire,
    hand_methods,
    laps,
    member,
    section,
    seismic,
    shear,
    uk,
)

TAKES_ARRAYS = True  # these hooks may be asked about several lengths, or several sets of bars, at once

EC2 = CodeDefinition(
    "ec2",
    "Eurocode 2 (EN 1992-1-1:2004), recommended values",
    [section, member, detailing, actions, shear, laps, cover, fire, seismic, hand_methods],
)
EC2_UK = CodeDefinition("ec2-uk", "Eurocode 2 with the UK national annex", [uk], base=EC2)
EC2_CZ = CodeDefinition("ec2-cz", "Eurocode 2 with the Czech national annex", [czechia], base=EC2)
EBCS = CodeDefinition("ebcs", "Ethiopian building code (ES EN 1992-1-1:2015)", [ethiopia], base=EC2)


def _annex(country: str, title: str, module: str) -> CodeDefinition:
    return CodeDefinition(f"ec2-{country}", title, [f"{__name__}.annexes.{module}"], base=EC2, default_for=())


EC2_DE = _annex("de", "Eurocode 2 with the German national annex", "germany")
EC2_DK = _annex("dk", "Eurocode 2 with the Danish national annex", "denmark")
EC2_ES = _annex("es", "Eurocode 2 as in Spain's Código Estructural", "spain")
EC2_PL = _annex("pl", "Eurocode 2 with the Polish national annex", "poland")
EC2_2023 = CodeDefinition(
    "ec2-2023",
    "Eurocode 2 (EN 1992-1-1:2023), provisional",
    [f"{__name__}.second_generation.{layer}" for layer in ("section", "member", "detailing", "actions", "shear")],
    default_for=(),
)
EC4 = CodeDefinition(
    "ec4",
    "Eurocode 4 (EN 1994-1-1:2004), composite columns",
    [*(f"{__name__}.composite.{layer}" for layer in ("section", "member", "detailing", "actions")), cover],
    default_for="composite",
)
