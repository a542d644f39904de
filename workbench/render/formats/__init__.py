"""One writer a format, each named as its format is. Each does its own escaping."""
