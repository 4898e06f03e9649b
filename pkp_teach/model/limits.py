"""Every size limit, in one place. docs/limits.md lists them for users."""

from fractions import Fraction

MAX_ITEMS = 200_000
MAX_DIGITS = 20_000
MAX_BRUTE_FORCE_ITEMS = 22
MAX_TABLE_CELLS = 4_000_000
MAX_TRACE_STEPS = 50_000
MAX_SEARCH_STATES = 1_000_000
MAX_SEARCH_WORK = 20_000_000
MIN_EPS = Fraction(1, 10**18)
MAX_REDUCTION_NUMBERS = 1_000
MAX_REDUCTION_DIGITS = 2_000
MAX_DRAWN_ITEMS = 14
MAX_NAME_LENGTH = 10_000

MAX_FILE_BYTES = 20_000_000
MAX_UNPACKED_BYTES = 60_000_000
MAX_FILE_LINES = 1_100_000
MAX_FILE_CELLS = 2_000_000
MAX_JSON_DEPTH = 50
MAX_EXPONENT = 100

# A cell or subset counts once more for every so many bits of its numbers, which bounds memory and time.
BITS_PER_CELL = 1_000
