# A center's own library, as the first release stored it.
format: 1

settings:
  adult_age: 14
  heavy_patient_lb: 300
  medevac_drive_minutes: 30
  trauma_services: [adult_trauma, pediatric_trauma, spinal, burn, hand, eye]
  eastern_shore: [accomack, northampton]
  office_opens: "09:00"
  office_closes: "17:00"
  determinants: [3-D-1, 4-D-1]
  closing_alerts: {mini_disaster: Mini-Disaster, code_black: Code Black}
  consult_alerts: {trauma_bypass: Trauma Bypass, capacity: Capacity}
  lift_minutes: 8
  cruise_knots: 140
  scene_minutes: 10
  transfer_minutes: 20
  patients_per_aircraft: 2
  preference_minutes: 10
  weather_nautical_miles: 30
  weather_minutes: 120
  second_arrival_minutes: 15
  eta_change_minutes: 3
  estimate_change_minutes: 10
  no_aircraft_minutes: 2
  accept_minutes: 2
  late_lift_minutes: 5
  consult_minutes: 5
  untouched_minutes: 5
  ems_wait_minutes: 15
  realarm_minutes: 2
  retry_minutes: 2
  airborne_check_minutes: 15
  ground_check_minutes: 45
  late_minutes: 5
  overdue_minutes: 15

launch:
  - {id: by-land, when: {transport: ground}, decision: ground, reason: The patient goes by land., source: Order 1}
  - {id: always, decision: launch, reason: Every request flies., source: Order 1}

parties:
  trauma-desk: {name: Trauma desk, channel: Direct line, identity: true}
  pad-crew: {name: Pad crew, channel: Pager, backup: trauma-desk}

questions:
  exception:
    prompt: Is the exception granted?
    choices: {"yes": {label: Granted}, "no": {label: Refused, means: refused}}
  accepted:
    prompt: Is the patient accepted?
    per: destination
    choices: {"yes": {label: Accepted, means: accepted}, land: {label: By land, sets: {transport: ground}}}

every_mission:
  at_once: [include: protocol]
  request:
    - {id: crew, to: crew, orders: launch, summary: Launch, say: "Launch to {location}.[ {what_happened}.]"}
    - include: protocol
  to_patient: [include: protocol]
  to_destination: [include: protocol]

sequences:
  pad:
    - {id: crew, to: pad-crew, minutes_before_eta: 10, alarm: Man the pad, summary: Pad, say: "{aircraft} lands at {eta}."}

protocols:
  medevac:
    title: Any medevac
    source: Order 2
    request:
      - {id: accept, to: trauma-desk, ask: accepted, summary: Acceptance, say: "Do you accept?"}
    to_destination:
      - {include: pad, when: {transport: helicopter}}
  consult: {title: Consult, source: Order 3, for: {request: consult}}
  search: {title: Search, source: Order 3, for: {request: search}}
  police: {title: Police, source: Order 3, for: {request: police}}
