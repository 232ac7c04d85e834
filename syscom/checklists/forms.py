from django import forms

from syscom.pages.forms import Form


class DoneForm(Form):
    answer = forms.CharField(required=False, max_length=500)
    answered_by = forms.CharField(required=False, max_length=200)
    revision = forms.IntegerField(required=False)


class SkipForm(Form):
    reason = forms.CharField(label="Why is it skipped?", max_length=500)
