"""The data and settings from which each shipped model is built, by ``python -m stylegen.models DATA [NAME...]``.

That command imports the module that has the model's name. An engine's module has ``build(data, seed)``, which returns
the model. Any other model's has ``rebuild(data, seed)``, which writes its file.

Start with ``data.py``, which lists the training data, and then ``crf.py``. Two more modules are not models:
``name_examples.py`` serves ``records.py``, and ``confidences.py`` serves every engine.
"""
