"""Instances, solutions, steps and exact arithmetic. Imports no other layer."""
