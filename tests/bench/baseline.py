"""The product's settings and routes, plus the bare view that its speed is compared with."""

from syscom.settings import *  # noqa: F403

ROOT_URLCONF = "tests.bench.baseline_urls"
