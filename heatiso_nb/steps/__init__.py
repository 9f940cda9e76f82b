"""What a run shows: steps, their records and their sentences, made from the loop's events."""
