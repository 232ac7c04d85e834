from typing import Any

from django import forms

from syscom.accounts.models import User
from syscom.accounts.roles import Role
from syscom.accounts.scopes import Area
from syscom.pages.forms import Form
from syscom.signin.forms import ProofForm


class TokenForm(Form):
    account = forms.ModelChoiceField(
        User.objects.filter(is_active=True), label="It acts as", required=False, empty_label=None
    )
    name = forms.CharField(label="What it is for", max_length=100)
    read_only = forms.BooleanField(label="Read-only", required=False, initial=True)
    areas = forms.MultipleChoiceField(
        choices=Area.choices,
        required=False,
        label="Only these areas",
        help_text="With none checked, it reaches every area. It can never do more than its account can.",
        widget=forms.CheckboxSelectMultiple,
    )

    def __init__(self, *args: Any, user: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if user.role != Role.SUPERVISOR:
            del self.fields["account"]


class ProvenTokenForm(ProofForm, TokenForm):
    """The page's. A token outlasts the session that issues it, so the session alone is not enough."""

    def __init__(self, *args: Any, user: User, **kwargs: Any) -> None:
        super().__init__(*args, user=user, **kwargs)
        self.fields["current"].label = f"Your password, as {user}"
