"""`python -m fvslib` is the `fvs` command."""

from fvslib.cli.main import main

if __name__ == "__main__":
    raise SystemExit(main())
