"""What typed rows must satisfy, alone and together: the doubts that need no peers."""
