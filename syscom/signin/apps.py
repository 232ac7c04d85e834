from django.apps import AppConfig
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured

from syscom.accounts.roles import Role


class SignInConfig(AppConfig):
    name = "syscom.signin"

    def ready(self) -> None:
        # A misspelled role would otherwise go without its second factor, in silence.
        if unknown := sorted(set(settings.TOTP_ROLES) - set(Role.values)):
            raise ImproperlyConfigured(
                f"SYSCOM_TOTP_ROLES names {', '.join(unknown)}. The roles are {', '.join(Role.values)}."
            )
