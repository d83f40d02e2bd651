"""Reading what the user drew. A shape is taken only if the idealised one fills it exactly."""
