"""Joints and members with no structure round them, checked as arrays under given forces."""
