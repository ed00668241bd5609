"""TS 500:2000."""

from rcframe.plugin import CodeDefinition
from rcframe_ts500 import actions, cover, detailing, laps, member, section, seismic, shear

TAKES_ARRAYS = True  # these hooks may be asked about several lengths, or several sets of bars, at once

TS500 = CodeDefinition(
    "ts500", "TS 500:2000 (Türkiye)", [section, member, detailing, actions, shear, laps, cover, seismic]
)
