from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from syscom.accounts.models import User
from syscom.signin.authenticators import reset_authenticator


class Command(BaseCommand):
    help = "Remove an account's authenticator, and sign it out everywhere."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username")

    def handle(self, *args: Any, username: str, **options: Any) -> None:
        if not (user := User.objects.filter(username=username).first()):
            raise CommandError(f"There is no account named “{username}”.")
        reset_authenticator(None, user)
        self.stdout.write(f"{username} has no authenticator now.")
