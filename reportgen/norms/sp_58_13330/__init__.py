"""СП 58.13330.2019: the reliability factors of hydraulic structures."""
