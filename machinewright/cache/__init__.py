"""Keeps the results of slow work between builds."""
