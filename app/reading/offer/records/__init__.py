"""Records, one row a person, counted into tables."""
