"""Checks of the figures against physics, peers, earlier years and their own inputs."""
