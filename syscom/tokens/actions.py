from syscom.accounts.models import Token, User
from syscom.accounts.roles import Role
from syscom.journal.changes import changing


def revoke_token(actor: User | None, token: Token) -> None:
    """With no `actor`, it is being revoked from the server's command line."""
    if actor and actor != token.user:
        actor.require_role(Role.SUPERVISOR)
    with changing(actor) as change:
        if Token.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=change.now):
            summary = f"API token of {token.user.username} revoked"
            change.log(f"user:{token.user.username}", "token", summary, remark=token.name)
            change.announce("tokens")
