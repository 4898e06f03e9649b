import sys

from pkp_teach.cli import main

sys.exit(main())
