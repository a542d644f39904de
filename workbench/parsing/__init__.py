"""The LL and LR drivers, their traces, and trees."""
