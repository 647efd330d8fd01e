"""Reads a user's tables of materials, bearings, motors and stock, and refuses rows that cannot be true."""
