"""Holds the address of the save hook, which configurations of JupyterHub name."""
