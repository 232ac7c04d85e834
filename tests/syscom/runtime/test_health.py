from tests.harness import frozen, wait_until


def health_when_failing(system, part, state):
    def ask():
        response = system.get("/healthz")
        return response.json()[part] == state and response

    response = wait_until(ask)
    assert response.status_code == 503
    return response.json()


def test_a_working_system_is_healthy(system):
    response = system.get("/healthz")
    assert (response.status_code, response.json()) == (200, {"database": "ok", "timers": "ok"})
    assert system.manage("health") == "ok\n"


def test_a_frozen_worker_is_named(system):
    with frozen(system.children["worker"]):
        assert "Check the worker" in health_when_failing(system, "timers", "degraded")["detail"]
        assert system.run("health").returncode == 1
    wait_until(system.is_healthy)


def test_a_frozen_database_is_named(system):
    with frozen(system.children["postgres"]):
        assert health_when_failing(system, "database", "down")["detail"] == "The database is not answering."
    wait_until(system.is_healthy)
