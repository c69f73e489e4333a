"""Mutation testing of lamfuzz itself. scripts/mutants is the entry."""
