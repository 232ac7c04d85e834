from typing import Any

from django import forms

from syscom.accounts.models import User
from syscom.directory.models import Contact
from syscom.pages.forms import Form

from .events import TOPICS_FOR, Topic


def topics_field() -> forms.MultipleChoiceField:
    return forms.MultipleChoiceField(
        label="Send when",
        choices=Topic.choices,
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": "Choose at least one."},
    )


class OwnForm(Form):
    address = forms.CharField(label="Mail address or mobile number", max_length=1000)
    topics = topics_field()

    def __init__(self, *args: Any, user: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        offered = [(topic, topic.label) for topic in TOPICS_FOR[user.role]]
        self.fields["topics"].choices = offered  # type: ignore[attr-defined]


def owner_choices() -> list[tuple[str, Any]]:
    users = User.objects.filter(is_active=True, role__in=TOPICS_FOR)
    return [
        ("", "Choose…"),
        ("Contacts", [(f"contact:{each.pk}", each.name) for each in Contact.objects.all()]),
        ("Accounts", [(f"user:{each.pk}", each.username) for each in users]),
    ]


class AnyoneForm(Form):
    owner = forms.ChoiceField(label="For", choices=owner_choices)
    address = forms.CharField(
        max_length=1000, help_text="A mail address, a mobile number, or an Apprise URL for a pager or chat."
    )
    topics = topics_field()
    statewide = forms.BooleanField(label="For the whole state, not only what concerns them", required=False)

    def clean_owner(self) -> User | Contact:
        kind, _, key = self.cleaned_data["owner"].partition(":")
        return User.objects.get(pk=key) if kind == "user" else Contact.objects.get(pk=key)


class WebhookForm(Form):
    name = forms.CharField(max_length=100, help_text="Whose system it is.")
    address = forms.CharField(label="URL", max_length=1000)
    topics = topics_field()
