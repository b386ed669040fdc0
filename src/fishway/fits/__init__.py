"""What the Python models call: one study's tables to an estimator, and its result to rows."""
