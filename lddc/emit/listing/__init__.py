"""The JSON and CSV listings of a dictionary, in the form that LDDTool's readers expect."""

from lddc.emit.listing.csv import emit_csv
from lddc.emit.listing.entries import Listing
from lddc.emit.listing.json import emit_json

__all__ = ["Listing", "emit_csv", "emit_json"]
