"""СП 16.13330 and СНиП II-23-81*, as far as the platform norms borrow them: buckling of tubes."""
