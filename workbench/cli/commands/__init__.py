"""One module a subcommand: its docstring is the help; it has EXAMPLES, add_arguments and run."""
