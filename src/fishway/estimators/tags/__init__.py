"""Estimators for adults spreading through a network of detection sites."""
