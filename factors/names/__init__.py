"""From the name that a person typed to a key."""
