"""Mass-casualty transport: hospital capacity, allocation and an account of every patient."""
