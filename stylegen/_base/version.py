"""The version of stylegen, which ``--version`` prints and the manifest of a folder of shards records."""

__version__ = "0.1.0"
