import sys

from fishway.cli import main

sys.exit(main())
