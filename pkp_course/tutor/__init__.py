"""Judging what a student does: answers, predictions and proofs.

checker/        judges the answer to an exercise, and names the mistake in a wrong one
predictions/    exercises that ask what an algorithm does next
trials/         runs a student's function safely, and searches for an instance on which it fails
live_proofs.py  checks each line of a proof on one instance
verdict.py      what the student is told about an answer
recording.py    saves a verdict in the student's progress
"""
