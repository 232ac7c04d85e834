format: 1

protocols:
  neonatal:
    title: Neonatal transfer
    source: 1982 protocols, VII.B
    for:
      destination: [hopkins, university, bayview, st-agnes, sinai, mercy]
      service: neonatal
      origin: hospital
    notes:
      - St. Agnes, Sinai and Mercy are back-ups, for when the other three units are full.
      - When the transport nurse flies, the Baltimore aircraft goes first.
    request:
      - {include: refer-to-emrc, source: "1982 protocols, VII.B.1"}
      - id: details
        to: neonatal-nurse
        ask: neonatal-nurse
        holds: everything
        summary: Patient, referring physician, and who flies
        say: >-
          What are the infant's name, date of birth and diagnosis? Who is the referring physician, at which
          hospital, unit and number? Will you go with the infant? If so, where are you, and do you bring the isolette?
        source: 1982 protocols, VII.B.2.a and b
    to_patient:
      - {include: with-the-nurse, when: {nurse_aboard: true, transport: helicopter}}
      - {include: relay-eta, when: {transport: ground}}
    to_destination:
      - {include: center-eta, source: "1982 protocols, VII.B.2.c(6) and d(2)"}
      - {include: neonatal-pad, when: {transport: helicopter}, source: "1982 protocols, VII.B.2.c(6) and d(2)"}
      - {include: city-police, source: "1982 protocols, VII.B.2.c(6) and d(2)"}

questions:
  neonatal-nurse:
    prompt: Is the transfer arranged, and does the nurse fly?
    awaited: the transport nurse
    per: destination
    choices:
      with-nurse: {label: "Arranged, with the nurse", means: accepted, sets: {nurse_aboard: true}}
      without-nurse: {label: "Arranged, without the nurse", means: accepted, sets: {nurse_aboard: false}}
      "no": {label: The unit can't take the infant, means: refused}

sequences:
  refer-to-emrc:
    - id: emrc
      to: emrc
      once: true
      when: {via_emrc: false}
      stand_down: false
      summary: Refer the request to EMRC
      say: Please take this {service} request[ from {location}], unless you have already arranged it.

  with-the-nurse:
    - id: crew
      to: crew
      joins: true
      summary: Collect the nurse
      say:
        - The Neonatal Transport Nurse goes with the infant. Collect the nurse at {nurse_location} first.
        - {when: {nurse_isolette: {known_to_be: true}}, say: The nurse brings the isolette.}
        - {when: {nurse_isolette: {known_to_be: false}}, say: The nurse does not bring an isolette.}
        - {when: {nurse_isolette: {known: false}}, say: We don't know yet whether the nurse brings the isolette.}
      source: 1982 protocols, VII.B.2.c(2)
    - id: nurse
      to: neonatal-nurse
      after: aircraft
      summary: ETA of the helicopter
      say: "{aircraft} will collect you at {nurse_location}. ETA {nurse_eta}."
      source: 1982 protocols, VII.B.2.c(3)
    - id: police
      to: city-police
      after: aircraft
      summary: Destination, approach, ETA
      say: "{aircraft} is inbound to {nurse_location}[, approaching from the {nurse_approach}]. ETA {nurse_eta}."
      source: 1982 protocols, VII.B.2.c(4)
    - {include: relay-eta, source: "1982 protocols, VII.B.2.c(5)"}
    - id: landing
      to: nurse_dispatch
      when: {not: {nurse_location: [shock-trauma, university, mercy]}}
      after: aircraft
      joins: true
      summary: Landing in their jurisdiction
      say: For your information, {aircraft} will land in your jurisdiction at {nurse_location}.
      source: 1982 protocols, Introduction

  neonatal-pad:
    - id: sinai-ambulance
      to: city-fire
      when: {destination: sinai}
      summary: Ambulance to the Sinai pad
      say: Send an ambulance to the Sinai helipad to meet {aircraft}, with an infant for {destination}. ETA {eta}.
    - id: mercy-ambulance
      to: city-fire
      when: {destination: mercy}
      summary: Ambulance to Mercy, then the garage
      say: >-
        Send an ambulance to {destination} for a physician and an isolette, then on to the University of Maryland's
        Redwood Street Garage to meet {aircraft}. ETA {eta}.
    - id: technicians
      to: transport-technicians
      when: {destination: [university, mercy]}
      summary: Meet the infant
      say:
        - "{aircraft} is bringing an infant for {destination}. ETA {eta}."
        - {when: {destination: mercy}, say: Take the infant from the heliport to the garage entrance.}
    - id: campus-police
      to: campus-police
      when: {destination: [university, mercy]}
      summary: ETA
      say: "{aircraft} is bringing an infant for {destination}. ETA {eta}."
