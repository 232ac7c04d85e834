"""What every page is made of: panels, forms, replies and times."""
