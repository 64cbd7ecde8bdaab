"""What the norms on loads from ships share: the fleet, fenders, levels and drawings of a berth."""
