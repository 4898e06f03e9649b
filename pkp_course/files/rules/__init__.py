"""What turns the draft of any format into an instance. `settle` runs the others in order."""
