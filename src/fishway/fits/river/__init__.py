"""River studies: their tables go to the estimators, and the results come back as rows."""
