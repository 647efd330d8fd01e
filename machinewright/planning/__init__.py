"""From made parts to shop work, stock and cost, as plain data."""
