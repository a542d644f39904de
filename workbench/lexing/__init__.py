"""Regular expressions, their automata, and the scanner built from them."""
