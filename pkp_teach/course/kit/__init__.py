"""What all chapters share: panels, controls, drawing, proofs and the checker."""
