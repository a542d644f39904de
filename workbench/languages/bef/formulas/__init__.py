"""Results that hold an unassigned variable. Loaded only when a program meets one."""
