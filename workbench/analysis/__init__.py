"""What follows from a grammar: sets, tables, automata and their explanations."""
