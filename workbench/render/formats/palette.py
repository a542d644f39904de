"""The colours that pages, spreadsheets and diagrams share, as RRGGBB."""

INK = "1F2933"
MUTED = "52606D"
RULE = "9AA5B1"
SHADE = "EEF1F4"
HEADING = "DCE4EC"
ASIDE = "7B2D8E"
LINK = "0B5CAD"
EDGE_INKS = ("1F2933", "0B5CAD", "9A4E00", "00756B", "A0286E", "5B4BC4", "5C6B00")

MARK_FILLS = {"start": "CFE5FF", "accept": "CDEFD3", "conflict": "FFD6D2", "current": "FFE98A"}
MARK_INKS = {"start": "0B5CAD", "accept": "17692B", "conflict": "B3261E", "current": "7A5200"}
