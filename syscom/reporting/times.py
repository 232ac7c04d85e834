from datetime import timedelta

import numpy as np

from .sheets import percent
from .sql import Numbers


class Times:
    """Lengths of time in seconds, of which the unknown ones are left out."""

    def __init__(self, seconds: Numbers) -> None:
        self.known = seconds[~np.isnan(seconds)]

    def __len__(self) -> int:
        return len(self.known)

    def spread(self, unit: int = 60) -> list[float | None]:
        """The median and the 90th percentile, in minutes unless another unit is given."""
        if not len(self):
            return [None, None]
        places = np.array([0.5, 0.9]) * (len(self) - 1)
        return list((np.interp(places, np.arange(len(self)), np.sort(self.known)) / unit).round(2).tolist())

    def share_within(self, limit: timedelta) -> float | None:
        return percent(int((self.known <= limit.total_seconds()).sum()), len(self))

    def share_over(self, limit: timedelta) -> float | None:
        return percent(int((self.known > limit.total_seconds()).sum()), len(self))
