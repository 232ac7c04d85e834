format: 1

protocols:
  hyperbaric-field:
    title: Hyperbaric patient from the field to Shock Trauma
    source: 1982 protocols, I.C.1
    for: {destination: shock-trauma, service: hyperbaric, origin: field}
    consultant: hyperbaric-director
    notes:
      - For suspected carbon monoxide or cyanide poisoning, and for smoke inhalation.
    to_patient:
      - include: hyperbaric-calls
    to_destination:
      - include: shock-trauma-arrival

  hyperbaric-hospital:
    title: Hyperbaric patient from a hospital to Shock Trauma
    source: 1982 protocols, I.C.1
    for: {destination: shock-trauma, service: hyperbaric, origin: hospital}
    notes:
      - A diver who needs the chamber goes to the nearest emergency department, and is transferred from there.
    request:
      - include: shock-trauma-transfer
    to_patient:
      - include: hyperbaric-calls
    to_destination:
      - include: shock-trauma-arrival

  consult-hyperbaric:
    title: Hyperbaric or diving consult
    source: 1982 protocols, I.C.2 and I.C.3
    for: {request: consult, service: hyperbaric}
    transport: ground
    request:
      - include: consult-details
      - id: embolism
        to: hyperbaric-physician
        when: {consult_topic: {known_to_be: [air_embolism, diving_air_embolism]}}
        ask: chamber-needed
        consult: true
        stand_down: false
        summary: Air embolism consult
        say:
          - "A consult is wanted about an air embolism[, by {caller}][, callback {callback}]. [{what_happened}.]"
          - when: {consult_topic: diving_air_embolism}
            say: It follows a dive, so the diving consultant may be called too.
        source: 1982 protocols, I.C.2
      - id: diving
        to: hyperbaric-director
        when: {not: {consult_topic: {known_to_be: [air_embolism, diving_air_embolism]}}}
        ask: chamber-needed
        consult: true
        stand_down: false
        summary: Hyperbaric consult
        say:
          - "A hyperbaric consult is wanted[ by {caller}][ at {location}][, callback {callback}]. [{what_happened}.]"
          - when: {consult_topic: {known_to_be: diving}}
            say: It is a diving accident, which the diving consultant may take instead.
        source: 1982 protocols, I.C.3.b
      - id: diving-consultant
        to: diving-consultant
        when: {answer.chamber-needed: {known_to_be: diving-consultant}}
        consult: true
        stand_down: false
        summary: Diving consult
        say: "A consult is wanted about a diving accident[, by {caller}][, callback {callback}]. [{what_happened}.]"
        source: 1982 protocols, I.C.3.b
      - id: nearest-hospital
        to: caller
        when: {answer.chamber-needed: "yes"}
        summary: Go to the nearest hospital
        say: >-
          The patient should go to the nearest emergency department. Have its physician call us,
          and we will arrange a hyperbaric transfer.
        source: 1982 protocols, I.C.3.c

questions:
  exposure:
    prompt: Conscious now and throughout? Combative? Accident or suicide attempt?
    kind: text

  chamber-needed:
    prompt: Does the patient need treatment at Shock Trauma?
    awaited: the consult
    name_prompt: Consult by
    choices:
      "yes": {label: Treatment needed}
      "no": {label: Advice only}
      diving-consultant: {label: Passed to the diving consultant}

sequences:
  hyperbaric-calls:
    - include: relay-eta
    - include: patient-form
    - id: questions
      to: caller
      once: true
      joins: true
      ask: exposure
      summary: Three questions
      say: >-
        Is the patient conscious, and was the patient unconscious at any time? Is the patient combative?
        If it may be carbon monoxide: was it an accident, or a suspected suicide attempt?
      source: 1982 protocols, I.C.1.a
    - {include: hyperbaric-call-down, source: "1982 protocols, I.C.1.b"}

  hyperbaric-call-down:
    - include: first-calls
    - id: director
      to: hyperbaric-director
      summary: Patient details, ETA
      say: "{aircraft} is bringing {patients} for the chamber[: {patient}]. [{answer.exposure}.] ETA {eta}."
    - include: first-team-leader
    - id: chamber-nurse
      to: chamber-nurse
      summary: Patient details, ETA
      say: "{aircraft} is bringing {patients} for the chamber[: {patient}]. [{answer.exposure}.] ETA {eta}."
    - id: chamber-operator
      to: chamber-operator
      summary: ETA
      say: "{aircraft} is bringing {patients} for the chamber. ETA {eta}."
    - include: first-support
    - id: lab
      to: lab
      summary: Blood gas machine
      say: Turn on the blood gas machine for CO. A hyperbaric patient is coming. ETA {eta}.
    - include: first-city-police
