"""Cherry: a BASIC-like language in which nearly everything is an expression."""
