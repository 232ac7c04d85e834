format: 1

sequences:
  overdue-aircraft:
    - {include: overdue-calls, when: {transport: helicopter}, source: "Ruling: overdue aircraft"}

  overdue-calls:
    - id: crew
      to: crew
      each: overdue
      stand_down: false
      summary: "Overdue: try every channel"
      say: "You are overdue. Report your position. (Try every radio channel and the crew's phones. Last known: {last_contact}.)"
    - id: scene
      to: scene_dispatch
      each: overdue
      stand_down: false
      summary: "Overdue: ask the scene"
      say: "{aircraft} is overdue. Can any of your units see or hear it? Last known: {last_contact}."
    - id: destination
      to: destination
      each: overdue
      when: {destination: {known: true}}
      stand_down: false
      summary: "Overdue: check the pad"
      say: "{aircraft} is overdue. Please look: is it on your pad?"
    - id: duty-officer
      to: aviation-duty-officer
      each: overdue
      stand_down_say: the overdue aircraft has been heard from.
      summary: "Overdue: check its base"
      say: "{aircraft} is overdue. Last known: {last_contact}. Check its base, and have other aircraft call it."
    - id: air-traffic
      to: air-traffic-control
      each: overdue
      stand_down_say: the overdue aircraft has been heard from.
      summary: "Overdue: radar, radio and beacon"
      say: >-
        {aircraft} is overdue. Last known: {last_contact}. Do you have radar or radio contact, or a beacon?
        If not, start search and rescue.
    - id: director
      to: field-operations
      each: overdue
      stand_down_say: the overdue aircraft has been heard from.
      summary: "Overdue: report"
      say:
        - "{aircraft} is overdue. Last known: {last_contact}."
        - {when: {request: medevac}, say: Decide on another aircraft for the patient.}
