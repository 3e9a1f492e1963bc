"""The best lipped channel that can be folded from a coil, on its own or as a beam."""
