"""How each family of parts is made."""
