"""The one declaration of every table and column, and the pandera schemas made from it."""
