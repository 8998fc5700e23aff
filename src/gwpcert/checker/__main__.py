"""`python -S -m checker CERT.json`: 0 valid, 1 invalid, 2 unreadable, 3 over a limit, 70 a bug."""

import argparse
import sys
from itertools import islice

from .errors import CheckLimitExceeded, InvalidCertificate
from .reading import CheckLimits
from .verify import verify

parser = argparse.ArgumentParser(prog="checker", description="Verify a gwpcert certificate.")
parser.add_argument("certificate")
parser.add_argument("--max-bytes", type=int, default=CheckLimits.max_bytes)
parser.add_argument("--max-work", type=int, default=CheckLimits.work)
options = parser.parse_args()
try:
    with open(options.certificate, "rb") as file:
        data = b"".join(islice(iter(lambda: file.read(2**20), b""), 1 + options.max_bytes // 2**20))
    print("valid:", verify(data, CheckLimits(options.max_bytes, options.max_work)).statement)
except Exception as error:
    statuses = {InvalidCertificate: 1, CheckLimitExceeded: 3, BrokenPipeError: 141}
    print(f"{type(error).__name__}: {error}", file=sys.stderr)
    sys.exit(statuses.get(type(error), 2 if isinstance(error, OSError) else 70))
