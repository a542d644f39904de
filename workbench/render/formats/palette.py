"""The colours that pages, spreadsheets and diagrams share, as RRGGBB."""

INK = "1F2933"
MUTED = "52606D"
RULE = "9AA5B1"
SHADE = "EEF1F4"
HEADING = "DCE4EC"
ASIDE = "7B2D8E"
LINK = "0B5CAD"

MARK_FILLS = {"start": "CFE5FF", "accept": "CDEFD3", "conflict": "FFD6D2", "current": "FFE98A"}
MARK_INKS = {"start": "0B5CAD", "accept": "17692B", "conflict": "B3261E", "current": "7A5200"}
