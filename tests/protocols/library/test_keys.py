"""A misspelled hospital or jurisdiction is caught wherever a library is checked or published."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

from protocols.library.folders import write_folder
from protocols.library.models import Version
from protocols.library.shipped import shipped_files
from syscom.directory.models import Facility

from .conftest import words

PROTOCOL = "protocols: {new: {title: New, source: Order 1, for: {destination: meritas}}}"
STEP = "sequences: {new: [{id: call, summary: Call, say: Hello., %s}]}"
HOSPITAL = "new.yaml, line 2.*No hospital has the key “meritas”. Did you mean “meritus”"
JURISDICTION = "new.yaml, line 2.*No jurisdiction has the key “fredrick”. Did you mean “frederick”"
MISTAKES = {
    PROTOCOL: HOSPITAL,
    "admissions: [{id: new, facilities: meritas, service: burn, source: A, criteria: [{text: B}]}]": HOSPITAL,
    "questions: {new: {prompt: Where, choices: {a: {label: A, sets: {destination: meritas}}}}}": HOSPITAL,
    STEP % "to: crew, when: {not: {scene_facility: [none, meritas]}}": HOSPITAL,
    STEP % "to: crew, when: {jurisdiction: [elsewhere, fredrick]}": JURISDICTION,
    STEP % "to: 'dispatch:fredrick'": JURISDICTION,
    "dispatch_centers: {fredrick: Frederick 911}": JURISDICTION,
}


@pytest.fixture
def folder(tmp_path):
    def shipped_with(text):
        write_folder(tmp_path / "protocols", shipped_files() | {"new.yaml": f"format: 1\n{text}\n"})
        return tmp_path / "protocols"

    return shipped_with


@pytest.mark.parametrize("text", MISTAKES)
def test_the_check_fails_wherever_the_key_stands(db, folder, text):
    with pytest.raises(CommandError, match=MISTAKES[text]) as caught:
        call_command("check_protocols", folder(text))
    assert len(str(caught.value).splitlines()) == 2


def test_a_centers_own_hospital_is_no_mistake(db, folder, capsys):
    hospital = Facility.objects.get(key="meritus")
    Facility.objects.create(key="meritas", name="New", short_name="New", lat=hospital.lat, lon=hospital.lon)
    call_command("check_protocols", folder(PROTOCOL))
    assert capsys.readouterr().out.endswith("and no problems.\n")


def test_publishing_warns_and_so_does_going_back(folder, pages, capsys):
    call_command("publish_protocols", folder(PROTOCOL))
    warning = "new.yaml, line 2: No hospital has the key “meritas”"
    assert warning in capsys.readouterr().err
    assert warning in words(pages("supervisor").get(f"/protocols/versions/{Version.objects.latest().pk}/"))
    with pytest.raises(CommandError, match=HOSPITAL):
        call_command("check_protocols", "--in-force")


def test_with_no_database_the_check_warns(folder, tmp_path):
    command = [Path(sys.executable).with_name("syscom"), "check_protocols", folder(PROTOCOL)]
    environment = {"PATH": os.environ["PATH"], "SYSCOM_DATA_DIR": str(tmp_path / "nothing")}
    result = subprocess.run(command, env=environment, capture_output=True, text=True, check=True)
    assert "No hospital has the key “meritas”" in result.stderr
    assert result.stdout.endswith("no problems but those keys.\n")


def test_the_command_finds_a_running_system(system):
    assert "no problems" in system.manage("check_protocols", "--in-force")
