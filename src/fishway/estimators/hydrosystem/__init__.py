"""The Comparative Survival Study: smolt-to-adult returns, and the effect of transport."""
