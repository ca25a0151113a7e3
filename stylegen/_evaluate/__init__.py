"""Measures how well an engine or another parser does on references whose answers are known, for ``evaluate``.

There are three measurements. For labelled spans, read ``spans``, which uses ``sources``, ``splits``, ``scores`` and
``span_result``. For whole records, read ``records``, which uses ``record_sets`` and ``record_result``. ``style_tables``
reproduces the tables of the HMM paper.
"""
