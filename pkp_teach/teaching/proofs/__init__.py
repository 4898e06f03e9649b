"""The paper's three proofs as lists of inequalities, each decided exactly on a given instance."""
