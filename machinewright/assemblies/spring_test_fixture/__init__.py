"""A pair of adapters that hold an extension spring in a tensile tester."""
