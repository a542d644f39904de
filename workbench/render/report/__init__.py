"""Everything about a grammar and a parse as one document."""
