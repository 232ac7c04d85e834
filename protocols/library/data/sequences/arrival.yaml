format: 1

sequences:
  tell-center:
    - id: center
      to: consultant
      summary: Patient details, ETA
      say: "{aircraft} is bringing {patients} to {destination}[ from {location}][: {patient}]. [ETA {eta}.]"

  center-eta:
    - id: center
      to: consultant
      summary: Final ETA, patient update
      say: "{aircraft} arrives at {destination} with {patients}. ETA {eta}. [Latest: {patient}.]"

  city-police:
    - id: approach
      to: city-police
      when: {transport: helicopter}
      summary: Approach, destination, ETA
      say: "{aircraft} is inbound to {destination}[, approaching from the {approach}]. ETA {eta}."
