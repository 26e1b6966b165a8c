"""What may be told to one plant, or to the public."""
