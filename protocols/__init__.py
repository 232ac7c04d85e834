"""Working a request by protocol."""
