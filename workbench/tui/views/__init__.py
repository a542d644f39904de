"""The screens other than the parse."""
