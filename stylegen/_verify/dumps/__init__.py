"""Reads the files that a catalogue is made of into works and notices.

``files`` tells their formats apart. ``items`` reads JSON from CSL, Crossref and OpenAlex, also for ``--online``.
"""
