"""What every report is made of: a run of dates, tables that export, and charts."""
