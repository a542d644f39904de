"""`python -m workbench`, for when the commands are not on PATH."""

from workbench.cli.main import main

raise SystemExit(main())
