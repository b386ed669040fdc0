"""Simulated basins: fish are made, then observed. Nothing here is shared with an estimator."""
