"""Runs the bulk work of ``render``, ``parse`` and ``identify`` block by block, and writes the results.

Read ``job`` (the protocol that a command implements), then ``destination`` (where the results go), then ``shards``
(output to a folder, from which an interrupted run can resume).
"""
