"""The language of a scenario: each kind of cue, and the real actions that it plays."""
