"""Reads users' tables, from CSV and xlsx files as testers and spreadsheets really save them."""
