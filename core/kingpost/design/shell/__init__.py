"""Shell finite-element checks of single joints, and of a design's."""
