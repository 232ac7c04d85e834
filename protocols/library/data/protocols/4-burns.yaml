format: 1

protocols:
  bayview-field:
    title: Burn from the field to Bayview
    source: 1982 protocols, IV.A.2
    for: {destination: bayview, service: burn, origin: field}
    consultant: bayview-burn
    notes:
      - A burn patient with major trauma goes to a trauma center first.
    request:
      - include: patch-800-line
      - {include: burn-details, source: "1982 protocols, IV.A.2.a"}
    to_patient:
      - include: burn-staff
      - {include: relay-eta, source: "1982 protocols, IV.A.2.b"}
      - {include: tell-burn-center, source: "1982 protocols, IV.A.2.c"}
    to_destination:
      - {include: center-eta, source: "1982 protocols, IV.A.2.d"}
      - {include: bayview-ambulance, source: "1982 protocols, IV.A.2.e"}
      - {include: city-police, source: "1982 protocols, IV.A.2.f"}

  bayview-hospital:
    title: Burn from a hospital to Bayview
    source: 1982 protocols, IV.A.3
    for: {destination: bayview, service: burn, origin: hospital}
    consultant: bayview-burn
    request:
      - include: patch-800-line
      - {include: physician-details, source: "1982 protocols, IV.A.3.a"}
      - {include: patient-record, source: "1982 protocols, IV.A.3.a"}
      - id: acceptance
        to: consultant
        ask: burn-unit
        holds: everything
        consult: true
        summary: Acceptance, and which transport
        say: >-
          For the physician or PA on duty: {location} asks to transfer {patients}[: {patient}]. [{what_happened}.]
          Do you accept, and which transport do you want: Army, State Police or land ambulance?
        source: 1982 protocols, IV.A.3.b and c
    to_patient:
      - include: burn-staff
      - {include: relay-eta, source: "1982 protocols, IV.A.3.d"}
    to_destination:
      - {include: bayview-ambulance, source: "1982 protocols, IV.A.3.e"}
      - {include: center-eta, source: "1982 protocols, IV.A.3.f"}
      - {include: city-police, source: "1982 protocols, IV.A.3.g"}

  washington-burn-field:
    title: Burn from the field to the Washington Burn Center
    source: 1982 protocols, IV.B.2
    for: {destination: washington-hospital-center, service: burn, origin: field}
    consultant: washington-burn
    notes:
      - A burn patient with major trauma goes to a Maryland trauma center.
    request:
      - {include: burn-details, source: "1982 protocols, IV.B.2.a"}
    to_patient:
      - {include: relay-eta, source: "1982 protocols, IV.B.2.b"}
      - {include: tell-burn-center, source: "1982 protocols, IV.B.2.c"}
    to_destination:
      - {include: center-eta, source: "1982 protocols, IV.B.2.d"}
      - {include: medstar, source: "1982 protocols, IV.B.2.e"}

  washington-burn-hospital:
    title: Burn from a hospital to the Washington Burn Center
    source: 1982 protocols, IV.B.3
    for: {destination: washington-hospital-center, service: burn, origin: hospital}
    consultant: washington-burn
    request:
      - {include: physician-details, source: "1982 protocols, IV.B.3.a"}
      - {include: patient-record, source: "1982 protocols, IV.B.3.a"}
      - id: acceptance
        to: consultant
        ask: accepted-how
        holds: everything
        consult: true
        summary: Ask for acceptance
        say: >-
          For the director or a designee: {location} asks to transfer {patients}[: {patient}]. [{what_happened}.]
          Do you accept?
        source: 1982 protocols, IV.B.3.b
    to_patient:
      - {include: relay-eta, source: "1982 protocols, IV.B.3.d"}
    to_destination:
      - {include: center-eta, source: "1982 protocols, IV.B.3.e"}
      - {include: medstar, source: "1982 protocols, IV.B.3.e"}

questions:
  burn-unit:
    prompt: Is the patient accepted, and for which transport?
    awaited: acceptance
    per: destination
    name_prompt: Accepted by
    choices:
      "yes": {label: "Accepted, by State Police helicopter", means: accepted, sets: {transport: helicopter}}
      army: {label: "Accepted, by Army helicopter", means: accepted, sets: {transport: helicopter}}
      ground: {label: "Accepted, by land ambulance", means: accepted, sets: {transport: ground}}
      "no": {label: Refused, means: refused}

sequences:
  patch-800-line:
    - id: center
      to: consultant
      once: true
      when: {via_800_line: true}
      summary: Patch the 800-line call through
      say: A request came on the 800 line. We are patching the caller through to you, and will stay on the line.

  burn-details:
    - id: caller
      to: caller
      once: true
      summary: Age, burn size, mechanism, breathing, vitals
      say: What are the patient's age, the size and mechanism of the burn, the breathing, and the vital signs?

  tell-burn-center:
    - id: center
      to: consultant
      summary: Patient details
      say: "{aircraft} is bringing {patients} to {destination}[ from {location}][: {patient}]. [{what_happened}.]"

  burn-staff:
    - id: crew
      to: crew
      when: {burn_staff_flight: true, transport: helicopter}
      joins: true
      summary: Collect the burn staff
      say: The burn unit asked for this Army flight. Collect its staff at Bayview first; they go with the patient.
      source: 1982 protocols, IV.A.4

  bayview-ambulance:
    - id: ambulance
      to: city-fire
      when: {transport: helicopter}
      minutes_before_eta: 15
      alarm: Send the ambulance to the Bayview pad
      summary: Ambulance to the pad
      say: >-
        Send an ambulance to the Bayview helipad to meet {aircraft}, and take {patients} to the Emergency Room
        at {destination}. ETA {eta}.

  medstar:
    - id: emergency-room
      to: medstar-er
      summary: Mission details, ETA
      say: "{aircraft} is bringing {patients} for the Washington Burn Center[: {patient}]. ETA {eta}."
