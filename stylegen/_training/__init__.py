"""Trains models, for the ``train`` command and for rebuilding those that ship with the package.

``engines.py`` trains any engine on a corpus, with the extra examples of ``augmentation.py``. ``hmms.py`` trains the
HMMs straight from renderings. ``confidences.py`` then fits how far a model's answers can be trusted. ``regression.py``
and ``networks.py`` are the learning algorithms of the smaller models. Read ``recipes/`` last: it says which data and
settings make each shipped model.
"""
