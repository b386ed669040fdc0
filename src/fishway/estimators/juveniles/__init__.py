"""Juvenile abundance, survival and growth."""
