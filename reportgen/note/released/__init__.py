"""What the templates of the first release call. An office may still hold copies of them, so all this stays.

The built-in templates use none of it. It handles records by name, as those templates do.
"""
