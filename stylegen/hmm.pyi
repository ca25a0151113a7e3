from hmm import *  # noqa: F403
