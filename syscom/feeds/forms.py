from django import forms

from syscom.pages.forms import Form


class AirframeForm(Form):
    icao = forms.CharField(
        label="ICAO address",
        required=False,
        help_text="Six hexadecimal digits: the Mode S code of its registration. Blank for none.",
    )


class MinimumsForm(Form):
    day_ceiling = forms.IntegerField(label="Ceiling by day, in feet", min_value=100, max_value=10_000)
    day_visibility = forms.FloatField(label="Visibility by day, in miles", min_value=0.25, max_value=10)
    night_ceiling = forms.IntegerField(label="Ceiling by night, in feet", min_value=100, max_value=10_000)
    night_visibility = forms.FloatField(label="Visibility by night, in miles", min_value=0.25, max_value=10)
