from django.core.management import call_command

from syscom.directory.models import Contact, Facility, Jurisdiction
from syscom.fleet.models import Aircraft


def test_the_reference_data_is_loaded(db):
    assert (Facility.objects.count(), Jurisdiction.objects.count(), Aircraft.objects.count()) == (74, 27, 11)
    assert Facility.objects.get(key="meritus").jurisdiction.region_id == "II"


def test_loading_again_neither_overwrites_nor_revives(db):
    Facility.objects.filter(key="meritus").update(short_name="Hagerstown")
    Contact.objects.filter(key="dispatch:cecil").delete()
    call_command("load_reference")
    assert Facility.objects.get(key="meritus").short_name == "Hagerstown"
    assert not Contact.objects.filter(key="dispatch:cecil").exists()
