"""The language of elementary functions."""
