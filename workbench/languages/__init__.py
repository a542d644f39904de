"""The bundled languages, each a grammar, an AST, a compile step and built-ins."""
