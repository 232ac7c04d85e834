from typing import Any, get_args

from django import forms

from protocols.engine.facts import Compass
from protocols.missions.models import Flight, Stage
from syscom.pages.forms import ClockField, EtaField, Form


class EtaForm(Form):
    eta = EtaField(label="ETA", error_messages={"required": "Type minutes from now, or a time."})


class PositionForm(Form):
    where = forms.CharField(label="Where it is, if given", required=False, max_length=300)


class DeclineForm(Form):
    reason = forms.ChoiceField(label="Why?", choices=Flight.DeclineReason.choices, widget=forms.RadioSelect)
    remark = forms.CharField(label="Details", required=False, max_length=500)


class ApproachForm(Form):
    approach = forms.ChoiceField(
        label="It approaches from the",
        required=False,
        choices=[
            ("", "Side computed from its leg"),
            *((point, point.title()) for point in get_args(Compass)),
        ],
    )


class TimesForm(Form):
    requested = ClockField()

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields.update({stage.value: ClockField(label=stage.label, required=False) for stage in Stage})


class OutOfServiceForm(Form):
    reason = forms.CharField(label="Out of service because of", max_length=200)


class AwayForm(Form):
    where = forms.CharField(label="Away from base at", max_length=300)
    airborne = forms.BooleanField(label="In the air", required=False)
