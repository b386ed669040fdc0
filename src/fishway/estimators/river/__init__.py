"""Models of how river conditions bear on fish, after the Comparative Survival Study."""
