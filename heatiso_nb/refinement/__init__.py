"""Algorithm 1 on two graphs. It yields events as plain data, and knows no prose."""
