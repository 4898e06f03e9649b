"""Thin widgets that wire controls to views."""
