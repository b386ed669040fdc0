"""Simulated fish in a simulated regulated river."""
