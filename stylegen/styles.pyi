from styles import *  # noqa: F403
from styles import _facts as _facts
