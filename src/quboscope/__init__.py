"""See how a problem becomes a QUBO, and prove whether that QUBO is right."""

__version__ = "0.1.0"
