"""The grammar model, its readers and its writer."""
