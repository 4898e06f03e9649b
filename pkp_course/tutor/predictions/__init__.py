"""Exercises that ask what an algorithm does next."""
