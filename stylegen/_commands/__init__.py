"""The public function of each command, and all else that the command line and the web server may call.

There is a module for each command, and each can be read alone. They only join the layers below: the work is done in
``_pipelines`` or in the feature's own package. ``inputs`` serves all commands, and ``rebuild`` remakes the shipped
models.
"""
