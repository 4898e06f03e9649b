"""Predictions: exercises that ask what an algorithm does next.

question.py  one question, and how a typed answer is judged
quiz.py      the text box and the buttons under the question
"""
