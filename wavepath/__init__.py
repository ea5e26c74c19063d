"""Routing and wavelength assignment, measured against proven optima."""
