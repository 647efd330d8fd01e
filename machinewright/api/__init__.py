"""The public names for writing a machine in Python, in `specs`, `elements`, `parts` and `assemblies`."""
