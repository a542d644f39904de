"""Questions on a grammar, as data: what is asked, what is given, and why an answer is right."""
