"""`python -m trussflow`"""

import sys

from trussflow.cli import main

sys.exit(main())
