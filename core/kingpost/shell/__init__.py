"""Shell finite-element models of one welded joint, meshed by gmsh and solved by CalculiX."""
