"""Reads, completes, casts and checks INI files against a master config.

Start with `inicheck.tools.get_user_config`. The modules have the names and shapes of inicheck 0.9.1, and the work is
done by an engine written in Rust.
"""

from ._native import VERSION as __version__

__all__ = ["__version__"]
