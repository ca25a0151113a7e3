"""Estimates how likely a record, and each of its fields, is to be right.

Read ``regression`` first, which computes the confidences, and then ``indicators``, which has most of its features.
``comparison`` defines "right", for the training that fits the weights and for ``evaluate``.
"""
