"""The `workbench` and `befcompiler` commands."""
