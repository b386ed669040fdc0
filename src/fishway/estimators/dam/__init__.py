"""Passage at a dam, and how the fish that passed divide among branches, sexes and ages."""
