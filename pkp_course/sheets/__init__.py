"""Homework for pencil and paper: a different sheet for each student, with its key.

class_list.py  Reads the names of the students.
problems/      One file for each kind of problem. It chooses an instance, and writes the task and the key.
sheet.py       Gives each student their problems.
pages.py       Typesets sheets and keys.
folder.py      Writes all files of a class into a folder.
"""
