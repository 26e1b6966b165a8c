"""What an analyst reads on the way from computed levels to adopted ones."""
