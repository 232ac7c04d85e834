"""Hospital and jurisdiction status."""
