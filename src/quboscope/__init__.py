"""See how a problem becomes a QUBO, and prove whether that QUBO is right."""
