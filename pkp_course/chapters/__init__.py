"""One folder for each chapter, all of one shape. docs/architecture.md describes it."""
