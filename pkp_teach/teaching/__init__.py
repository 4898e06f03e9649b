"""Examples, generators, checked proofs, exercises and the counterexample search."""
