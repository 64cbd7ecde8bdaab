"""Section 6 with annexes И, К and М: loads from ships."""
