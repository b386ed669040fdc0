"""A dam with a window, a trap and stocks that differ in run timing."""
