"""`pkp-teach benchmark`: speed as ratios, measured side by side in one run."""
