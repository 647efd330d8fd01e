"""What two solids in a relative place share, and whether they touch."""
