from django import forms

from protocols.library.models import Version
from syscom.pages.forms import Form


class SeenVersionForm(Form):
    """Says which version was in force when the page was drawn."""

    version = forms.ModelChoiceField(Version.objects.all(), widget=forms.HiddenInput)


class DraftForm(SeenVersionForm):
    text = forms.CharField(required=False, strip=False)
    seen = forms.CharField(required=False)
    overwrite = forms.BooleanField(required=False)

    def clean_text(self) -> str:
        text: str = self.cleaned_data["text"]
        return text.replace("\r\n", "\n")


class NewFileForm(Form):
    name = forms.CharField(label="File name", max_length=100, help_text="Such as protocols/stroke.yaml")


class PublishForm(Form):
    note = forms.CharField(label="What changed, and why", max_length=300)
    seal = forms.CharField(widget=forms.HiddenInput)


class GoBackForm(SeenVersionForm):
    note = forms.CharField(label="Why go back", max_length=250)
