"""The two graphs on screen, with all that the explorer and its panels paint on them."""
