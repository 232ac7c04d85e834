format: 1

questions:
  accepted:
    prompt: Is the patient accepted?
    awaited: acceptance
    per: destination
    name_prompt: Receiving physician
    choices:
      "yes": {label: Accepted, means: accepted}
      "no": {label: Refused, means: refused}

  accepted-how:
    prompt: Is the patient accepted, and for which transport?
    awaited: acceptance
    per: destination
    name_prompt: Accepted by
    choices:
      "yes": {label: "Accepted, by helicopter", means: accepted, sets: {transport: helicopter}}
      ground: {label: "Accepted, by land", means: accepted, sets: {transport: ground}}
      "no": {label: Refused, means: refused}

sequences:
  physician-details:
    - id: caller
      to: caller
      once: true
      summary: Name, hospital, unit, callback
      say: What are your name, your hospital, the patient's location in it, and your callback number?

  patient-details:
    - id: caller
      to: caller
      once: true
      summary: Patient form
      say: "For the patient form: age, sex, weight, injuries, vital signs and treatment? We will call you back."

  # The burn and hand centers want more.
  patient-record:
    - id: caller
      to: caller
      once: true
      summary: Patient form
      say:
        - What are the patient's name, address and date of birth, the extent and mechanism of injury, and the treatment so far?
        - {when: {service: {known_to_be: burn}}, say: How is the patient breathing?}

  acceptance:
    - id: center
      to: consultant
      ask: accepted
      holds: everything
      consult: true
      summary: Ask for acceptance
      say: >-
        For the physician on duty: {location} asks to transfer {patients}[: {patient}]. [{what_happened}.]
        Do you accept?

  normal-transfer:
    - include: physician-details
    - include: patient-details
    - include: acceptance
