from styles import *  # noqa: F403
