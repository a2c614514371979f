"""Reads, completes, casts and checks INI files against a master config.

Start with `inicheck.tools.get_user_config`. The modules have the names and shapes of inicheck 0.9.1, and the work is
done by an engine written in Rust.
"""

from os.path import abspath, dirname, join

from ._native import VERSION as __version__

__all__ = ["__version__", "abspath", "dirname", "join"]

# A section of a master whose name holds the first word is a recipe, and its items that hold the second are triggers.
__recipe_keywords__ = ["recipe"]
__trigger_keywords__ = ["trigger"]
