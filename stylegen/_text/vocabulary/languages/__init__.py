"""The vocabulary's data: one text file for each language, named by its ISO 639-1 code."""
