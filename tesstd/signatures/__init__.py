"""Keys, tokens, signing, trust and time stamps. Knows nothing of stores."""

import logging
import warnings

# pyHanko logs a traceback for each signature that it rejects, and importing it warns about DSA, which we never use.
for _library in ("pyhanko", "pyhanko_certvalidator"):
    logging.getLogger(_library).addHandler(logging.NullHandler())
warnings.filterwarnings("ignore", message="DSA is deprecated", module="pyhanko")
