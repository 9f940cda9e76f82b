"""The compiled inner loops. Each has a plain reference version in the tests.

Importing a kernel costs nothing. It is compiled, or read from the cache, when it is first called.
"""
