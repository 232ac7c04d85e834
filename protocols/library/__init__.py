"""The protocols themselves, as YAML, and their versions."""
