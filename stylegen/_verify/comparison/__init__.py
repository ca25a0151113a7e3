"""Decides whether two values of one field say the same thing, for the matching and for the list of differences.

Each module takes plain values, and knows the ways in which a correct reference may differ from its record.
"""
