"""CSA A23.3, in its 2004 and 2019 editions."""

from rcframe.plugin import CodeDefinition
from rcframe_csa import actions, advice, cover, detailing, edition_2019, laps, member, section, shear

TAKES_ARRAYS = True  # these hooks may be asked about several lengths, or several sets of bars, at once

CSA_04 = CodeDefinition(
    "csa-04",
    "CSA A23.3-04 (Canada)",
    [section, member, advice, detailing, actions, shear, laps, cover],
    stands_for={"spColumn 1": "CSA A23.3-94", "spColumn 3": "CSA A23.3-04"},
)
CSA_19 = CodeDefinition(
    "csa-19",
    "CSA A23.3:19 (Canada)",
    [edition_2019],
    base=CSA_04,
    stands_for={"spColumn 7": "CSA A23.3-14", "spColumn 9": "CSA A23.3:19"},
)
