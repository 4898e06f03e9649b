"""Judging what a student does: answers, predictions and proofs."""
