"""Alert statistics, problem incidents, and the import of alert history."""
