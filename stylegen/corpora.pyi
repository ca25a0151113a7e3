from corpora import *  # noqa: F403
