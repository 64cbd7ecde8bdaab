"""СП 14.13330, as far as the platform norms borrow it: the design spectrum."""
