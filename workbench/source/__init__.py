"""Users' text: decoding, positions, diagnostics and saving."""
