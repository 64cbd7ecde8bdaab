"""Section 7: loads from ice. Forces are in МН, stresses in МПа, and the density of water in кг/м³."""
