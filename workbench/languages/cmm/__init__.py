"""CMM: C-like scripting, with user-defined operators and dynamic binding."""
