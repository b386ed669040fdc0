"""A simulated river of dams and barges."""
