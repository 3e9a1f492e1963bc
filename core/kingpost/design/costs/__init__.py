"""Rates, and a checked structure's quantities, cost and carbon."""
