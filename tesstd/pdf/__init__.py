"""Typesetting, fonts, charts and paging. Knows nothing of certificates."""

from reportlab import rl_config

# Binary streams are smaller than ASCII85 ones, and much quicker to write.
rl_config.useA85 = 0
