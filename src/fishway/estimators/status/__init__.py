"""How a population is doing, from its yearly abundance."""
