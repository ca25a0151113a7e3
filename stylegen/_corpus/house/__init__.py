"""House styles: the countless ways of writing a reference that no style guide names."""
