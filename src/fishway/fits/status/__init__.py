"""Status and trend, for all the populations of one unit at a time."""
