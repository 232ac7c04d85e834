"""Schemathesis, seeded by Hypothesis's `repeatable` profile, against the system that the test starts."""

import os
from collections import Counter

import schemathesis
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from schemathesis.core.failures import FailureGroup
from schemathesis.specs.openapi import checks

EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", 8))
CHECKS = [
    schemathesis.checks.not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_schema_conformance,
]
FACTS = {"service": "adult_trauma", "location": "Thurmont", "patients": [{"priority": 1, "category": "A"}]}
ENDINGS = ("/decline", "/cancel", "/close", "/end", "/error", "/placed")  # These use their records up.
NAMES = {
    **dict.fromkeys(["facility", "destination", "sending_facility", "nurse_facility", "key"], "meritus"),
    **dict.fromkeys(["callsign", "requested_aircraft"], "Trooper 3"),
    "jurisdiction": "washington",
    "kind": "red",
    "location": "Thurmont",
    "region": "II",
    "ground": "",
}


def make_records(api):
    mission = api.post("/missions", json=FACTS).json()
    mission = api.post(f"/missions/{mission['number']}/aircraft", json={"callsign": "Trooper 3"}).json()
    alert = api.post("/alerts", json={"kind": "yellow", "facility": "meritus", "reason": "Full"}).json()
    offload = api.post("/offloads", json={"facility": "meritus", "unit": "Medic 26"}).json()
    step = next(step for step in mission["steps"] if step["state"] == "open")
    return {
        "number": mission["number"],
        "step_id": step["id"],
        "alert_id": alert["id"],
        "offload_id": offload["id"],
    }


def with_real(value, real):
    """Random names and ids are all refused at the door, and the code behind it would go untried."""
    if isinstance(value, list):
        return [with_real(each, real) for each in value]
    if isinstance(value, dict):
        return {name: real[name] if name in real else with_real(each, real) for name, each in value.items()}
    return value


def fuzz(operation, headers, real, statuses, faults):
    cases = st.one_of([operation.as_strategy(generation_mode=mode) for mode in schemathesis.GenerationMode])

    @settings(max_examples=EXAMPLES, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
    @given(cases, st.sampled_from([True, True, True, False]))
    def send(case, is_realistic):
        if is_realistic:
            for part in ("path_parameters", "query", "body"):
                setattr(case, part, with_real(getattr(case, part), real))
        case.headers = {}
        response = case.call(headers=headers, timeout=60, proxies={"all": None, "http": None})
        statuses[response.status_code] += 1
        try:
            case.validate_response(response, checks=CHECKS)
        except FailureGroup as group:
            cause = "; ".join(f"{each.title}: {each.message[:300]}" for each in group.exceptions)
            faults.append(
                f"{operation.label} {case.path_parameters} {case.query} {case.body!r:.600}: {cause}"
            )

    send()


def test_every_reply_is_documented_and_none_is_a_server_error(system):
    document = system.get("/api/v1/openapi.json").json()
    for methods in document["paths"].values():
        for operation in methods.values():
            operation.pop("security", None)  # Or many cases would be spent on leaving the token out.
    schema = schemathesis.openapi.from_dict(document)
    schema.config.update(base_url=system.url)
    statuses, faults = Counter(), []
    operations = [result.ok() for result in schema.get_all_operations()]
    real = None
    for operation in operations:
        if real is None:
            system.reset()
            api = system.api("supervisor")
            real = NAMES | make_records(api)
        fuzz(operation, {"Authorization": api.headers["Authorization"]}, real, statuses, faults)
        if operation.path.endswith(ENDINGS):
            real = None
    print(f"{len(operations)} operations: {dict(statuses)}")
    assert not faults, "\n".join(faults)
    assert statuses[200] + statuses[201] >= len(operations)
