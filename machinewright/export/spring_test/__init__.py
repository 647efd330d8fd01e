"""The acceptance test of springs: its results, as JSON and as a data sheet."""
