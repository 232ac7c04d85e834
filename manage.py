#!/usr/bin/env python
"""The `syscom` command, under the name that Django developers look for."""

from syscom.cli import main

if __name__ == "__main__":
    main()
