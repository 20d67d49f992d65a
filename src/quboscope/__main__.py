import sys

from quboscope.cli import main

sys.exit(main())
