from syscom.settings import *  # noqa: F403
