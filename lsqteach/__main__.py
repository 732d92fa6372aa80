"""`python -m lsqteach` is the `lsqteach` command."""

from lsqteach.cli import main

raise SystemExit(main())
