"""`python -m cardan.cli`."""

from cardan.cli.main import main

main()
