"""СП 369.1325800.2017, as far as the platform borrows it: the drag of a tube in cross flow."""
