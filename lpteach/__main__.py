"""`python -m lpteach` is the `lpteach` command."""

import sys

from lpteach.cli import main

if __name__ == "__main__":
    sys.exit(main())
