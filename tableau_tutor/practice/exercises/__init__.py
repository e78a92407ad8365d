"""Exercises: their files, their worked solutions, and a student's progress through them."""
