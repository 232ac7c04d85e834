from django.contrib.auth.hashers import PBKDF2PasswordHasher


class DemoPasswordHasher(PBKDF2PasswordHasher):
    """Anyone may enter a demo with one click, and full strength would add five seconds to its first start."""

    iterations = 10_000
