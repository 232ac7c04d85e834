"""The command line. `grammar` and `completion` are pure; `intents` turns what they read into actions."""
