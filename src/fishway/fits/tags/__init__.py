"""Fits of tag runs."""
