from functools import lru_cache

from protocols.engine import Library, load_library

from .models import Version


def version_in_force() -> Version:
    return Version.objects.defer("files").latest()


def library_in_force() -> Library:
    return library_of(version_in_force().digest)


@lru_cache(maxsize=8)
def library_of(digest: str) -> Library:
    return load_library(Version.objects.filter(digest=digest).values_list("files", flat=True)[0])
