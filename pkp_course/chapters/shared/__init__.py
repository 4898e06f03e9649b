"""What several chapters use: instances, controls, and the two tables of a dynamic program."""
