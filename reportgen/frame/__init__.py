"""Private. Space-frame statics and natural modes, in kN, m, t and s. Knows no norm."""
