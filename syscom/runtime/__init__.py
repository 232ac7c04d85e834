"""Running the system: embedded servers, process supervision and health."""
