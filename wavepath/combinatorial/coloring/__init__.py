"""Coloring all paths with few colors, on chains, rings, trees and trees of rings."""
