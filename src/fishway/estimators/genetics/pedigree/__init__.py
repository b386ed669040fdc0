"""Parentage and sibship, sampled jointly. `reconstruction` states the model."""
