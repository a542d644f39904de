"""Rewriting a grammar into another with the same language, one file a transformation."""
