"""What every app's API shares: how input is read, how lists are paged, and the reference."""
