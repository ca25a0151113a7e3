"""Finds what is already in order in a sequence, so that sorting a list, or a Word file's paragraphs, moves little."""

from bisect import bisect_right
from collections.abc import Sequence
from typing import TypeVar

_Key = TypeVar("_Key", str, int)


def longest_sorted_subsequence(choices: Sequence[Sequence[_Key]]) -> dict[int, _Key]:
    """The most indexes that are in order if each may use any of its keys, with the key that each uses.

    This is the usual search for a longest non-decreasing subsequence, by patience sorting.
    """
    # A link is an index, its key, and the number of the previous link in the subsequence, or -1.
    links: list[tuple[int, _Key, int]] = []
    # For each length, the least key that ends a subsequence so long, and the number of that link.
    last_keys: list[_Key] = []
    last_links: list[int] = []
    for index, keys in enumerate(choices):
        for key in sorted(keys, reverse=True):  # downwards, so that no subsequence takes two keys of one index
            length = bisect_right(last_keys, key)
            links.append((index, key, last_links[length - 1] if length else -1))
            last_keys[length : length + 1] = [key]
            last_links[length : length + 1] = [len(links) - 1]
    chosen = {}
    link = last_links[-1] if last_links else -1
    while link >= 0:
        index, key, link = links[link]
        chosen[index] = key
    return chosen
