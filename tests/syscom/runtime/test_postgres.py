import pytest
from django.db import connection

from syscom.runtime.errors import CannotRun
from syscom.runtime.postgres import Postgres


@pytest.mark.django_db
def test_the_server_has_no_tcp_port_and_folds_case_beyond_ascii():
    with connection.cursor() as cursor:
        cursor.execute("SELECT current_setting('listen_addresses'), upper('peña')")
        assert cursor.fetchone() == ("", "PEÑA")


def test_data_from_another_major_version_is_refused(tmp_path):
    (tmp_path / "PG_VERSION").write_text("16\n")
    with pytest.raises(CannotRun, match="made by PostgreSQL 16, and this release runs 18"):
        Postgres(tmp_path, tmp_path, tmp_path / "log").prepare()
