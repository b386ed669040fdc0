"""From the hydrosystem tables to the estimators, and back to rows."""
