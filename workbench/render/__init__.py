"""Results become neutral tables, graphs and outlines; each format has one writer."""
