"""The notebook widgets: thin front ends, each a `screen.Screen` made of the pieces in `markup`."""
