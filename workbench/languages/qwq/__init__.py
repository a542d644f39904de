"""qwq: a typed language with arrays as values, classes and templates."""
