"""СП 24.13330, as far as the platform norms borrow it: soil resistances and laterally loaded piles."""
