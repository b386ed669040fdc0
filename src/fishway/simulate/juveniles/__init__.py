"""A simulated life cycle: spawners, their young at a screw trap, and the adults that return."""
