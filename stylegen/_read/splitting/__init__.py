"""From lines to references: layout first, and a small model where layout does not tell."""
