"""Private. Space-frame statics and natural modes, in SI units. Knows no norm."""
