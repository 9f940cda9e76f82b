"""Plain text as a table: its rows and cells, titles, header, counts, columns and names.

Nothing here decides what the rows mean. That is left to `heatiso_nb.readers.layouts`.
"""
