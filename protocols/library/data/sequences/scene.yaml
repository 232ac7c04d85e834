format: 1

questions:
  scene-eta:
    prompt: ETA to the patient
    kind: time
    sets: scene_eta
    per: aircraft

  category:
    prompt: What is the highest trauma category?
    awaited: the patient's category
    choices:
      A: {label: Category A}
      B: {label: Category B}
      C: {label: Category C}
      D: {label: Category D}

  ground-minutes:
    prompt: Ground transport time in minutes
    kind: number
    sets: ground_minutes

  consult:
    prompt: What did the consult decide?
    awaited: the consult
    name_prompt: Decided by
    choices:
      fly: {label: By helicopter}
      ground: {label: By land, sets: {transport: ground}}
      cancel: {label: No transport, sets: {cancelled: true}}

  trauma:
    prompt: Is the mechanism trauma?
    choices:
      "yes": {label: Trauma, sets: {trauma: true}}
      "no": {label: Not trauma, sets: {trauma: false}}

  medevac-area:
    prompt: Is medevac normally needed from there?
    choices:
      "yes": {label: Normally needed, sets: {medevac_area: true}}
      "no": {label: Not normally needed, sets: {medevac_area: false}}

  ems-confirms:
    prompt: Does EMS need the helicopter?
    name_prompt: EMS unit
    choices:
      needed: {label: Needed, sets: {ems_on_scene: true}}
      cancel: {label: Cancel it, sets: {ems_on_scene: true, cancelled: true}}

sequences:
  # From the request to the launch decision.
  scene-decision:
    - id: prepare
      to: crew
      when: {launch: prepare, eta_reported: false}
      orders: prepare
      summary: Get ready, and await the decision
      say:
        - when: {lifted: false}
          say: "Prepare to fly to {location}[, {coordinates}], but do not lift until we call. [Type: {service}.]"
        - when: {lifted: true}
          say: Continue to {location}, but do not transport until the consult approves.
        - "[{what_happened}.] [Declined for weather: {weather_refusals}.] [Also responding: {other_aircraft}.]"
      source: 2010 scene dispatch, SYSCOM 2
    - id: category
      to: caller
      once: true
      when: {launch_rule: [no-category, under-way]}
      ask: category
      holds: launch
      consult: true
      summary: Ask for priority and category
      say: How many patients are there, and what are their priority and category?
      source: 2010 scene dispatch, PSAP 2
    - id: ground-time
      to: caller
      once: true
      when: {launch_rule: consult, ground_minutes: {known: false}}
      joins: true
      ask: ground-minutes
      summary: Ask for the ground transport time
      say: A consult must approve this flight. How long would ground transport take?
      source: 2010 scene dispatch, scene responder 3
    - id: consult
      to: consultant
      when: {consult_required: true}
      ask: consult
      holds: everything
      consult: true
      summary: Consult on destination and mode
      say: >-
        Consult for EMS at {location}[ ({service})][: {patient}].
        [Ground transport would take {ground_minutes} min.] Which destination, and by air or by land?
      source: 2010 scene dispatch, scene responder 3
    - id: trauma
      to: caller
      once: true
      when: {launch: wait_for_ems, trauma: {known: false}}
      ask: trauma
      summary: Ask whether it is trauma
      say: Is the mechanism trauma? What is the EMD card and determinant?
      source: 2010 scene dispatch, PSAP 3
    - id: medevac-area
      to: caller
      once: true
      when: {launch: wait_for_ems, medevac_area: {known: false}, not: {trauma: {known_to_be: false}}}
      ask: medevac-area
      summary: Ask whether medevac is usual there
      say: Would a trauma patient at that place normally be flown?
      source: 2010 scene dispatch, PSAP 3
    - id: wait
      to: caller
      once: true
      when: {launch: wait_for_ems}
      summary: No launch before EMS arrives
      say: No aircraft is launched yet. Call back with priority and category as soon as EMS has seen the patient.
      source: 2010 scene dispatch, PSAP 3

  launch:
    - id: crew
      to: crew
      orders: launch
      ask: scene-eta
      summary: Launch; ask for their ETA
      say:
        - when: {request: medevac, origin: field}
          say: Launch to {location}[, {county}][, {coordinates}]. [{what_happened}.]
        - when: {request: medevac, origin: hospital}
          say: Launch for a transfer from {location}[, {sending_unit}].
        - when: {request: medevac}
          say: "[For {patients}.] [Type: {service}.] [Patient: {patient}.] [Destination: {destination}.]"
        - when: {request: search}
          say: Launch for search and rescue at {location}[, {coordinates}]. [{what_happened}.]
        - when: {request: police}
          say: Launch for airborne law enforcement at {location}[, {coordinates}]. [{what_happened}.]
        - when: {request: [search, police]}
          say: "[Look for: {target}.] [Last seen: {last_seen}.] [{notes}.]"
        - >-
          [Landing zone: {landing_zone}.] [Ground contact: {ground_contact}.] [Radio: {radio_channel}.]
          [Declined for weather: {weather_refusals}.] [Also responding: {other_aircraft}.]
        - when: {launch_rule: before-ems}
          say: EMS is not there yet. For a Category C or D patient, have them get a consult while you fly.
        - What is your ETA?

  # The call back to whoever asked.
  relay-eta:
    - id: field
      to: caller
      when: {origin: field, transport: helicopter}
      after: aircraft
      summary: ETA to the scene
      say: "For the field: {aircraft} is responding. ETA to the scene {scene_eta}."
    - id: hospital
      to: caller
      when: {origin: hospital, transport: helicopter}
      after: aircraft
      summary: ETA to their hospital
      say: "{aircraft} is coming for the patient[, to fly to {destination}]. ETA to you {scene_eta}."
    - id: by-land
      to: caller
      when: {origin: hospital, transport: ground}
      summary: Send the patient by land
      say: Send the patient to {destination} by land ambulance.
    - {include: field-exception, when: {origin: field}}

  patient-form:
    - id: caller
      to: caller
      once: true
      joins: true
      summary: Patient form
      say: "For the patient form, as far as known: age, sex, weight, injuries, vital signs and treatment?"

  ems-confirms:
    - id: direct
      to: caller
      once: true
      joins: true
      summary: Have EMS confirm or cancel
      say:
        - Have EMS confirm or cancel the helicopter as soon as they have seen the patient.
        - {when: {eastern_shore: false}, say: A Category C or D patient still needs a consult before the flight.}
      source: 2010 scene dispatch, SYSCOM 3
    - id: consult
      to: consultant
      when: {launch_rule: before-ems, category: {known_to_be: [C, D]}}
      ask: consult
      consult: true
      summary: Consult before the transport
      say: "Consult for EMS at {location}[: {patient}]. Which destination, and by air or by land?"
      source: 2010 scene dispatch, SYSCOM 3
    - id: outcome
      to: caller
      once: true
      after: aircraft
      ask: ems-confirms
      summary: EMS confirms or cancels
      say: Has EMS seen the patient? Do they confirm the helicopter, or cancel it?
      source: 2010 scene dispatch, PSAP 5
