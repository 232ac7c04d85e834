format: 1

protocols:
  perinatal:
    title: Perinatal transfer
    source: 1982 protocols, VIII.C
    for:
      destination: [hopkins, university, bayview, mercy, st-agnes, sinai]
      service: perinatal
      origin: hospital
    notes:
      - Hopkins and University take turns. Bayview, Mercy, St. Agnes and Sinai are back-ups.
    request:
      - {include: refer-to-emrc, source: "1982 protocols, VIII.B"}
      - id: details
        to: destination
        called: High-risk obstetrician
        ask: accepted
        holds: everything
        consult: true
        summary: Approval, physicians and patient
        say: >-
          What are your name, hospital and callback number, and who receives the patient, where? Who is the
          referring physician, at which hospital and unit? What are the patient's name, date of birth and
          diagnosis? If an intensive care nursery bed may be needed, is one open? Do you approve the transfer?
        source: 1982 protocols, VIII.C.1.a
    to_patient:
      - {include: relay-eta, source: "1982 protocols, VIII.C.1.c"}
    to_destination:
      - id: receiving-physician
        to: destination
        called: Receiving physician
        summary: Final ETA
        say:
          - "{aircraft} arrives at {destination} with {patients}. ETA {eta}. [Latest: {patient}.]"
          - {when: {transport: helicopter}, say: Please start the Helicopter Reception Protocol.}
        source: 1982 protocols, VIII.C.1.d
      - {include: city-police, source: "1982 protocols, VIII.C.1.e"}
