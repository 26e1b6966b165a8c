"""Listings packed for the page's script: column by column, with each distinct key and its name given once."""

from datetime import date
from math import isfinite

from reports.language.formatting import Wording
from reports.listings.listing import Listing
from reports.listings.plants import FLAGS
from reports.pages.rendering import style_of
from schemas.model import Column, Record

_DIGITS = 9  # Enough for any whole part, and for the four that are shown to round as the full figure does.


def packed(listing: Listing, words: Wording, *unseen: Column) -> Record:
    """`unseen` are columns that the script needs and that no table shows."""
    return {
        "title": listing.title(words.language),
        "note": listing.note(words.language),
        "length": len(listing.rows),
        "columns": [
            {
                "name": column.name,
                "heading": words.heading(column).replace(", %", ",\u00a0%"),
                "style": style_of(column),
                "is_number": _is_number(column),
                "is_whole": column.type == "integer",
                "is_percent": column.unit == "%",
            }
            for column in listing.columns
        ],
        "cells": {column.name: _cells(listing.rows, column, words) for column in (*listing.columns, *unseen)},
    }


def _is_number(column: Column) -> bool:
    return column.type in ("number", "integer")


def _cells(rows: list[Record], column: Column, words: Wording) -> Record | list[float | None]:
    values = [row.get(column.name) for row in rows]
    if column.type == "number":
        return [None if value is None or not isfinite(value) else float(f"{value:.{_DIGITS}g}") for value in values]
    names = words.column(rows, column)
    pairs = list(zip(names if column.name == FLAGS.name else values, names, strict=True))
    places = {pair: place for place, pair in enumerate(dict.fromkeys(pairs))}
    at = [places[pair] for pair in pairs]
    keys = [key.isoformat() if isinstance(key, date) else key for key, _ in places]
    shown = [words.day(name) if isinstance(name, date) else name for _, name in places]
    return {"keys": keys, "at": at} | ({} if shown == keys else {"names": shown})
