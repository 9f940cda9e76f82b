"""What goes out to people: words, cards for notebooks, and files."""
