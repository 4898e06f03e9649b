"""What turns the draft of any format into an instance. `assembly` runs the others in order."""
