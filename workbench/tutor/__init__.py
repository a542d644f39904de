"""Reading and marking hand-made answers, and setting exercises."""
