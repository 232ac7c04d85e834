"""The public board, destination advice, and the page of each role that deals with alerts."""
