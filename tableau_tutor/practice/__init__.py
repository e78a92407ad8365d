"""Self-study: exercises, problems to order, and checking a student's own work."""
