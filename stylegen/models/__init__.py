"""The shipped models, as data files. The engines load them, and ``python -m stylegen.models`` rebuilds them."""
