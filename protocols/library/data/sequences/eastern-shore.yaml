format: 1

questions:
  another-aircraft:
    prompt: Does the field ask for another aircraft?
    awaited: the field to ask for another aircraft
    choices:
      "yes": {label: Call another}
      "no": {label: The patient goes by land, sets: {transport: ground}}

  usual-base:
    prompt: Is it leaving from its usual base?
    per: aircraft
    choices:
      "yes": {label: From its base}
      "no": {label: From somewhere else}

sequences:
  eastern-shore-request:
    - id: wrong-aircraft
      to: caller
      once: true
      when: {wrong_aircraft: true}
      summary: They asked for the wrong aircraft
      say: >-
        You asked for {requested_aircraft}, but the proper aircraft for this place is {proper_aircraft}.
        Which do you want? We will do as you ask.
      source: Eastern Shore guideline, Other Expectations 5
    - id: declined
      to: caller
      once: true
      each: decline
      after: nothing
      summary: The aircraft can't come
      say: "For the field: {occasion}."
      source: Eastern Shore guideline, Auto-Launch 3
    - id: another
      to: caller
      once: true
      each: decline
      when: {assigned: false}
      after: nothing
      ask: another-aircraft
      holds: launch
      summary: Another only on request
      say: Another aircraft is called only if they ask for one. Do they?
      source: Eastern Shore guideline, Auto-Launch 3

  eastern-shore-crew:
    - id: radio
      to: crew
      joins: true
      summary: Radio channels
      say: >-
        Use channel 11 (154.220, PL 123.0), then channel 12 (155.355, PL 186.2), and the dispatch channel last.
        [The request is from {caller}.] [Callback: {callback}.] Count your preparation in your ETA.
      source: Eastern Shore guideline, General Guideline
    - id: base
      to: crew
      after: aircraft
      ask: usual-base
      summary: Check the launch location
      say: Are you leaving from your usual base?
      source: Eastern Shore guideline, Other Expectations 2

  eastern-shore-ground:
    - id: announce
      to: scene_dispatch
      when: {launch_rule: auto-launch}
      after: aircraft
      joins: true
      summary: Announce the auto-launch
      say: "Announce to all responding units: {aircraft} is on an auto-launch[ to {location}]."
      source: Eastern Shore guideline, Auto-Launch 4
    - id: away
      to: scene_dispatch
      when: {any: [{away_from_base: true}, {answer.usual-base: {known_to_be: "no"}}]}
      after: aircraft
      joins: true
      summary: Not leaving from its base
      say: Tell the responders that {aircraft} is not leaving from its usual base, and ask whether that changes their request.
      source: Eastern Shore guideline, Other Expectations 2
    - id: landing-zone
      to: scene_dispatch
      once: true
      when: {not: {scene_facility: {known_to_be: shore-memorial}}}
      joins: true
      summary: Fire unit for the landing zone
      say:
        - {when: {fire_on_scene: {known_to_be: false}}, say: Send a fire unit to handle the landing zone.}
        - when: {fire_on_scene: {known_to_be: true}}
          say: Ask incident command whether the landing zone needs another unit.
        - when: {fire_on_scene: {known: false}}
          say: Send a fire unit for the landing zone; if one is there already, ask command whether it needs more.
        - Have command confirm where the landing zone is.
      source: Eastern Shore guideline, Other Expectations 4
    - id: coast-guard
      to: coast-guard
      once: true
      when: {coast_guard: true}
      after: nothing
      summary: Request their help
      say: Your help is requested at {location}[, {coordinates}]. [{what_happened}.]
      source: Eastern Shore guideline, Other Information 4
