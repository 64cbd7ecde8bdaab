"""Finds the ways in which an own calculation may mean something else than its author thinks.

What is certainly wrong is refused. What may be right keeps its result and draws a `Doubt`.
"""
